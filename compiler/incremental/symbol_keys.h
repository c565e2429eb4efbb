#pragma once

#include <cstdint>
#include <vector>

#include "arm/program.h"

namespace trsc::incremental {

/// Tells a symbol from the others in a way that an edit elsewhere leaves alone, as its number does
/// not. It is only a guess at which symbols of two versions are the same: a wrong one costs speed.
using SymbolKey = std::uint64_t;

/// A helper that a pass has made goes by the function that first mentions it.
std::vector<SymbolKey> symbol_keys(const arm::Program& program);

/// For the symbols that later stages have added.
void add_later_keys(const rules::Signature& signature, std::vector<SymbolKey>& keys);

}  // namespace trsc::incremental
