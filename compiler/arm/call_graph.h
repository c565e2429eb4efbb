#pragma once

#include <cstddef>
#include <unordered_map>
#include <vector>

#include "arm/program.h"

namespace trsc::arm {

/// Who calls whom, with the functions in groups that call each other.
class CallGraph {
 public:
  explicit CallGraph(const Program& program);

  /// A group comes after all that it calls, and functions that call each other lie close.
  const std::vector<std::vector<SymbolId>>& groups() const { return groups_; }
  const std::vector<SymbolId>& callees(SymbolId function) const { return callees_[function]; }
  bool same_group(SymbolId a, SymbolId b) const { return group_of_[a] == group_of_[b]; }
  /// The members of the groups that no other group calls.
  std::vector<SymbolId> roots() const;
  bool is_recursive(SymbolId function) const;

 private:
  void find_groups(SymbolId root, std::vector<std::size_t>& low);

  std::vector<std::vector<SymbolId>> callees_;
  std::vector<std::size_t> group_of_;
  std::vector<std::vector<SymbolId>> groups_;
};

}  // namespace trsc::arm
