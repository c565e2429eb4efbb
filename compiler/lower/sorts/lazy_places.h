#pragma once

#include <algorithm>

#include "rules/signature.h"

namespace trsc::lower::sorts {

/// Whether the symbol's `strat` leaves this argument out. An answer then shows it as it is written,
/// so it must hold none of the pass's helper functions.
inline bool stays_as_written(const rules::Symbol& symbol, std::size_t position) {
  return !symbol.strategy.empty() && std::ranges::count(symbol.strategy, position + 1) == 0;
}

}  // namespace trsc::lower::sorts
