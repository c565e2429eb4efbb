#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "incremental/manifest.h"

/// Runs an edited specification over the compiled code of an earlier version, its *base*.
///
/// The edited one is compiled whole, as always, but with the base's layouts, and each symbol is
/// stored in terms under the base's number for it. A function whose blocks then come out the same
/// is *borrowed*: the base's code is a transcription of just those blocks. All else is a *patch* of
/// bytecode. So no analysis has to know what the optimiser relied on; it shows in the blocks.
///
/// The base is *patchable*: its calls look whether the callee has been replaced. The few that
/// don't are borrowed only with their callees.
namespace trsc::incremental {

/// Before the optimiser. Gives the program the base's layouts, with any symbols of theirs that it
/// has lost, and their keys. False if the base's layouts don't suit it.
bool adopt_layouts(arm::Program& program, std::vector<SymbolKey>& keys, const Manifest& base);

struct PatchLinks {
  std::vector<flow::SymbolId> stored_numbers;  ///< By symbol.
  std::vector<bool> is_borrowed;               ///< Likewise.
  /// A constant, and the base's that has the same value.
  std::vector<std::pair<unsigned, unsigned>> aliases;
};

/// Adds the rest of the base's lost symbols. Gives nothing if its code can't serve the program.
std::optional<PatchLinks> link_to_base(flow::Program& program, std::vector<SymbolKey> keys,
                                       const Manifest& base);

}  // namespace trsc::incremental
