#include "lower/sorts/sort_automaton.h"

#include <algorithm>
#include <iterator>

#include "lower/sorts/observed_sorts.h"

namespace trsc::lower::sorts {

using rules::Profile;

SortAutomaton SortAutomaton::for_rules(const SortedSignature& sorted,
                                       const rules::Specification& specification) {
  const SortAutomaton full(sorted, ~SortSet(sorted.sort_count()));
  return {sorted, observed_sorts(sorted, full, specification)};
}

SortAutomaton::SortAutomaton(const SortedSignature& sorted, SortSet observed)
    : sorted_(sorted),
      observed_(std::move(observed)),
      stuck_(sorted.symbol_count()),
      members_(sorted.sort_count()) {
  inhabit(type_of({}));
  for (SortId sort = 0; sort < sorted.sort_count(); ++sort) {
    const bool is_kind = sorted.canonical(sort) == sorted.top(sort);
    inhabit(least_types_.emplace_back(is_kind ? type_of({}) : type_of({sort})));
  }
  for (const auto& [values, sorts] : sorted.value_sorts()) {
    inhabit(value_types_[values] = type_of(sorts));
  }
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) add_cases(symbol);
  find_inhabited_types();
}

Type SortAutomaton::type_of(const std::vector<SortId>& sorts) {
  SortSet set(sorted_.sort_count());
  for (const SortId sort : sorts) {
    if (!sorted_.is_named(sort)) continue;
    set |= sorted_.above(sort) & observed_;
    set[sorted_.top(sort)] = true;
  }
  return intern(std::move(set));
}

Type SortAutomaton::intern(SortSet set) {
  const auto [entry, is_new] = type_numbers_.try_emplace(set, static_cast<Type>(types_.size()));
  if (is_new) {
    const auto next_key = static_cast<int>(key_numbers_.size());
    keys_.push_back(key_numbers_.try_emplace(set & observed_, next_key).first->second);
    types_.push_back(std::move(set));
  }
  return entry->second;
}

void SortAutomaton::add_cases(SymbolId symbol) {
  const Operation& operation = sorted_.operation(symbol);
  std::vector<std::vector<Case>>& groups = cases_.emplace_back();
  if (operation.arity == 0) {
    std::vector<SortId> sorts;
    for (const Profile& profile : operation.profiles) sorts.push_back(profile.result);
    groups.push_back({{{}, type_of(sorts)}});
    return;
  }
  for (const std::vector<Profile>& group : groups_of(sorted_, operation, observed_)) {
    groups.emplace_back();
    for (const Profile& profile : group) {
      groups.back().push_back({profile.arguments, type_of({profile.result})});
    }
  }
}

void SortAutomaton::inhabit(Type type) {
  if (!all_.insert(type).second) return;
  for (SortId sort = 0; sort < members_.size(); ++sort) {
    if (has(type, sort)) members_[sort].insert(type);
  }
}

void SortAutomaton::find_inhabited_types() {
  for (std::size_t known = 0; known != all_.size();) {
    known = all_.size();
    for (SymbolId symbol = 0; symbol < sorted_.symbol_count(); ++symbol) {
      const Operation& operation = sorted_.operation(symbol);
      if (operation.is_total) continue;
      stuck_[symbol] = apply(symbol, std::vector<Types>(operation.arity, all_));
      for (const Type type : stuck_[symbol]) inhabit(type);
    }
  }
}

bool SortAutomaton::has(Type type, SortId sort) const {
  return !sorted_.is_named(sort) || types_[type][tested_as(sorted_.canonical(sort))];
}

bool SortAutomaton::all_have(const Types& types, SortId sort) const {
  return std::ranges::all_of(types, [&](Type type) { return has(type, sort); });
}

bool SortAutomaton::any_has(const Types& types, SortId sort) const {
  return std::ranges::any_of(types, [&](Type type) { return has(type, sort); });
}

Types SortAutomaton::with(const Types& types, SortId sort) const {
  Types found;
  std::ranges::copy_if(types, std::inserter(found, found.end()),
                       [&](Type type) { return has(type, sort); });
  return found;
}

Types SortAutomaton::refinements(Type type) const {
  Types found;
  const std::size_t some_sort = types_[type].find_first();
  for (const Type other : some_sort == SortSet::npos ? all_ : members_[some_sort]) {
    if (types_[type].is_subset_of(types_[other])) found.insert(other);
  }
  return found;
}

