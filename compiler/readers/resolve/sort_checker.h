#pragma once

#include <optional>
#include <vector>

#include "readers/resolve/term_resolver.h"

namespace trsc::readers::resolve {

/// A sort, as far as it is known.
struct KnownSort {
  std::optional<SortId> sort;
  bool loose = false;  ///< Only its connected component is known.
  /// The same as the generic checker knows it.
  std::optional<std::uint32_t> type = std::nullopt;
};

/// Checks a term against the sort of its place, up to connected components, and gives undeclared
/// variables the sorts of their places. Returns the term's own sort.
KnownSort check_sorts(Declarations& declarations, const ResolvedTerm& resolved, KnownSort wanted,
                      std::vector<RuleVariable>& variables);

}  // namespace trsc::readers::resolve
