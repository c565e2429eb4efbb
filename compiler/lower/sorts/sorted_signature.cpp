#include "lower/sorts/sorted_signature.h"

#include <algorithm>
#include <utility>

#include "rules/analysis/rule_parts.h"
#include "rules/analysis/sort_graph.h"
#include "rules/analysis/symbol_facts.h"
#include "support/post_order.h"

namespace trsc::lower::sorts {
namespace {

void add_swapped_profiles(std::vector<rules::Profile>& profiles) {
  for (std::size_t i = profiles.size(); i-- > 0;) {
    const rules::Profile swapped{{profiles[i].arguments[1], profiles[i].arguments[0]},
                                 profiles[i].result};
    if (std::ranges::count(profiles, swapped) == 0) profiles.push_back(swapped);
  }
}

}  // namespace

SortedSignature::SortedSignature(const rules::Specification& specification)
    : sorts_(specification.signature.sorts),
      memberships_(specification.memberships),
      is_jitty_(specification.strategy == rules::Strategy::Jitty) {
  order_sorts(specification.signature);
  const rules::SymbolFacts facts(specification);
  for (SymbolId id = 0; id < specification.signature.symbols.size(); ++id) {
    add_operation(specification.signature.symbols[id]);
    operations_[id].is_total = facts.is_never_stuck(id);
  }
  read_value_sorts(specification.signature);
  follow_memberships();
  for (const rules::Rule& rule : specification.rules) {
    Operation& operation = operations_[specification.terms.value(rule.left)];
    operation.has_rules = true;
    operation.ends_in_builtin |= is_handed_over(specification.terms, rule);
    operation.is_extended |=
        rule.place.file !=
        specification.signature.symbols[specification.terms.value(rule.left)].place.file;

    for (const TermId operand : lone_operands(specification.terms, rule)) {
      operations_[specification.terms.value(operand)].has_rules = true;
    }
    const auto mark = [&](const std::vector<TermId>& roots, bool Operation::*fact) {
      for (const TermId root : roots) {
        for_each_subterm(specification.terms, root, [&](TermId term) {
          if (applied(specification.terms, term))
            operations_[specification.terms.value(term)].*fact = true;
        });
      }
    };
    mark(specification.terms.children(rule.left), &Operation::is_matched);
    mark(rewritten_sides(rule), &Operation::is_called);
  }
}

void SortedSignature::order_sorts(const rules::Signature& signature) {
  rules::SortGraph graph(signature);
  const auto own = static_cast<SortId>(sorts_.size());
  std::map<SortId, SortId> top_of_kind;
  for (SortId sort = 0; sort < own; ++sort) {
    std::optional<SortId>& top = tops_.emplace_back();
    if (sorts_[sort].form == rules::Sort::Form::Named) {
      const auto [entry, is_new] = top_of_kind.try_emplace(graph.kind_of(sort));
      top = is_new ? entry->second = graph.add() : entry->second;
    }
    canonical_.push_back(top && sorts_[sort].is_kind ? *top : sort);
  }
  for (SortId top = own; top < graph.size(); ++top) {
    tops_.emplace_back(top);
    canonical_.push_back(top);
  }
  for (SortId sort = 0; sort < graph.size(); ++sort) {
    SortSet& above = above_.emplace_back(graph.size()).set(top(sort));
    for (const SortId upper : graph.at_or_above(canonical_[sort])) above.set(canonical_[upper]);
  }
}

void SortedSignature::add_operation(const rules::Symbol& symbol) {
  Operation& operation = operations_.emplace_back();
  operation.arity = symbol.arity;
  operation.profiles = symbol.profiles;
  for (rules::Profile& profile : operation.profiles) {
    for (SortId& sort : profile.arguments) sort = canonical_[sort];
    profile.result = canonical_[profile.result];
  }
  const bool chains = symbol.axioms.associative;
  operation.commutative = symbol.axioms.commutative;
  operation.idempotent = symbol.axioms.idempotent;
  operation.associative = chains && (symbol.strategy.empty() || operation.commutative);
  if (operation.commutative && symbol.arity == 2) add_swapped_profiles(operation.profiles);
  operation.is_stream = chains && !operation.associative;
  operation.is_branch = symbol.builtin == rules::Builtin::branch;
  operation.is_builtin = symbol.is_foreign() || symbol.stuck_operation;

  operation.is_lazy = symbol.is_lazy();
  is_strict_ = is_strict_ && !operation.is_lazy;
  operation.keeps_membership = symbol.arity > 0 && !chains && !operation.is_lazy &&
                               !operation.is_builtin && !symbol.origin.is_predefined;
  operation.identity = symbol.axioms.identity();
  operation.identity_on[0] = symbol.axioms.left_identity != no_term;
  operation.identity_on[1] = symbol.axioms.right_identity != no_term;
  if (!symbol.matches_numerals) return;
  operation.numeral = symbol.builtin == rules::Builtin::int_neg ? Operation::Numeral::Negation
                                                                : Operation::Numeral::Successor;
}

void SortedSignature::read_value_sorts(const rules::Signature& signature) {
  for (const auto& [values, sort, rank] : signature.value_sorts) {
    value_sorts_[values].push_back(sort);
  }
  if (!value_sorts_.empty()) return;
  for (const ValueClass values : {ValueClass::Negative, ValueClass::Zero, ValueClass::Positive}) {
    if (signature.integer_sort) value_sorts_[values] = {*signature.integer_sort};
  }
  for (const ValueClass values : {ValueClass::Character, ValueClass::String}) {
    if (signature.string_sort) value_sorts_[values] = {*signature.string_sort};
  }
}

void SortedSignature::follow_memberships() {
  by_memberships_.resize(sort_count());
  bool grew = false;
  const auto add = [&](SortId lowest) {
    if (lowest == top(lowest) || by_memberships_[lowest]) return;
    by_memberships_ |= above(lowest);
    by_memberships_[top(lowest)] = false;
    grew = true;
  };
  for (const rules::Membership& each : memberships_) add(canonical(each.sort));
  while (std::exchange(grew, false)) {
    for (const Operation& operation : operations_) {
      for (const rules::Profile& profile : operation.profiles) {
        const auto depends = [&](SortId sort) { return depends_on_memberships(sort); };
        if (std::ranges::any_of(profile.arguments, depends)) add(profile.result);
      }
    }
  }
}

std::optional<SortId> SortedSignature::element_of(SortId list) const {
  if (is_named(list) || sorts_[list].form == rules::Sort::Form::Function) return std::nullopt;
  return sorts_[list].first;
}

bool SortedSignature::spans_kinds(SymbolId symbol, std::size_t position) const {
  const std::vector<rules::Profile>& profiles = operations_[symbol].profiles;
  return std::ranges::any_of(profiles, [&](const rules::Profile& profile) {
    return top(profile.arguments[position]) != top(profiles[0].arguments[position]);
  });
}

const Operation* SortedSignature::applied(const rules::Terms& terms, TermId term) const {
  if (terms.kind(term) != Kind::Apply || terms.value(term) >= operations_.size()) return nullptr;
  const Operation& operation = operations_[terms.value(term)];
  return operation.arity == terms.arity(term) && !operation.profiles.empty() ? &operation : nullptr;
}

bool SortedSignature::is_handed_over(const rules::Terms& terms, const rules::Rule& rule) const {
  const Operation* const callee = applied(terms, rule.right);
  return callee != nullptr && callee->is_builtin && callee->is_multiset();
}

std::vector<TermId> SortedSignature::operands(const rules::Terms& terms, TermId term) const {
  if (!operations_[terms.value(term)].associative) return terms.children(term);
  return rules::operands_of(terms, term, terms.value(term));
}

}  // namespace trsc::lower::sorts
