#pragma once

#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "rules/signature.h"

namespace trsc::check {

using rules::SortId;

class SortOrder {
 public:
  explicit SortOrder(const rules::Signature& signature);

  /// Whether a variable's sort can keep it from matching: there are subsorts or overloads.
  bool matters() const { return matters_; }
  bool fits(SortId lower, SortId upper) const;
  /// Whether some sort fits both.
  bool meet(SortId one, SortId other) const;
  /// Whether one of the symbol's declarations gives such a result.
  bool can_give(const rules::Symbol& symbol, SortId sort) const;
  bool is_list(SortId sort) const;

 private:
  const std::unordered_set<SortId>& at_or_above(SortId sort) const;

  const std::vector<rules::Sort>& sorts_;
  std::vector<std::vector<SortId>> uppers_;
  bool matters_;
  mutable std::unordered_map<SortId, std::unordered_set<SortId>> closures_;
};

}  // namespace trsc::check