Types SortAutomaton::declared(Head head) const {
  if (const ValueClass* const values = std::get_if<ValueClass>(&head)) {
    const auto found = value_types_.find(*values);
    return found == value_types_.end() ? Types{} : Types{found->second};
  }
  const SymbolId symbol = std::get<SymbolId>(head);
  const Operation& operation = sorted_.operation(symbol);
  if (operation.is_total || !has_memberships(head)) return stuck_[symbol];
  return by_declarations(symbol, std::vector<Types>(operation.arity, all_));
}

Types SortAutomaton::with_memberships(Head head, Types declared) const {
  const auto found = narrowed_.find(head);
  if (found == narrowed_.end()) return declared;
  Types types = declared;
  for (const auto& [type, narrower] : found->second) {
    if (declared.contains(type)) add_all(types, narrower);
  }
  return types;
}

bool SortAutomaton::is_above(Type type, SortId sort) const {
  if (!has(type, sorted_.top(sort)) || has(type, sort)) return false;
  const SortSet others = types_[type] - sorted_.above(sort);
  for (auto other = others.find_first(); other != SortSet::npos; other = others.find_next(other)) {
    if (sorted_.top(static_cast<SortId>(other)) == sorted_.top(sort)) return false;
  }
  return true;
}

Types SortAutomaton::add_membership(Head head, const Types& matched, SortId sort) {
  Types subjects;
  for (const Type first : declared(head)) {
    for (const Type type : intersection(with_memberships(head, {first}), matched)) {
      if (!is_above(type, sort)) continue;
      subjects.insert(type);
      // A value has a sort in each module, and keeps those of the others.
      const Type narrower = intern(types_[first] | types_[least_type(sort)]);
      narrowed_[head][first].insert(narrower);
      inhabit(narrower);
    }
  }
  return subjects;
}

Types SortAutomaton::apply(SymbolId symbol, std::span<const Types> arguments) const {
  if (!has_memberships(symbol)) return by_declarations(symbol, arguments);
  std::vector<Types> given(arguments.begin(), arguments.end());
  // Memberships of a part of a chain don't count towards the whole.
  for (const auto& [declared, narrower] : narrowed_.at(symbol)) {
    for (std::size_t i = 0; sorted_.operation(symbol).associative && i < given.size(); ++i) {
      if (!intersection(arguments[i], narrower).empty()) given[i].insert(declared);
    }
  }
  return with_memberships(symbol, by_declarations(symbol, given));
}

Types SortAutomaton::by_declarations(SymbolId symbol, std::span<const Types> arguments) const {
  Types results;
  for (const std::vector<Case>& group : cases_[symbol]) {
    for (const Case& each : group) {
      bool may_fit = true;
      bool must_fit = true;
      for (std::size_t i = 0; i < arguments.size() && may_fit; ++i) {
        const SortId sort = each.arguments[i];
        // Only the types of the case's kind can tell. An unknown argument has many others.
        const Types given = arguments[i] == all_ ? of_sort(sorted_.top(sort))
                                                 : with(arguments[i], sorted_.top(sort));
        may_fit = any_has(given, sort);
        must_fit = must_fit && all_have(given, sort);
      }
      if (may_fit) results.insert(each.result);
      if (may_fit && must_fit) break;
    }
  }
  return results;
}

Types SortAutomaton::domain(SymbolId symbol, std::size_t position) const {
  Types found;
  for (const auto& group : cases_[symbol]) {
    add_all(found, of_sort(sorted_.top(group[0].arguments[position])));
  }
  return found;
}

Types SortAutomaton::declared_domain(SymbolId symbol, std::size_t position) const {
  Types found;
  for (const Profile& profile : sorted_.operation(symbol).profiles) {
    const SortId sort = profile.arguments[position];
    add_all(found, of_sort(sorted_.element_of(sort).value_or(sort)));
  }
  return found;
}

Types intersection(const Types& a, const Types& b) {
  if (a.size() > b.size()) return intersection(b, a);
  Types both;
  for (const Type type : a) {
    if (b.contains(type)) both.insert(both.end(), type);
  }
  return both;
}

}  // namespace trsc::lower::sorts
