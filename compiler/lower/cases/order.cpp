#include <algorithm>
#include <map>
#include <set>
#include <vector>

#include "lower/cases/steps.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::cases {
namespace {

using rules::Builtin;
using rules::Kind;
using rules::Rule;

/// Past this many rules of a function they are not compared in pairs.
constexpr std::size_t most_compared = 100;
/// Past this many numerals, a variable must have no unknown at all.
constexpr std::size_t most_excluded = 4;

/// What must be known of a later rule's variables before the earlier rules are ruled out.
struct Demands {
  std::set<TermId> closed;
  std::map<TermId, std::set<TermId>> unlike;  ///< The numerals that each must differ from.
};

class OrderGuard {
 public:
  OrderGuard(rules::Specification& specification, const rules::CaseSymbols& symbols)
      : rules_(specification.rules),
        signature_(specification.signature),
        terms_(specification.terms),
        symbols_(symbols),
        yes_(terms_.apply(symbols.truth)),
        no_(terms_.apply(symbols.falsity)),
        tested_(rules_.size()),
        demands_(rules_.size()),
        has_rival_(rules_.size()) {}

  void run() {
    std::map<rules::SymbolId, std::vector<std::size_t>> by_function;
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      if (!rules_[i].origin) continue;
      by_function[terms_.value(rules_[i].left)].push_back(i);
      tested_[i] = tested_variables(rules_[i]);
    }
    for (const auto& [function, members] : by_function) {
      if (members.size() <= most_compared) {
        compare_pairs(members);
      } else {
        compare_columns(members);
      }
    }
    std::vector<Rule> guarded;
    for (std::size_t i = 0; i < rules_.size(); ++i) {
      guarded.push_back(with_demands(rules_[i], demands_[i]));
      if (has_rival_[i] && has_plain_conditions(rules_[i])) guarded.push_back(doubt(rules_[i]));
    }
    rules_ = std::move(guarded);
  }

 private:
  /// A test of a term's class is false of an unknown, and a match fails: neither stays undecided.
  bool has_plain_conditions(const Rule& rule) const {
    const auto is_plain = [&](const rules::Condition& condition) {
      return condition.form == rules::Condition::Form::Equal &&
             (terms_.kind(condition.left) != Kind::Apply ||
              signature_.symbols[terms_.value(condition.left)].builtin != Builtin::is_int);
    };
    return !rule.conditions.empty() && std::ranges::all_of(rule.conditions, is_plain);
  }

  /// The variables that don't match everything.
  std::set<TermId> tested_variables(const Rule& rule) const {
    rules::Occurrences counts;
    count_variables(terms_, rule.left, counts);
    if (!has_plain_conditions(rule)) {
      for (const rules::Condition& condition : rule.conditions) {
        count_variables(terms_, condition.left, counts);
        count_variables(terms_, condition.right, counts);
      }
    }
    std::set<TermId> tested;
    for (const auto& [variable, count] : counts) {
      if (count > 1) tested.insert(variable);
    }
    return tested;
  }

  bool is_wildcard(TermId pattern, std::size_t rule) const {
    if (terms_.is_splice(pattern)) pattern = terms_.child(pattern, 0);
    return terms_.is_variable(pattern) && !tested_[rule].contains(pattern);
  }

  void demand_closed(TermId pattern, Demands& demands) const {
    add_variables(terms_, pattern, demands.closed);
  }

  void compare_pairs(const std::vector<std::size_t>& members) {
    for (auto later = members.begin(); later != members.end(); ++later) {
      for (auto earlier = members.begin(); earlier != later; ++earlier) {
        Demands more = demands_[*later];
        if (!overlap_below(rules_[*earlier].left, *earlier, rules_[*later].left, more)) continue;
        has_rival_[*earlier] = true;
        demands_[*later] = std::move(more);
      }
    }
  }

  /// Takes every two rules to overlap.
  void compare_columns(const std::vector<std::size_t>& members) {
    std::set<std::size_t> tested_columns;
    for (const std::size_t rule : members) {
      has_rival_[rule] = rule != members.back();
      const std::vector<TermId> patterns = terms_.children(rules_[rule].left);
      for (std::size_t i = 0; i < patterns.size(); ++i) {
        if (tested_columns.contains(i)) demand_closed(patterns[i], demands_[rule]);
        if (!is_wildcard(patterns[i], rule)) tested_columns.insert(i);
      }
    }
  }

