#include "check/sort_order.h"

#include <algorithm>

namespace trsc::check {

using Form = rules::Sort::Form;

SortOrder::SortOrder(const rules::Signature& signature)
    : sorts_(signature.sorts), uppers_(sorts_.size()), matters_(!signature.subsorts.empty()) {
  for (const auto& [lower, upper] : signature.subsorts) uppers_[lower].push_back(upper);
  for (const rules::Symbol& symbol : signature.symbols) matters_ |= symbol.profiles.size() > 1;
}

const std::unordered_set<SortId>& SortOrder::at_or_above(SortId sort) const {
  const auto [entry, is_new] = closures_.try_emplace(sort);
  if (!is_new) return entry->second;
  for (std::vector<SortId> pending{sort}; !pending.empty();) {
    const SortId next = pending.back();
    pending.pop_back();
    if (!entry->second.insert(next).second) continue;
    pending.insert(pending.end(), uppers_[next].begin(), uppers_[next].end());
  }
  return entry->second;
}

bool SortOrder::is_list(SortId sort) const {
  return sorts_[sort].form == Form::List || sorts_[sort].form == Form::NonemptyList;
}

bool SortOrder::fits(SortId lower, SortId upper) const {
  if (lower == upper) return true;
  if (!is_list(lower) || !is_list(upper)) return at_or_above(lower).contains(upper);
  return (sorts_[upper].form == Form::List || sorts_[lower].form == Form::NonemptyList) &&
         fits(sorts_[lower].first, sorts_[upper].first);
}

bool SortOrder::meet(SortId one, SortId other) const {
  if (fits(one, other) || fits(other, one) || (is_list(one) && is_list(other))) return true;
  for (SortId sort = 0; sort < sorts_.size(); ++sort) {
    if (fits(sort, one) && fits(sort, other)) return true;
  }
  return false;
}

bool SortOrder::can_give(const rules::Symbol& symbol, SortId sort) const {
  return std::ranges::any_of(
      symbol.profiles, [&](const rules::Profile& profile) { return fits(profile.result, sort); });
}

}  // namespace trsc::check
