// A built-in commutative operator, such as `_+_` or `_and_`, becomes two symbols. Expressions call
// the first, which has no axioms and computes on values. Its last rule gives the second, which has
// the axioms, and is the one in patterns and normal forms:
//
//     X + Y = the primitive's result, if both are integers
//     X + Y = X +' Y
//
// A built-in module labels the first one's equations `call`. Those labelled `stuck` are for the
// second, as are the users'. Most modules have no others, and then the runtime does their work. So
// `+` calls no rules and stays a small function that the optimiser sees through.
#include <algorithm>

#include "readers/obj/instance/instance.h"
#include "readers/obj/instance/symbol_order.h"
#include "sorts/stuck_operations.h"
#include "support/post_order.h"

namespace trsc::readers::obj {
namespace {

bool is_boolean(const Family& family) {
  const auto operation = family.attributes.stuck_operation;
  return operation && RTRS_IS_BOOLEAN_OPERATION(*operation);
}

}  // namespace

void Instance::find_matched_operations() {
  const Syntax& syntax = library_.terms;
  const std::vector<Family>& families = scope_.families();
  const auto note = [&](const Equation& statement) {
    if (statement.use != Equation::Use::Ordinary) return;
    // With an identity, the statement may apply to any of its operands alone.
    for (std::vector<TermId> tops{statement.left}; !tops.empty();) {
      const TermId top = tops.back();
      tops.pop_back();
      if (syntax.kind(top) != Node::Apply) continue;
      const std::size_t family = scope_.family_number(syntax.value(top));
      const Attributes& attributes = families[family].attributes;
      rewritten_multisets_.insert(family);
      if (attributes.identity == no_term && !attributes.idempotent) continue;
      for (const TermId operand : syntax.children(top)) tops.push_back(operand);
    }
  };
  for (const Module* module : scope_.modules()) {
    std::ranges::for_each(module->equations, note);
    std::ranges::for_each(module->memberships, note);
  }
  bool rewrites_truths = false;
  for (std::size_t i = 0; i < families.size(); ++i) {
    const Attributes& attributes = families[i].attributes;
    if (!families[i].has_multisets() || attributes.identity != no_term || attributes.idempotent) {
      rewritten_multisets_.insert(i);
    }
    rewrites_truths |= is_boolean(families[i]) && rewritten_multisets_.contains(i);
  }
  // Each boolean operation makes the others' terms.
  for (std::size_t i = 0; i < families.size(); ++i) {
    if (rewrites_truths && is_boolean(families[i])) rewritten_multisets_.insert(i);
  }
}

bool Instance::is_left_to_runtime(std::size_t family) const {
  return scope_.families()[family].attributes.stuck_operation &&
         !rewritten_multisets_.contains(family);
}

void Instance::add_multiset(std::size_t family, SymbolId call) {
  rules::Signature& signature = specification_.signature;
  const Family& own = scope_.families()[family];
  rules::Symbol multiset = signature.symbols[call];
  signature.symbols[call].axioms = {};
  multiset.hidden = true;
  multiset.builtin = rules::Builtin::none;
  multiset.memo = false;
  multiset.strategy.clear();
  multiset.axioms = {own.attributes.stuck_operation.has_value(), true, own.attributes.idempotent};
  const SymbolId id = multisets_[call] = signature.add(std::move(multiset));
  if (!is_left_to_runtime(family)) return;

  rules::StuckOperation stuck{*own.attributes.stuck_operation};
  for (std::size_t other = 0; is_boolean(own) && other < scope_.families().size(); ++other) {
    const auto operation = scope_.families()[other].attributes.stuck_operation;
    if (operation == RTRS_STUCK_conjunction) stuck.conjunction = multisets_.at(symbol_of(other));
    if (operation == RTRS_STUCK_exclusion) stuck.exclusion = multisets_.at(symbol_of(other));
    stuck.truth = sort_id(*scope_.value_sort(Values::Truth));
  }
  signature.symbols[id].stuck_operation = stuck;
}

rules::SymbolId Instance::in_patterns(SymbolId symbol) const {
  const auto found = multisets_.find(symbol);
  return found == multisets_.end() ? symbol : found->second;
}

TermId Instance::as_pattern(TermId root) {
  std::unordered_map<TermId, TermId> known;
  return fold_term(terms_, root, known, [&](TermId term, const std::vector<TermId>& children) {
    if (terms_.kind(term) != rules::Kind::Apply) return term;
    return terms_.apply(in_patterns(terms_.value(term)), children);
  });
}

/// A sort of the integers alone. A variable of it stands for one operand, as none of `Int` does.
rules::SortId Instance::integer_values(SortIndex kind) {
  if (integer_values_) return *integer_values_;
  rules::Signature& signature = specification_.signature;
  const rules::SortId above = sort_id(kind);
  const auto id = static_cast<rules::SortId>(signature.sorts.size());
  signature.sorts.push_back({.name = "$Integer"});
  signature.subsorts.emplace_back(id, above);
  for (const Values values : {Values::Zero, Values::Positive, Values::Negative}) {
    if (scope_.value_sort(values)) signature.value_sorts.push_back(value_sort(values, id));
  }
  return *(integer_values_ = id);
}

/// After the other rules.
void Instance::connect_multisets() {
  const std::vector<TermId> x = terms_.variables(2);
  for (const auto& [number, call] : symbols_) {
    const Family& family = scope_.families()[number];
    if (!family.has_multisets()) continue;
    const SymbolId multiset = multisets_.at(call);
    add_rule(call, x, terms_.apply(multiset, x), {{}, {}});
    if (!family.attributes.stuck_operation || is_boolean(family) || is_left_to_runtime(number)) {
      continue;
    }
    // As in Maude, the integers among the operands are combined before any equation is tried.
    const rules::SortId integers = integer_values(family.kinds.result);
    add_rule(multiset, x, terms_.apply(call, x), {integers, integers});
    std::vector<rules::Rule>& rules = specification_.rules;
    const auto first = std::ranges::find(
        rules, multiset, [&](const rules::Rule& rule) { return terms_.value(rule.left); });
    std::rotate(first, rules.end() - 1, rules.end());
  }
}

}  // namespace trsc::readers::obj