  bool overlap_below(TermId earlier, std::size_t rule, TermId later, Demands& demands) const {
    for (std::uint32_t i = 0; i < std::min(terms_.arity(earlier), terms_.arity(later)); ++i) {
      if (!overlap(terms_.child(earlier, i), rule, terms_.child(later, i), demands)) return false;
    }
    return true;
  }

  bool overlap(TermId earlier, std::size_t rule, TermId later, Demands& demands) const {
    if (is_wildcard(earlier, rule)) return true;
    if (terms_.is_ground(earlier) && terms_.is_ground(later)) return earlier == later;
    const Kind kind = terms_.kind(earlier);
    const Kind other = terms_.kind(later);
    if (kind == Kind::Integer && other == Kind::Variable) {
      demands.unlike[later].insert(earlier);
      return true;
    }
    if (kind == Kind::List && other == Kind::List)
      return overlap_lists(earlier, rule, later, demands);
    const auto is_rigid = [](Kind each) {
      return each == Kind::Apply || each == Kind::List || each == Kind::Integer;
    };
    if (is_rigid(kind) && is_rigid(other)) {
      return kind == other && terms_.value(earlier) == terms_.value(later) &&
             overlap_below(earlier, rule, later, demands);
    }
    demand_closed(later, demands);
    return true;
  }

  bool overlap_lists(TermId earlier, std::size_t rule, TermId later, Demands& demands) const {
    const std::vector<TermId> first = terms_.children(earlier);
    const std::vector<TermId> second = terms_.children(later);
    const auto is_splice = [&](TermId item) { return terms_.is_splice(item); };
    std::size_t i = 0;
    for (; i < first.size() && i < second.size() && !is_splice(first[i]) && !is_splice(second[i]);
         ++i) {
      if (!overlap(first[i], rule, second[i], demands)) return false;
    }
    if (i == first.size() && i < second.size() && !is_splice(second[i])) return false;
    if (i == second.size() && i < first.size() && !is_splice(first[i])) return false;
    if (i + 1 == first.size() && is_splice(first[i]) && is_wildcard(first[i], rule)) return true;
    for (; i < second.size(); ++i) demand_closed(second[i], demands);
    return true;
  }

  Rule with_demands(const Rule& rule, Demands& demands) {
    if (demands.closed.empty() && demands.unlike.empty()) return rule;
    rules::RuleBuilder builder(terms_, rule);
    builder.rule().conditions.clear();
    const auto require = [&](Builtin test, std::vector<TermId> operands) {
      operands.insert(operands.end(), {yes_, no_});
      builder.require(rules::Condition::Form::Equal, builder.primitive(test, operands), yes_);
    };
    for (const auto& [variable, numerals] : demands.unlike) {
      if (numerals.size() > most_excluded) demands.closed.insert(variable);
      if (demands.closed.contains(variable)) continue;
      for (const TermId numeral : numerals) require(Builtin::cases_excludes, {variable, numeral});
    }
    for (const TermId variable : demands.closed)
      require(Builtin::cases_is_closed, {as_term(terms_, rule, variable)});
    std::vector<rules::Condition>& conditions = builder.rule().conditions;
    conditions.insert(conditions.end(), rule.conditions.begin(), rule.conditions.end());
    return std::move(builder.rule());
  }

  /// The rule that gives up where this one's conditions are undecided.
  Rule doubt(const Rule& rule) {
    TermId all = no_term;
    for (auto each = rule.conditions.rbegin(); each != rule.conditions.rend(); ++each) {
      const TermId test = each->right == yes_
                              ? each->left
                              : terms_.apply(symbols_.equal, {each->left, each->right});
      all = all == no_term ? test : terms_.apply(symbols_.conjunction, {test, all});
    }
    rules::RuleBuilder builder(terms_, Rule{.place = rule.place, .variables = rule.variables});
    builder.require(rules::Condition::Form::Equal,
                    builder.primitive(Builtin::cases_is_trying, {yes_, yes_, no_}), yes_);
    return builder.finish(terms_.value(rule.left), terms_.children(rule.left),
                          builder.primitive(Builtin::cases_give_up, {all}));
  }

  std::vector<Rule>& rules_;
  const rules::Signature& signature_;
  rules::Terms& terms_;
  const rules::CaseSymbols& symbols_;
  TermId yes_, no_;
  // By rule:
  std::vector<std::set<TermId>> tested_;
  std::vector<Demands> demands_;
  std::vector<bool> has_rival_;  ///< A later rule overlaps it.
};

}  // namespace

void guard_order(rules::Specification& specification, const rules::CaseSymbols& symbols) {
  OrderGuard(specification, symbols).run();
}

}  // namespace trsc::lower::cases
