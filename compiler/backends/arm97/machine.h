#pragma once

#include <atomic>
#include <cstdint>
#include <string>
#include <vector>

#include "backends/arm97/table.h"
#include "text/output.h"

namespace trsc::arm97 {

// The control stack is the runtime's, and its tokens stand for symbols.
/// Under it lies an input term, as written.
inline constexpr unsigned start_token = RTRS_FIRST_RETURN;
/// Under it lies the number of a variable or symbol that the input brought.
inline constexpr unsigned foreign_token = start_token + 1;
/// One for each of the user's symbols, and then one for each push, which knows whose rule it is.
inline constexpr unsigned first_symbol_address = start_token + 2;

/// A constant's word, or else the header of the symbol's nodes. The machine uses no layouts.
inline rtrs_word word_of(unsigned symbol, unsigned arity) {
  return arity == 0 ? RTRS_IMMEDIATE(RTRS_CONSTANT_KIND, symbol) : RTRS_HEADER(symbol, arity);
}

/// An instruction with its operands in the runtime's terms.
struct Step {
  Operation operation = Operation::Recycle;
  std::uint32_t count = 0;
  rtrs_word word = 0;  ///< A constant, a node's header, or a token to push.
  const Step* target = nullptr;
};

struct Settings {
  bool traces = false;
  std::size_t trace_width = 120;                ///< The bytes that a trace shows of a term.
  std::uint64_t most_transitions = UINT64_MAX;  ///< For one input term.
};

/// What all engines of a run share. It is the `interpreter` of their program.
struct Machine {
  struct Resumption {
    SymbolId symbol;
    const Step* first;
  };

  const Table* table = nullptr;
  std::vector<Step> steps;              ///< One for each of the table's instructions.
  std::vector<Resumption> resumptions;  ///< From first_symbol_address.
  std::vector<rtrs_word> owners;        ///< For each step, the token of the user's function.

  Settings settings;
  std::vector<std::string> names, texts;  ///< If it traces: of the symbols, and of the steps.
  mutable std::atomic<std::uint64_t> transitions = 0;
};

/// What one engine has beside its control stack. The argument stack is the engine's own.
struct State {
  rtrs_roots traversal;
  bool is_open;
  rtrs_output line;           ///< Of the trace.
  std::uint64_t transitions;  ///< For the current term.
  std::uint64_t reported;     ///< How many of them Machine::transitions has.
};

/// The machine, as the one part of a program.
void execute(rtrs_machine* registers);

}  // namespace trsc::arm97
