#include "lower/sorted/theory.h"

#include <algorithm>
#include <boost/pending/disjoint_sets.hpp>
#include <set>

namespace trsc::lower::sorted {
namespace {

bool always_applies(const rules::Rule& rule, const rules::Terms& terms) {
  std::set<TermId> seen;
  return rule.conditions.empty() && std::ranges::all_of(terms.children(rule.left), [&](TermId x) {
           return terms.kind(x) == Kind::Variable && !rule.variables[terms.value(x)].sort &&
                  seen.insert(x).second;
         });
}

}  // namespace

Theory::Theory(const rules::Specification& specification)
    : sorts_(specification.signature.sorts),
      is_jitty_(specification.strategy == rules::Strategy::Jitty) {
  order_sorts(specification.signature);
  for (const rules::Symbol& symbol : specification.signature.symbols) add_operation(symbol);
  read_tables(specification.signature);
  for (const rules::Rule& rule : specification.rules) {
    Operation& operation = operations_[specification.terms.value(rule.left)];
    operation.has_rules = true;
    operation.is_total |= always_applies(rule, specification.terms);
    for (const TermId operand : lone_operands(specification.terms, rule)) {
      operations_[specification.terms.value(operand)].has_rules = true;
    }
  }
}

void Theory::order_sorts(const rules::Signature& signature) {
  const auto own = static_cast<SortId>(sorts_.size());
  boost::disjoint_sets_with_storage<> components(own);
  for (const auto& [lower, upper] : signature.subsorts) {
    components.union_set(std::size_t{lower}, std::size_t{upper});
  }
  std::map<std::size_t, SortId> top_of_component;
  std::vector<std::vector<SortId>> parents(own);
  for (SortId sort = 0; sort < own; ++sort) {
    std::optional<SortId>& top = tops_.emplace_back();
    if (sorts_[sort].form == rules::Sort::Form::Named) {
      const auto next = static_cast<SortId>(own + top_of_component.size());
      top =
          top_of_component.try_emplace(components.find_set(std::size_t{sort}), next).first->second;
      parents[sort].push_back(*top);
    }
    canonical_.push_back(top && sorts_[sort].is_kind ? *top : sort);
  }
  const auto count = static_cast<SortId>(own + top_of_component.size());
  for (SortId top = own; top < count; ++top) {
    tops_.emplace_back(top);
    canonical_.push_back(top);
  }
  parents.resize(count);
  for (const auto& [lower, upper] : signature.subsorts) parents[lower].push_back(canonical_[upper]);
  above_.assign(count, std::vector<bool>(count));
  for (SortId sort = 0; sort < count; ++sort) {
    for (std::vector<SortId> pending{canonical_[sort]}; !pending.empty();) {
      const SortId reached = pending.back();
      pending.pop_back();
      if (above_[sort][reached]) continue;
      above_[sort][reached] = true;
      pending.insert(pending.end(), parents[reached].begin(), parents[reached].end());
    }
  }
}

void Theory::add_operation(const rules::Symbol& symbol) {
  Operation& operation = operations_.emplace_back();
  operation.arity = symbol.arity;
  operation.profiles = symbol.profiles;
  for (rules::Profile& profile : operation.profiles) {
    for (SortId& sort : profile.arguments) sort = canonical_[sort];
    profile.result = canonical_[profile.result];
  }
  const bool chains = symbol.axioms.associative;
  operation.associative = chains && symbol.strategy.empty();
  operation.is_stream = chains && !operation.associative;
  operation.is_branch = symbol.builtin == rules::Builtin::branch;
  operation.is_builtin = symbol.is_foreign();
  operation.is_total =
      symbol.builtin == rules::Builtin::is_int || symbol.builtin == rules::Builtin::is_string;
  operation.is_lazy = symbol.is_lazy();
  operation.identity = symbol.axioms.identity();
  operation.identity_on[0] = symbol.axioms.left_identity != no_term;
  operation.identity_on[1] = symbol.axioms.right_identity != no_term;
  if (!symbol.notation.empty() && symbol.builtin == rules::Builtin::int_neg) {
    operation.numeral = Operation::Numeral::Negation;
  } else if (symbol.builtin == rules::Builtin::successor) {
    operation.numeral = Operation::Numeral::Successor;
  }
}

void Theory::read_tables(const rules::Signature& signature) {
  for (const auto& [values, sort] : signature.value_sorts) {
    value_sorts_[rules::ValueSort::class_names[static_cast<int>(values)]].push_back(sort);
  }
  if (!value_sorts_.empty()) return;
  for (const char* values : {"negative", "zero", "positive"}) {
    if (signature.integer_sort) value_sorts_[values] = {*signature.integer_sort};
  }
  for (const char* values : {"character", "string"}) {
    if (signature.string_sort) value_sorts_[values] = {*signature.string_sort};
  }
}

std::optional<SortId> Theory::element_of(SortId list) const {
  if (is_named(list) || sorts_[list].form == rules::Sort::Form::Function) return std::nullopt;
  return sorts_[list].first;
}

bool Theory::spans_kinds(SymbolId symbol, std::size_t position) const {
  const std::vector<rules::Profile>& profiles = operations_[symbol].profiles;
  return std::ranges::any_of(profiles, [&](const rules::Profile& profile) {
    return top(profile.arguments[position]) != top(profiles[0].arguments[position]);
  });
}

const Operation* Theory::applied(const rules::Terms& terms, TermId term) const {
  if (terms.kind(term) != Kind::Apply || terms.value(term) >= operations_.size()) return nullptr;
  const Operation& operation = operations_[terms.value(term)];
  return operation.arity == terms.arity(term) && !operation.profiles.empty() ? &operation : nullptr;
}

std::vector<TermId> Theory::lone_operands(const rules::Terms& terms,
                                          const rules::Rule& rule) const {
  const auto may_vanish = [&](TermId operand, TermId identity) {
    if (terms.kind(operand) != Kind::Variable) return operand == identity;
    const std::optional<SortId> sort = rule.variables[terms.value(operand)].sort;
    const Operation* const constant = applied(terms, identity);
    return !sort || constant == nullptr ||
           std::ranges::any_of(constant->profiles, [&](const rules::Profile& profile) {
             return fits(profile.result, canonical(*sort));
           });
  };
  std::vector<TermId> found;
  for (TermId term = rule.left; operations_[terms.value(term)].identity != no_term;) {
    std::vector<TermId> kept = operands(terms, term);
    const TermId identity = operations_[terms.value(term)].identity;
    std::erase_if(kept, [&](TermId operand) { return may_vanish(operand, identity); });
    if (kept.size() != 1 || applied(terms, kept[0]) == nullptr) break;
    term = found.emplace_back(kept[0]);
  }
  return found;
}

std::vector<TermId> Theory::operands(const rules::Terms& terms, TermId term) const {
  if (!operations_[terms.value(term)].associative) return terms.children(term);
  std::vector<TermId> found;
  for (std::vector<TermId> pending{term}; !pending.empty();) {
    const TermId next = pending.back();
    pending.pop_back();
    if (terms.kind(next) == Kind::Apply && terms.value(next) == terms.value(term)) {
      pending.insert(pending.end(), {terms.child(next, 1), terms.child(next, 0)});
    } else {
      found.push_back(next);
    }
  }
  return found;
}

}  // namespace trsc::lower::sorted
