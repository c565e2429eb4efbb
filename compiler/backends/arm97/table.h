#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "backends/arm97/system.h"

namespace trsc::arm97 {

/// The instructions of the paper's section 4.3.
enum class Operation : std::uint8_t {
  Match,
  CopyA,
  CopyT,
  Push,
  ADrop,
  TDrop,
  Skip,
  Retract,
  Build,
  Goto,
  Recycle,
};

struct Instruction {
  Operation operation = Operation::Recycle;
  SymbolId symbol = 0;      ///< What is matched, pushed or built.
  std::uint32_t count = 0;  ///< Of terms; in Match and Build, the symbol's arity.
  SymbolId target = 0;      ///< Where Match and Goto go on.

  bool ends_sequence() const {
    return operation == Operation::Goto || operation == Operation::Recycle;
  }
};

/// The program table: a sequence of instructions for each symbol.
struct Table {
  /// The system must be minimal, stratified and simply complete.
  explicit Table(const System& system);

  std::vector<Symbol> symbols;
  std::vector<Instruction> code;
  std::vector<std::size_t> starts;  ///< For each symbol, an index into `code`.

  /// The symbol's name, with bars if it needs them.
  std::string name(SymbolId symbol) const;
  std::string text(const Instruction& instruction) const;
  std::string print() const;
};

}  // namespace trsc::arm97
