#include "arm/verify.h"

#include <fmt/format.h>

#include <set>
#include <utility>

#include "support/scoped_map.h"

namespace trsc::arm {
namespace {

using Form = Statement::Form;

class Verifier {
 public:
  explicit Verifier(const Program& program) : program_(program), terms_(program.terms) {}

  std::optional<Flaw> verify() {
    for (const auto& [symbol, function] : program_.functions) {
      const auto scope = locals_.open();
      for (LocalId i = 0; i < program_.arity(symbol); ++i) locals_.set(i, true);
      bound_.clear();
      function_ = &function;
      check(function.body, program_.arity(symbol));
    }
    statement_ = nullptr;
    for (const TermId term : program_.evals) check_ground(term);
    return flaw_;
  }

 private:
  void require(bool holds, const std::string& message) {
    if (!holds && !flaw_) flaw_ = {message, statement_};
  }

  void check(const Block& block, LocalId least_local) {
    for (const Statement& statement : block) {
      statement_ = &statement;
      const auto locals = locals_.open();
      const auto lengths = lengths_.open();
      for_each_term(statement, [&](TermId root) {
        const bool is_primitive =
            statement.form == Form::Let && terms_.kind(root) == Kind::Primitive;
        for (const TermId term : is_primitive ? terms_.children(root) : std::vector{root})
          check_root(term);
      });
      LocalId next_local = least_local;
      if (statement.form == Form::Let) bind(statement.local, next_local);
      if (statement.form == Form::For) check_division(statement, next_local);
      check_cases(statement, least_local);
      check(statement.body, next_local);
    }
  }

  void bind(LocalId local, LocalId& least_local) {
    require(local >= least_local && local < function_->local_count && bound_.insert(local).second,
            "a local is bound twice, or out of order");
    locals_.set(local, true);
    least_local = local + 1;
  }

  void check_division(const Statement& statement, LocalId& next_local) {
    require(!statement.segments.empty(), "a for needs a segment");
    std::uint32_t total = 0;
    for (const Segment& segment : statement.segments) {
      for (const TermId list : segment.lengths_of)
        require(least_length(list).has_value(), "only a list has a length");
      total += segment.minimum;
    }
    for (const Segment& segment : statement.segments) {
      bind(segment.local, next_local);
      lengths_.set(local_key(segment.local), segment.minimum);
    }
    TermId list = statement.term;
    if (terms_.kind(list) == Kind::Rest) {
      total += terms_.value(list);
      list = terms_.child(list, 0);
    }
    lengths_.set(key(list), std::max(total, least_length(list).value_or(0)));
  }

  void check_cases(const Statement& statement, LocalId least_local) {
    std::set<SymbolId> seen;
    for (const Case& each : statement.cases) {
      statement_ = &statement;
      require(seen.insert(each.symbol).second,
              fmt::format("a select has two cases for '{}'", name(each.symbol)));
      const auto scope = arities_.open();
      const unsigned* outer = arities_.find(statement.term);
      arities_.set(statement.term,
                   std::max(program_.arity(each.symbol), outer != nullptr ? *outer : 0));
      check(each.body, least_local);
    }
  }

  void check_root(TermId root) {
    require(terms_.kind(root) != Kind::Splice, "a splice must stand in a list");
    if (terms_.is_value(root)) check_ground(root);
    terms_.visit(root, [&](TermId term) {
      check_own(term);
      for (const TermId child : terms_.children(term)) {
        require(terms_.kind(child) != Kind::Splice || terms_.kind(term) == Kind::List,
                "a splice must stand in a list");
        if (terms_.is_value(child)) check_ground(child);
      }
      return true;
    });
  }

  void check_ground(TermId root) {
    checked_.resize(terms_.size());
    for (std::vector<TermId> open = {root}; !open.empty();) {
      const TermId term = open.back();
      open.pop_back();
      if (checked_[term]) continue;
      checked_[term] = true;
      require(!terms_.is_source(term) && terms_.kind(term) != Kind::Splice,
              "an eval term may hold only symbols, lists and literals");
      check_own(term);
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) open.push_back(terms_.child(term, i));
    }
  }

  void check_own(TermId term) {
    const std::uint32_t value = terms_.value(term);
    switch (terms_.kind(term)) {
      case Kind::Variable:
        require(locals_.contains(value), "a local is used outside its scope");
        break;
      case Kind::Field: {
        const unsigned* arity = arities_.find(terms_.child(term, 0));
        if (arity == nullptr || value >= *arity) {
          require(false,
                  fmt::format("no enclosing select shows that there is an argument {}", value + 1));
        }
        break;
      }
      case Kind::Element:
      case Kind::Rest: {
        const std::uint32_t needed = value + (terms_.kind(term) == Kind::Element ? 1 : 0);
        if (least_length(terms_.child(term, 0)).value_or(0) < needed) {
          require(false, fmt::format("no enclosing for shows that there is an element {}", needed));
        }
        break;
      }
      case Kind::Apply:
      case Kind::Build:
        check_symbol(term);
        break;
      default:
        require(terms_.kind(term) != Kind::Primitive,
                "a primitive must be the whole term of a let");
    }
  }

  void check_symbol(TermId term) {
    const SymbolId symbol = terms_.value(term);
    if (terms_.arity(term) != program_.arity(symbol)) {
      require(false, fmt::format("'{}' takes {} arguments, not {}", name(symbol),
                                 program_.arity(symbol), terms_.arity(term)));
    }
    if (terms_.kind(term) == Kind::Apply && !program_.functions.contains(symbol)) {
      require(false, fmt::format("'{}' is called, but has no function", name(symbol)));
    }
  }

  // A segment's local may have no term in the pool, so locals are known by their numbers.
  static std::uint64_t local_key(LocalId local) { return std::uint64_t{1} << 32 | local; }
  std::uint64_t key(TermId term) const {
    return terms_.kind(term) == Kind::Variable ? local_key(terms_.value(term)) : term;
  }

  std::optional<std::uint32_t> least_length(TermId list) const {
    if (const std::uint32_t* known = lengths_.find(key(list))) return *known;
    if (terms_.kind(list) == Kind::Rest || terms_.kind(list) == Kind::List) return 0;
    return std::nullopt;
  }

  const std::string& name(SymbolId symbol) const { return program_.signature.symbols[symbol].name; }

  const Program& program_;
  const Terms& terms_;
  const Function* function_ = nullptr;
  const Statement* statement_ = nullptr;
  std::optional<Flaw> flaw_;
  ScopedMap<LocalId, bool> locals_;
  std::set<LocalId> bound_;
  ScopedMap<TermId, unsigned> arities_;
  ScopedMap<std::uint64_t, std::uint32_t> lengths_;
  std::vector<bool> checked_;
};

}  // namespace

std::optional<Flaw> verify(const Program& program) { return Verifier(program).verify(); }

}  // namespace trsc::arm
