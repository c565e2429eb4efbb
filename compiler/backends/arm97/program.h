#pragma once

#include "backends/arm97/machine.h"
#include "flow/description.h"
#include "support/sources.h"

namespace trsc::arm97 {

/// What the runtime takes for a compiled program. It knows only the user's symbols, and gives each
/// input term to the machine as it was written.
class Program {
 public:
  Program(rules::Specification specification, const System& system, const Sources& sources,
          const Settings& settings);

  const rtrs_program* get() const { return &description_.head; }
  std::uint64_t transitions() const { return machine_.transitions; }

 private:
  rtrs_word add_token(SymbolId symbol, SymbolId owner);
  Step link(const Instruction& instruction, SymbolId owner);

  Table table_;
  flow::Program shell_;
  flow::Description description_;
  Machine machine_;
  rtrs_part* part_ = execute;
};

}  // namespace trsc::arm97
