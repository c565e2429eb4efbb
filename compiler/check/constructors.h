#pragma once

#include <map>
#include <vector>

#include "check/system.h"

namespace trsc::check {

/// Which symbols an argument's normal forms are meant to start with: those that have no rules, and
/// those that patterns match.
class Constructors {
 public:
  explicit Constructors(const System& system);

  bool contains(SymbolId id) const { return is_member_[id]; }
  /// The declared ones whose results fit one of the sorts.
  const std::vector<SymbolId>& of_sorts(const std::vector<SortId>& sorts);
  /// Without sorts: those that stand, directly or through others, in a place where some pattern
  /// has this one.
  const std::vector<SymbolId>& siblings(SymbolId id) { return families_[family(id)]; }

 private:
  SymbolId family(SymbolId id);
  void find_families();

  const System& system_;
  std::vector<bool> is_member_;
  std::map<std::pair<SymbolId, std::uint32_t>, SymbolId> matched_at_;  ///< By symbol and argument.
  std::vector<SymbolId> parents_;
  std::map<SymbolId, std::vector<SymbolId>> families_;
  std::map<std::vector<SortId>, std::vector<SymbolId>> by_sorts_;
};

}  // namespace trsc::check
