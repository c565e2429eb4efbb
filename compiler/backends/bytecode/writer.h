#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "bytecode/format.h"
#include "flow/program.h"

namespace trsc::bytecode {

/// The body of a file, as it is written.
struct Writer {
  const flow::Program& program;
  rtrs_bytecode_form form;
  std::vector<flow::SymbolId> file_symbols;  ///< By symbol: its number in the file.
  std::vector<bool> is_borrowed;             ///< Likewise: whether the base has its code.
  std::string bytes;

  void number(std::uint64_t value);
  void text(std::string_view value);
  void symbol(flow::SymbolId id) { number(file_symbols[id]); }
  void runtime_symbol(unsigned id);
  void operand(flow::Operand value);
};

/// The last section, with the primitives, and each function's declaration and blocks.
void write_functions(Writer& out);

}  // namespace trsc::bytecode
