#pragma once

#include <optional>
#include <vector>

#include "flow/program.h"
#include "support/digest.h"

namespace trsc::incremental {

/// Digests of a program's code, in which each symbol is its stored number and nothing else has a
/// number of the program's. So two functions with one digest do the same, in any two programs with
/// the same layouts, but for what their callees do.
struct CodeDigests {
  /// `stored` is by symbol. The program must have no fast functions yet.
  CodeDigests(const flow::Program& program, const std::vector<flow::SymbolId>& stored);

  std::vector<Digest> constants;                 ///< Of the values that are built with the engine.
  std::vector<std::optional<Digest>> functions;  ///< By symbol: of its function, with its loop.
};

}  // namespace trsc::incremental
