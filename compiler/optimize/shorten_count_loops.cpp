// A rule like f(s(X), Y, A) = s(f(X, Y, s(A))) takes a fixed stride off some arguments, adds one
// to others and to its result, and leaves the rest. If every test on the way to it comes out the
// same while those arguments still hold a stride, then it applies as often as the least of them
// allows, and all those rounds are one step of arithmetic. Whatever is no count goes round by
// round.
#include <algorithm>
#include <optional>

#include "arm/modulo_cons.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;
using arm::Statement;
using arm::Stride;

/// What one round does to an argument. At most one of the two has a length.
struct Change {
  Stride down, up;
};

class LoopFinder {
 public:
  LoopFinder(arm::Program& program, arm::SymbolId self)
      : program_(program), terms_(program.terms), self_(self) {}

  std::size_t shorten(arm::Block& body) {
    walk(body, body);
    // A proceed ends its block, so inner blocks are changed before the outer ones move them.
    for (Site& site : sites_)
      site.block->insert(site.block->begin() + site.index, std::move(site.shortcut));
    return sites_.size();
  }

 private:
  struct Site {
    arm::Block* block;
    std::ptrdiff_t index;
    Statement shortcut;
  };

  void walk(arm::Block& block, const arm::Block& body) {
    for (Statement& statement : block) {
      if (statement.form == Statement::Form::Proceed) {
        if (std::optional<Statement> found = shortcut(statement, body)) {
          sites_.push_back({&block, &statement - block.data(), std::move(*found)});
        }
        return;
      }
      for (arm::Case& each : statement.cases) {
        heads_.emplace_back(statement.term, each.symbol);
        walk(each.body, body);
        heads_.pop_back();
      }
      walk(statement.body, body);
    }
  }

  /// Strips one count's constructors off a term.
  Stride peel(TermId& term) const {
    Stride stride{terms_.kind(term) == Kind::Build ? arm::raised_kind(program_, term) : 0, 0};
    while (stride.kind != 0 && terms_.kind(term) == Kind::Build && !terms_.is_value(term) &&
           arm::raised_kind(program_, term) == stride.kind) {
      ++stride.length;
      term = terms_.child(term, 0);
    }
    return stride;
  }

  std::optional<Change> change_of(TermId argument, arm::LocalId position) const {
    Change change{{}, peel(argument)};
    for (; terms_.kind(argument) == Kind::Field; argument = terms_.child(argument, 0)) {
      const auto head = std::ranges::find(heads_, terms_.child(argument, 0), &Head::first);
      const unsigned kind = head == heads_.end() ? 0 : program_.layouts.count_kind_of(head->second);
      if (kind == 0 || (change.down.length > 0 && kind != change.down.kind)) return std::nullopt;
      change.down = {kind, change.down.length + 1};
    }
    if (argument != terms_.local(position) || (change.down.length > 0 && change.up.length > 0) ||
        change.down.length + change.up.length > Stride::max_length) {
      return std::nullopt;
    }
    return change;
  }

  bool is_invariant(TermId root, const std::vector<Change>& changes) const {
    bool invariant = true;
    terms_.visit(root, [&](TermId term) {
      if (terms_.kind(term) == Kind::Primitive) invariant = false;
      if (terms_.kind(term) != Kind::Variable) return true;
      const arm::LocalId local = terms_.value(term);
      invariant = invariant && local < changes.size() &&
                  changes[local].down.length + changes[local].up.length == 0;
      return true;
    });
    return invariant;
  }

  /// The constructor that a source has while its argument holds a stride.
  std::optional<arm::SymbolId> steady_head(TermId source,
                                           const std::vector<Change>& changes) const {
    unsigned depth = 0;
    for (; terms_.kind(source) == Kind::Field; source = terms_.child(source, 0)) ++depth;
    if (terms_.kind(source) != Kind::Variable || terms_.value(source) >= changes.size())
      return std::nullopt;
    const Stride down = changes[terms_.value(source)].down;
    return depth < down.length ? std::optional(program_.layouts.at(down.kind).symbol)
                               : std::nullopt;
  }

  /// Whether all tests before the site are steady. What follows the site is not looked at.
  bool is_steady(const arm::Block& block, const Statement& site, const std::vector<Change>& changes,
                 bool& reached) const {
    for (const Statement& statement : block) {
      reached = reached || &statement == &site;
      if (reached || statement.form == Statement::Form::Proceed) break;
      bool steady = true;
      const auto head =
          statement.cases.empty() ? std::nullopt : steady_head(statement.term, changes);
      if (!head)
        arm::for_each_term(statement,
                           [&](TermId term) { steady = steady && is_invariant(term, changes); });
      const auto taken = std::ranges::find(heads_, statement.term, &Head::first);
      for (const arm::Case& each : statement.cases) {
        const bool is_excluded =
            head ? *head != each.symbol : taken != heads_.end() && taken->second != each.symbol;
        steady = steady && (is_excluded || is_steady(each.body, site, changes, reached));
      }
      if (!steady || !is_steady(statement.body, site, changes, reached)) return false;
    }
    return true;
  }

  std::optional<Statement> shortcut(const Statement& site, const arm::Block& body) {
    TermId call = site.term;
    const Stride around = peel(call);
    if (terms_.kind(call) != Kind::Apply || terms_.value(call) != self_ ||
        around.length > Stride::max_length)
      return std::nullopt;
    std::vector<Change> changes;
    TermId rounds = no_term;
    for (arm::LocalId i = 0; i < terms_.arity(call); ++i) {
      const std::optional<Change> change = change_of(terms_.child(call, i), i);
      if (!change) return std::nullopt;
      changes.push_back(*change);
      if (change->down.length == 0) continue;
      const TermId own = terms_.make(Kind::Quotient, change->down.encode(), {terms_.local(i)});
      rounds = rounds == no_term ? own : terms_.make(Kind::Minimum, 0, {rounds, own});
    }
    // A loop that only adds never ends. It takes no memory at first, so it is hurried to its limit.
    const auto adds = [](const Change& change) { return change.up.length > 0; };
    if (rounds == no_term && (around.length > 0 || std::ranges::any_of(changes, adds)))
      rounds = terms_.make_text(Kind::Integer, "65536");
    bool reached = false;
    if (rounds == no_term || !is_steady(body, site, changes, reached) || !reached)
      return std::nullopt;

    const auto shifted = [&](TermId term, Kind direction, Stride stride) {
      return stride.length == 0 ? term : terms_.make(direction, stride.encode(), {term, rounds});
    };
    std::vector<TermId> arguments;
    for (arm::LocalId i = 0; i < changes.size(); ++i) {
      arguments.push_back(shifted(shifted(terms_.local(i), Kind::Lower, changes[i].down),
                                  Kind::Raise, changes[i].up));
    }
    Statement check{Statement::Form::Check, rounds};
    check.other = terms_.make_text(Kind::Integer, "0");
    check.must_equal = false;
    check.body = {arm::proceed(shifted(terms_.with_children(call, arguments), Kind::Raise, around),
                               site.rule)};
    return check;
  }

  using Head = std::pair<TermId, arm::SymbolId>;

  arm::Program& program_;
  arm::Terms& terms_;
  arm::SymbolId self_;
  std::vector<Head> heads_;
  std::vector<Site> sites_;
};

}  // namespace

std::size_t shorten_count_loops(arm::Program& program) {
  std::size_t loops = 0;
  for (auto& [symbol, function] : program.functions)
    loops += LoopFinder(program, symbol).shorten(function.body);
  return loops;
}

}  // namespace trsc::optimize
