#include "lower/lower_failures.h"

#include <algorithm>
#include <set>

#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower {
namespace {

class FailurePassing {
 public:
  explicit FailurePassing(rules::Specification& specification)
      : specification_(specification), terms_(specification.terms) {}

  void run() {
    for (Rule& rule : specification_.rules) lower(rule);
    for (Rule& rule : specification_.transitions) lower(rule);
    std::ranges::move(added_, std::back_inserter(specification_.rules));
  }

 private:
  using Rule = rules::Rule;
  using Condition = rules::Condition;
  using Kind = rules::Kind;
  using Variables = std::set<TermId>;

  /// The constructors by which a helper reports, where a condition may fail.
  struct Outcomes {
    TermId fails = no_term;
    rules::SymbolId passes = 0;
  };

  static std::size_t first_passing(const Rule& rule) {
    return std::ranges::find_if(rule.conditions, &Condition::passes_failure) -
           rule.conditions.begin();
  }

  /// What is bound before a condition, and used from there on. A trace shows all that is bound.
  std::vector<TermId> live_at(const Rule& rule, std::size_t condition) {
    Variables bound;
    Variables used;
    add_variables(terms_, rule.left, bound);
    add_variables(terms_, rule.right, used);
    for (std::size_t i = 0; i < rule.conditions.size(); ++i) {
      add_variables(terms_, rule.conditions[i].left, i < condition ? bound : used);
      if (i > condition) add_variables(terms_, rule.conditions[i].right, used);
    }
    std::vector<TermId> live;
    for (const TermId variable : bound) {
      if (used.contains(variable) || specification_.signature.observed.steps)
        live.push_back(as_term(terms_, rule, variable));
    }
    return live;
  }

  bool may_fail_after(const Rule& rule, std::size_t first) const {
    Variables bound;
    add_variables(terms_, rule.left, bound);
    for (std::size_t i = 0; i < rule.conditions.size(); ++i) {
      const Condition& condition = rule.conditions[i];
      const bool only_binds =
          condition.form == Condition::Form::Match && terms_.is_variable(condition.left) &&
          !bound.contains(condition.left) && specification_.signature.subsorts.empty();
      if (i > first && !condition.passes_failure && !only_binds) return true;
      add_variables(terms_, condition.left, bound);
    }
    return false;
  }

  /// It bears the name of the rule's function, for the reports that name callers.
  rules::SymbolId add_helper(std::size_t arity) {
    const rules::SymbolId id =
        specification_.signature.add_hidden(name_, static_cast<unsigned>(arity));
    specification_.signature.symbols[id].syntax.flags |= RTRS_SYNTAX_SHOWN;
    return id;
  }

  TermId apply(rules::SymbolId symbol, TermId first, std::vector<TermId> rest) {
    rest.insert(rest.begin(), first);
    return terms_.apply(symbol, rest);
  }

  /// A rule with the model's variables and nothing else.
  static Rule blank(const Rule& model) {
    return {.place = model.place, .variables = model.variables};
  }

  void lower(Rule& rule) {
    const std::size_t first = first_passing(rule);
    if (first == rule.conditions.size()) return;
    name_ = terms_.kind(rule.left) == Kind::Apply
                ? specification_.signature.symbols[terms_.value(rule.left)].name
                : "(transition)";
    failure_origin_.reset();
    if (rule.origin && specification_.signature.observed.steps) failure_origin_ = *rule.origin + 1;
    if (!may_fail_after(rule, first)) return split(rule, std::nullopt);

    rules::Signature& signature = specification_.signature;
    const std::vector<TermId> live = live_at(rule, rule.conditions.size());
    const auto count = static_cast<unsigned>(live.size());
    const TermId holds = terms_.apply(signature.add_hidden("(holds)", count), live);
    const Outcomes outcomes{terms_.apply(signature.add_hidden("(fails)", 0)),
                            signature.add_hidden("(passes)", 1)};
    const rules::SymbolId finish = add_helper(1);
    Rule passed = blank(rule);
    passed.right = add_variable(terms_, passed);
    passed.left = apply(finish, apply(outcomes.passes, passed.right, {}), {});
    Rule held = blank(rule);
    held.left = apply(finish, holds, {});
    held.right = std::exchange(rule.right, holds);
    held.origin = std::exchange(rule.origin, std::nullopt);
    added_.insert(added_.end(), {std::move(held), std::move(passed)});

    split(rule, outcomes);
    rules::RuleBuilder builder(terms_, std::move(rule));
    const TermId outcome = builder.bind(builder.rule().right);
    builder.require(Condition::Form::NotEqual, outcome, outcomes.fails);
    rule = std::move(builder.rule());
    rule.right = apply(finish, outcome, {});
  }

  /// Cuts the rule at its first `?=`, and the rest at the next one, and so on.
  void split(Rule& rule, const std::optional<Outcomes>& outcomes) {
    for (std::optional<std::size_t> rest;;) {
      Rule& current = rest ? added_[*rest] : rule;
      const std::size_t at = first_passing(current);
      if (at == current.conditions.size()) return;
      const Condition passing = current.conditions[at];
      const std::vector<TermId> live = live_at(current, at);
      const rules::SymbolId helper = add_helper(live.size() + 1);

      Rule matched = blank(current);
      matched.left = apply(helper, passing.left, live);
      Rule failed = matched;
      matched.conditions.assign(current.conditions.begin() + static_cast<std::ptrdiff_t>(at) + 1,
                                current.conditions.end());
      matched.right = std::exchange(current.right, apply(helper, passing.right, live));
      matched.origin = std::exchange(current.origin, std::nullopt);
      current.conditions.resize(at);
      Rule passed = blank(current);
      const TermId failure = add_variable(terms_, passed);
      passed.left = apply(helper, failure, live);
      passed.right = outcomes ? apply(outcomes->passes, failure, {}) : failure;
      passed.origin = failure_origin_;

      rest = added_.size();
      added_.push_back(std::move(matched));
      if (outcomes) {
        failed.right = outcomes->fails;
        added_.push_back(std::move(failed));
      }
      added_.push_back(std::move(passed));
    }
  }

  rules::Specification& specification_;
  rules::Terms& terms_;
  std::vector<Rule> added_;
  std::string name_;
  std::optional<std::uint32_t> failure_origin_;
};

}  // namespace

void lower_failures(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  FailurePassing(specification).run();
}

}  // namespace trsc::lower
