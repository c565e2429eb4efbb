#include "lower/transitions/extension.h"

#include <algorithm>
#include <unordered_map>

#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::transitions {
namespace {

class Extender {
 public:
  Extender(rules::Specification& specification, const rules::SortGraph& sorts,
           const rules::Rule& transition, rules::SymbolId top)
      : terms_(specification.terms),
        sorts_(sorts),
        rule_(transition),
        top_(top),
        symbol_(specification.signature.symbols[top]),
        left_(rules::operands_of(terms_, transition.left, top)),
        right_(rules::operands_of(terms_, transition.right, top)) {}

  void add_rules(std::vector<rules::Rule>& made) {
    const bool is_multiset = symbol_.axioms.commutative;
    const bool opens_left = !is_multiset && !absorbs(left_.front(), {right_.front()});
    const bool opens_right =
        is_multiset ? std::ranges::none_of(left_, [&](TermId x) { return absorbs(x, right_); })
                    : !absorbs(left_.back(), {right_.back()});
    const bool has_identity =
        symbol_.axioms.left_identity != no_term && symbol_.axioms.right_identity != no_term;
    // Where a variable can take the whole rest, `rewrite` lets it.
    const bool prefers_whole = std::ranges::any_of(left_, [&](TermId x) { return collects(x); });
    if (!is_bare() && (!has_identity || (prefers_whole && (opens_left || opens_right)))) {
      made.push_back(rule_);
    }
    if (has_identity) return made.push_back(extended(opens_left, opens_right));
    if (opens_right) made.push_back(extended(false, true));
    if (opens_right && opens_left) made.push_back(extended(true, true));
    if (opens_left) made.push_back(extended(true, false));
  }

 private:
  bool is_bare() const { return terms_.is_variable(rule_.left); }

  /// Whether it is a variable that can hold any well-sorted operands.
  bool collects(TermId operand) const {
    if (!terms_.is_variable(operand)) return false;
    const auto sort = rule_.variables[terms_.value(operand)].sort;
    return !sort || std::ranges::all_of(symbol_.profiles, [&](const rules::Profile& profile) {
      return sorts_.is_subsort(profile.result, *sort);
    });
  }

  /// If the operand is only carried over to one of these places, lets it match anything.
  bool absorbs(TermId operand, const std::vector<TermId>& places) {
    if (is_bare() || !collects(operand) || std::ranges::count(places, operand) == 0) return false;
    rules::Occurrences counts;
    for (const TermId side : all_sides(rule_)) count_variables(terms_, side, counts);
    if (counts[operand] > 2) return false;
    rule_.variables[terms_.value(operand)].sort.reset();
    return true;
  }

  rules::Rule extended(bool before, bool after) {
    rules::Rule rule = rule_;
    if (is_bare() && symbol_.axioms.identity() != no_term) {
      rule.conditions.insert(rule.conditions.begin(), {rules::Condition::Form::NotEqual, rule.left,
                                                       symbol_.axioms.identity(), rule.place});
    }
    for (const bool is_after : {false, true}) {
      if (!(is_after ? after : before)) continue;
      const TermId rest = rules::add_variable(terms_, rule, {is_after ? "_After" : "_Before"});
      for (TermId* const side : {&rule.left, &rule.right}) {
        *side = is_after ? terms_.apply(top_, {*side, rest}) : terms_.apply(top_, {rest, *side});
      }
    }
    return rule;
  }

  rules::Terms& terms_;
  const rules::SortGraph& sorts_;
  rules::Rule rule_;
  rules::SymbolId top_;
  const rules::Symbol& symbol_;
  std::vector<TermId> left_, right_;  ///< The sides' operands.
};

bool has_parts(const rules::Symbol& symbol) {
  return symbol.axioms.associative && symbol.arity == 2;
}

}  // namespace

std::vector<rules::Rule> extend(rules::Specification& specification, const rules::SortGraph& sorts,
                                const rules::Rule& transition) {
  const rules::Terms& terms = specification.terms;
  const std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  const std::uint32_t top = terms.value(transition.left);
  std::vector<rules::Rule> made;
  if (terms.kind(transition.left) == rules::Kind::Apply && has_parts(symbols[top])) {
    Extender(specification, sorts, transition, top).add_rules(made);
    return made;
  }
  made.push_back(transition);
  if (!terms.is_variable(transition.left)) return made;
  const auto sort = transition.variables[top].sort;
  for (rules::SymbolId id = 0; sort && id < symbols.size(); ++id) {
    if (has_parts(symbols[id]) && sorts.can_give(symbols[id], *sort)) {
      Extender(specification, sorts, transition, id).add_rules(made);
    }
  }
  return made;
}

bool may_vanish(const rules::Specification& specification, const rules::SortGraph& sorts,
                const rules::Rule& rule, TermId operand, const rules::Symbol& symbol) {
  const rules::Terms& terms = specification.terms;
  const std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  const TermId identity = symbol.axioms.identity();
  const bool is_constant = terms.kind(identity) == rules::Kind::Apply && terms.arity(identity) == 0;
  if (!is_constant || operand == identity) return true;
  if (terms.kind(operand) == rules::Kind::Apply) {
    const rules::Axioms& axioms = symbols[terms.value(operand)].axioms;
    return axioms.identity() != no_term || axioms.idempotent;
  }
  if (!terms.is_variable(operand)) return false;
  const auto sort = rule.variables[terms.value(operand)].sort;
  return !sort || !specification.memberships.empty() ||
         sorts.can_give(symbols[terms.value(identity)], *sort);
}

}  // namespace trsc::lower::transitions
