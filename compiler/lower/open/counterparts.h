#pragma once

#include <optional>
#include <vector>

#include "lower/open/plug_in.h"

namespace trsc::lower {

/// Which parts of the whole are the base's.
struct Counterparts {
  Counterparts(const Stages& base, const Stages& whole);

  bool is_in_base(Place place) const {
    return place.file < base_files.size() && base_files[place.file].has_value();
  }

  std::vector<std::optional<std::uint32_t>> base_files;      ///< By the whole's files.
  std::vector<std::optional<rules::SymbolId>> base_symbols;  ///< By its lowered symbols.
  std::vector<bool> is_base_function;                        ///< By the base's symbols.
};

/// Reports where the plug-in would change its base in any other way than by rules for open
/// functions.
void check_plug_in(const Stages& base, const Stages& whole, const Counterparts& counterparts,
                   Diagnostics& diagnostics);

}  // namespace trsc::lower
