#include "random/near_misses.h"

#include <algorithm>

namespace random_test {
namespace {

Sort result_of(const Builder& builder, const Rule& rule) {
  return builder.declaration_of(rule.left->name).result;
}

// Replaces a part of the right side by a new term, which may hold that part.
void change_right_side(Builder& builder, Rule& rule) {
  const std::vector<SortedTerm> places = builder.places_in(rule.right, result_of(builder, rule));
  const std::size_t number = builder.dice.below(places.size());
  const SortedTerm& place = places[number];
  if (place.term->is_list_variable() || place.term->kind == Kind::Splice) return;
  Scope scope = builder.scope_of(rule.left);
  scope.variables.push_back(place);
  const int depth = builder.dice.between(0, 1);
  rule.right = replaced(rule.right, number, builder.expression(place.sort, scope, depth));
}

// A rule for a special case of this one: a variable has a shape, or equals another.
Rule special_case(Builder& builder, const Rule& rule) {
  std::vector<SortedTerm> variables = builder.scope_of(rule.left).variables;
  std::erase_if(variables, [](const auto& place) { return place.term->is_list_variable(); });
  Term left = rule.left;
  if (!variables.empty()) {
    const SortedTerm chosen = builder.dice.pick(variables);
    Scope scope;
    Term shape = builder.pattern(chosen.sort, scope, 3);
    const SortedTerm other = builder.dice.pick(variables);
    if (other.sort == chosen.sort && other.term != chosen.term) shape = other.term;
    left = transformed(left, [&](const Term& t) { return equal(t, chosen.term) ? shape : t; });
  }
  return {left, builder.expression(result_of(builder, rule), builder.scope_of(left), 1)};
}

void add_condition(Builder& builder, Rule& rule) {
  Scope scope = builder.scope_of(rule.left);
  rule.conditions.push_back(builder.condition(scope));
}

}  // namespace

void spoil(Builder& builder, std::vector<Rule>& rules) {
  Dice& dice = builder.dice;
  if (rules.empty()) return;
  const auto chosen = rules.begin() + static_cast<std::ptrdiff_t>(dice.below(rules.size()));
  switch (dice.below(9)) {
    case 0:
      rules.erase(chosen);
      break;
    case 1:
      dice.shuffle(rules);
      break;
    case 2:
      chosen->is_default = true;
      break;
    case 3:
      add_condition(builder, *chosen);
      break;
    case 4:
    case 5:
      change_right_side(builder, *chosen);
      break;
    default: {
      const Rule special = special_case(builder, *chosen);
      rules.insert(dice.percent(75) ? rules.begin() : rules.end(), special);
    }
  }
}

}  // namespace random_test
