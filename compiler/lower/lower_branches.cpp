#include "lower/lower_branches.h"

#include <algorithm>
#include <map>
#include <set>

#include "lower/sorts/rule_writer.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower {
namespace {

using rules::Kind;
using rules::SymbolId;

/// A lazy symbol makes input go through a function with a rule for each other function. That can
/// double the C file, so a large module that never uses the operator is spared it. The runtime's
/// reader then skips the branch itself; see runtime/text/branches.h.
constexpr std::size_t max_functions_for_unused_twin = 200;

class BranchLifter {
 public:
  explicit BranchLifter(rules::Specification& specification)
      : specification_(specification), terms_(specification.terms), writer_(specification) {}

  void run() {
    const auto count = static_cast<SymbolId>(specification_.signature.symbols.size());
    std::set<SymbolId> functions;
    for (const rules::Rule& rule : specification_.rules) functions.insert(terms_.value(rule.left));
    const bool wants_twin = functions.size() <= max_functions_for_unused_twin ||
                            specification_.signature.value_function;
    for (SymbolId symbol = 0; symbol < count; ++symbol) {
      if (!is_branch(symbol)) continue;
      add_cases(symbol, terms_.variables(2), terms_.variables(2));
      // Std shows its symbol only if the input may have it.
      const bool is_wanted =
          wants_twin || writer_.symbol(symbol).library != rules::LibraryRole::None;
      if (is_wanted && !writer_.symbol(symbol).hidden) lazy_twin(symbol);
    }
    for (rules::Rule& rule : specification_.rules) {
      lazy_variables_.clear();
      owner_ = terms_.value(rule.left);
      for (const TermId pattern : patterns_of(rule)) find_lazy_variables(pattern, false);
      for (TermId* const place : rewritten_places(rule)) lift(*place);
    }
    owner_.reset();
    for (TermId& eval : specification_.evals) lift(eval);
    specification_.rules = writer_.surround(std::move(specification_.rules));
    for (SymbolId symbol = 0; symbol < count; ++symbol) {
      if (is_branch(symbol)) writer_.symbol(symbol).builtin = rules::Builtin::none;
    }
  }

 private:
  bool is_branch(SymbolId symbol) {
    return writer_.symbol(symbol).builtin == rules::Builtin::branch;
  }

  bool is_choice(TermId term) {
    return terms_.kind(term) == Kind::Apply && is_branch(terms_.value(term));
  }

  TermId call(SymbolId function, TermId condition, std::vector<TermId> arguments) {
    arguments.insert(arguments.begin(), condition);
    return terms_.apply(function, arguments);
  }

  void add_cases(SymbolId function, const std::vector<TermId>& parameters,
                 const std::vector<TermId>& branches) {
    writer_.add_rule(call(function, writer_.truth(true), parameters), branches[0]);
    writer_.add_rule(call(function, writer_.truth(false), parameters), branches[1]);
  }

  /// Input terms and lazy places get a symbol with lazy branches.
  SymbolId lazy_twin(SymbolId symbol) {
    if (const auto known = twins_.find(symbol); known != twins_.end()) return known->second;
    rules::Symbol lazy = writer_.symbol(symbol);
    lazy.builtin = rules::Builtin::none;
    lazy.origin = {rules::Origin::Maker::Sorts, symbol};
    lazy.lazy_arguments = {1, 2};
    writer_.symbol(symbol).hidden = true;
    const SymbolId twin = twins_[symbol] = writer_.add_symbol(std::move(lazy));
    add_cases(twin, terms_.variables(2), terms_.variables(2));
    writer_.add_rule(terms_.apply(twin, terms_.variables(3)),
                     terms_.apply(symbol, terms_.variables(3)));
    return twin;
  }

  /// These may hold what is not rewritten yet. Only the branch that is taken may rewrite that.
  void find_lazy_variables(TermId pattern, bool is_lazy) {
    if (terms_.is_ground(pattern)) return;
    if (is_lazy && terms_.is_variable(pattern)) lazy_variables_.insert(pattern);
    const rules::Symbol* const top = symbol_on(pattern);
    for (unsigned i = 0; i < terms_.arity(pattern); ++i) {
      find_lazy_variables(terms_.child(pattern, i), is_lazy || (top != nullptr && top->delays(i)));
    }
  }

