#include "readers/obj/instance/identity_guards.h"

#include <set>

#include "support/post_order.h"

namespace trsc::readers::obj {
namespace {

/// The term with an identity in the variable's place, and identities cancelled.
TermId collapsed(Syntax& terms, const Scope& scope, TermId root, TermId variable, TermId identity) {
  std::unordered_map<TermId, TermId> done{{variable, identity}};
  return fold_term(terms, root, done, [&](TermId term, const std::vector<TermId>& children) {
    if (terms.kind(term) == Node::Apply) {
      const Attributes& attributes = scope.family(terms.value(term)).attributes;
      if (attributes.left_identity && children[0] == attributes.identity) return children[1];
      if (attributes.right_identity && children[1] == attributes.identity) return children[0];
    }
    return terms.with_children(term, children);
  });
}

}  // namespace

std::optional<Equation> with_identity_guards(Syntax& terms, const Scope& scope, Equation equation) {
  std::set<std::pair<TermId, TermId>> guards;  // Variables and identities.
  for_each_subterm(terms, equation.left, [&](TermId term) {
    if (terms.kind(term) != Node::Apply) return;
    const Attributes& attributes = scope.family(terms.value(term)).attributes;
    if (attributes.identity == no_term || !attributes.commutative) return;
    for (const TermId child : terms.children(term)) {
      if (terms.kind(child) == Node::Variable) guards.emplace(child, attributes.identity);
    }
  });
  if (!guards.empty() &&
      terms.kind(collapsed(terms, scope, equation.left, no_term, no_term)) == Node::Variable) {
    return std::nullopt;
  }
  std::vector<rules::Condition> conditions;
  for (const auto& [variable, identity] : guards) {
    const TermId left = collapsed(terms, scope, equation.left, variable, identity);
    if (terms.kind(left) == Node::Variable ||
        left == collapsed(terms, scope, equation.right, variable, identity)) {
      conditions.push_back({rules::Condition::Form::NotEqual, variable, identity, equation.place});
    }
  }
  equation.conditions.insert(equation.conditions.begin(), conditions.begin(), conditions.end());
  return equation;
}

}  // namespace trsc::readers::obj
