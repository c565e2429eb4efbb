#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <utility>
#include <vector>

#include "rules/specification.h"

namespace trsc::instrument {

/// For --explain: has the runtime keep the stuck calls that decide a condition, which no answer
/// shows. With N as the rule's index among those that were read:
///
///     A = B   becomes  $probe_sides(N, A, B), A = B, $probe_dismiss(N)
///     A != B  becomes  A != B, $probe_sides(N, A, B)
///
/// Equal terms of one call are computed once, so this repeats no work. The probes are no effects,
/// and the optimiser stays on.
class ConditionWatch {
 public:
  /// From the rules as read.
  explicit ConditionWatch(const rules::Specification& written);

  void add_probes(rules::Specification& lowered) const;

 private:
  /// The conditional rules, by file and offset.
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::size_t> rules_;
  std::vector<bool> has_match_;  ///< By rule.
  std::vector<bool> is_function_;
};

}  // namespace trsc::instrument