  /// Null for a term that is no application.
  const rules::Symbol* symbol_on(TermId term) {
    return terms_.kind(term) == Kind::Apply ? &writer_.symbol(terms_.value(term)) : nullptr;
  }

  TermId as_written(TermId root) {
    return fold_term(terms_, root, written_, [&](TermId term, const std::vector<TermId>& parts) {
      return is_choice(term) ? terms_.apply(lazy_twin(terms_.value(term)), parts)
                             : terms_.with_children(term, parts);
    });
  }

  void lift(TermId& root) {
    std::unordered_map<TermId, TermId> known;
    root = fold_term(terms_, root, known, [&](TermId term, std::vector<TermId> parts) {
      for (unsigned i = 0; i < parts.size(); ++i) {
        const bool stays = symbol_on(term) != nullptr && symbol_on(term)->never_rewrites(i);
        if (stays && parts[i] != terms_.child(term, i))
          parts[i] = as_written(terms_.child(term, i));
      }
      if (!is_choice(term)) return terms_.with_children(term, parts);
      return parts.size() == 3 ? lift_branch(terms_.value(term), parts) : as_written(term);
    });
  }

  /// A condition that is neither true nor false leaves the term, with both branches rewritten.
  TermId lift_branch(SymbolId symbol, const std::vector<TermId>& children) {
    std::vector<TermId> arguments;
    std::vector<TermId> parameters;
    std::vector<unsigned> lazy;
    std::unordered_map<TermId, TermId> renamed;
    const auto rename = [&](TermId term, const std::vector<TermId>& parts) {
      if (terms_.is_variable(term)) {
        arguments.push_back(term);
        if (lazy_variables_.contains(term)) lazy.push_back(static_cast<unsigned>(arguments.size()));
        return parameters.emplace_back(terms_.variable(parameters.size()));
      }
      const TermId copy = terms_.with_children(term, parts);
      if (terms_.is_splice(term) && terms_.is_variable(parts[0])) {
        arguments[terms_.value(parts[0])] = terms_.list({term});
        parameters[terms_.value(parts[0])] = terms_.list({copy});
      }
      return copy;
    };
    const TermId first = fold_term(terms_, children[1], renamed, rename);
    const TermId second = fold_term(terms_, children[2], renamed, rename);
    const SymbolId function =
        writer_.add_helper("choose", symbol, static_cast<unsigned>(parameters.size() + 1));
    writer_.symbol(function).lazy_arguments = std::move(lazy);
    add_cases(function, parameters, {first, second});
    if (writer_.symbol(symbol).library != rules::LibraryRole::None) {
      describe_as_undecided(function, symbol);
      return call(function, children[0], arguments);
    }
    const TermId stuck = terms_.variable(parameters.size());
    writer_.add_rule(call(function, stuck, parameters),
                     terms_.apply(symbol, {stuck, call(function, writer_.truth(true), parameters),
                                           call(function, writer_.truth(false), parameters)}));
    return call(function, children[0], arguments);
  }

  /// Std rewrites neither branch instead, since one of them may never end. The call itself stays.
  void describe_as_undecided(SymbolId function, SymbolId choice) {
    const rules::Symbol* owner = owner_ ? &writer_.symbol(*owner_) : nullptr;
    const bool is_named =
        owner != nullptr && (!owner->hidden || owner->syntax.has(RTRS_SYNTAX_SHOWN));
    rules::Symbol& own = writer_.symbol(function);
    own.name = "undecided";
    own.undecided_in = is_named ? owner->name : "";
    own.total = writer_.symbol(choice).total;
  }

  rules::Specification& specification_;
  rules::Terms& terms_;
  sorts::RuleWriter writer_;
  std::map<SymbolId, SymbolId> twins_;
  std::unordered_map<TermId, TermId> written_;
  std::set<TermId> lazy_variables_;  ///< Of the rule at hand.
  std::optional<SymbolId> owner_;    ///< Its function.
};

}  // namespace

void lower_branches(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  if (std::ranges::count(specification.signature.symbols, rules::Builtin::branch,
                         &rules::Symbol::builtin) > 0)
    BranchLifter(specification).run();
}

}  // namespace trsc::lower
