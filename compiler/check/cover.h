#pragma once

#include <optional>
#include <span>
#include <vector>

#include "check/system.h"

namespace trsc::check {

/// Matches one rule's patterns against another's terms, whose variables stay unknown. When it says
/// yes, that holds of every instance; it may say no in doubt.
class Cover {
 public:
  Cover(System& system, const Rule& general, const Rule& special);

  bool matches(TermId pattern, TermId term);
  /// Whether each condition of the general rule is one of the special rule's, after a match.
  bool has_conditions();
  /// What a variable of the general rule has matched: one term, or a run of a list.
  const std::vector<TermId>& binding(TermId variable) const;

 private:
  using Run = std::span<const TermId>;

  bool bind(TermId variable, Run run);
  bool matches_run(Run patterns, Run elements);
  bool has_sort(TermId term, SortId sort);
  bool is_nonempty(Run run) const;
  void undo_to(std::size_t mark);

  System& system_;
  const rules::Terms& terms_;
  const Rule& general_;
  const Rule& special_;
  std::vector<std::optional<std::vector<TermId>>> bindings_;
  std::vector<std::uint32_t> trail_;
};

}  // namespace trsc::check
