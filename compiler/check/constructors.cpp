#include "check/constructors.h"

#include <algorithm>

namespace trsc::check {

Constructors::Constructors(const System& system) : system_(system) {
  const rules::Terms& terms = system.terms;
  for (SymbolId id = 0; id < system.specification.signature.symbols.size(); ++id) {
    // A reader's own constants, such as the variables of a `reduce`, have no place.
    is_member_.push_back(system.is_constructor(id) &&
                         system.symbol(id).place.file != Place::no_file);
    parents_.push_back(id);
  }
  for (const Rule& rule : system.specification.rules) {
    for (std::vector<TermId> pending = patterns_of(rule); !pending.empty();) {
      const TermId term = pending.back();
      pending.pop_back();
      for (std::uint32_t i = 0; i < terms.arity(term); ++i) {
        const TermId child = pending.emplace_back(terms.child(term, i));
        if (terms.kind(child) != Kind::Apply || system.is_special(terms.value(child))) continue;
        is_member_[terms.value(child)] = true;
        if (terms.kind(term) != Kind::Apply) continue;
        matched_at_.try_emplace({terms.value(term), i}, terms.value(child));
      }
    }
  }
  find_families();
}

void Constructors::find_families() {
  const rules::Terms& terms = system_.terms;
  for (TermId term = 0; term < terms.size(); ++term) {
    for (std::uint32_t i = 0; terms.kind(term) == Kind::Apply && i < terms.arity(term); ++i) {
      const TermId child = terms.child(term, i);
      if (terms.kind(child) != Kind::Apply || !contains(terms.value(child))) continue;
      const auto matched = matched_at_.find({terms.value(term), i});
      if (matched == matched_at_.end()) continue;
      const SymbolId joined = family(matched->second);
      parents_[family(terms.value(child))] = joined;
    }
  }
  for (SymbolId id = 0; id < parents_.size(); ++id) {
    if (contains(id)) families_[family(id)].push_back(id);
  }
}

SymbolId Constructors::family(SymbolId id) {
  while (parents_[id] != id) id = parents_[id] = parents_[parents_[id]];
  return id;
}

const std::vector<SymbolId>& Constructors::of_sorts(const std::vector<SortId>& sorts) {
  const auto [entry, is_new] = by_sorts_.try_emplace(sorts);
  for (SymbolId id = 0; is_new && id < is_member_.size(); ++id) {
    const auto fits = [&](SortId sort) { return system_.sorts.can_give(system_.symbol(id), sort); };
    if (contains(id) && std::ranges::any_of(sorts, fits)) entry->second.push_back(id);
  }
  return entry->second;
}

}  // namespace trsc::check
