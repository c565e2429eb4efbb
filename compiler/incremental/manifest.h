#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "flow/program.h"
#include "incremental/symbol_keys.h"
#include "support/digest.h"

namespace trsc::incremental {

/// What a later version of a specification must know of this one's compiled code, to borrow it.
struct Manifest {
  struct Symbol {
    SymbolKey key = 0;
    unsigned arity = 0;
    std::optional<Digest> code;  ///< If it is a function.
  };

  std::vector<Symbol> symbols;
  std::vector<arm::Layout> layouts;
  std::vector<Digest> constants;
  // What its fast functions take for granted of the whole program.
  bool has_typed_fields = false;
  bool has_suspensions = false;
};

/// Of a patchable program that has no fast functions yet.
Manifest manifest_of(const flow::Program& program, std::vector<SymbolKey> keys);

/// Only the trsc that wrote the words can read them.
std::vector<std::uint32_t> to_words(Manifest manifest);
Manifest from_words(std::span<const std::uint32_t> words);

}  // namespace trsc::incremental
