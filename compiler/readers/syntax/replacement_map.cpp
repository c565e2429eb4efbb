#include "readers/syntax/replacement_map.h"

#include <fmt/format.h>

#include <set>

namespace trsc::readers::syntax {

void restrict_replacement(Function& function, const std::vector<unsigned>& positions,
                          const Names& names, Diagnostics& diagnostics) {
  const std::set<unsigned> replacing(positions.begin(), positions.end());
  for (const unsigned position : replacing) {
    if (position >= 1 && position <= function.arity) continue;
    diagnostics.error(function.name.place,
                      fmt::format("'{}' has no argument {}", names[function.name.id], position));
  }
  for (unsigned argument = 0; argument < function.arity; ++argument) {
    if (!replacing.contains(argument + 1)) function.lazy_arguments.push_back(argument);
  }
}

}  // namespace trsc::readers::syntax
