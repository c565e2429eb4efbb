#include "rules/analysis/sort_graph.h"

#include <cassert>
#include <unordered_set>

namespace trsc::rules {

SortGraph::SortGraph(const Signature& signature) {
  for (const Sort& sort : signature.sorts) add(sort);
  for (const auto& [lower, upper] : signature.subsorts) add_subsort(lower, upper);
}

SortId SortGraph::add(const Sort& sort) {
  Node& node = nodes_.emplace_back();
  node.may_be_empty = sort.form == Sort::Form::List;
  if (node.may_be_empty || sort.form == Sort::Form::NonemptyList) node.element = sort.first;
  return kind_links_.emplace_back(static_cast<SortId>(nodes_.size() - 1));
}

bool SortGraph::add_subsort(SortId lower, SortId upper) {
  assert(lower < size() && upper < size());
  if (std::ranges::count(nodes_[lower].uppers, upper) > 0) return false;
  nodes_[lower].uppers.push_back(upper);
  nodes_[upper].lowers.push_back(lower);
  const SortId joined = kind_of(upper);
  kind_links_[kind_of(lower)] = joined;
  if (!closures_.empty()) closures_.clear();
  return true;
}

const std::vector<SortId>& SortGraph::at_or_above(SortId sort) const {
  std::vector<SortId>& closure = closures_[sort];
  if (!closure.empty()) return closure;
  closure = {sort};
  std::vector<bool> seen(size());
  seen[sort] = true;
  for (std::size_t next = 0; next < closure.size(); ++next) {
    for (const SortId upper : nodes_[closure[next]].uppers) {
      if (!seen[upper]) closure.push_back(upper);
      seen[upper] = true;
    }
  }
  std::ranges::sort(closure);
  return closure;
}

bool SortGraph::is_subsort(SortId lower, SortId upper) const {
  if (lower == upper || upper == any_sort) return true;
  assert(lower < size() && upper < size());
  if (is_list(lower) && is_list(upper)) {
    return (nodes_[upper].may_be_empty || !nodes_[lower].may_be_empty) &&
           is_subsort(*nodes_[lower].element, *nodes_[upper].element);
  }
  return kind_of(lower) == kind_of(upper) && std::ranges::binary_search(at_or_above(lower), upper);
}

bool SortGraph::have_common_subsort(SortId one, SortId other) const {
  if (is_subsort(one, other) || is_subsort(other, one)) return true;
  if (is_list(one) && is_list(other)) return true;
  std::unordered_set<SortId> seen;
  for (std::vector<SortId> pending{one}; !pending.empty();) {
    const SortId sort = pending.back();
    pending.pop_back();
    if (is_subsort(sort, other)) return true;
    for (const SortId lower : nodes_[sort].lowers) {
      if (seen.insert(lower).second) pending.push_back(lower);
    }
  }
  return false;
}

SortId SortGraph::kind_of(SortId sort) const {
  while (kind_links_[sort] != sort) sort = kind_links_[sort] = kind_links_[kind_links_[sort]];
  return sort;
}

bool SortGraph::can_give(const Symbol& symbol, SortId sort) const {
  return std::ranges::any_of(
      symbol.profiles, [&](const Profile& profile) { return is_subsort(profile.result, sort); });
}

}  // namespace trsc::rules
