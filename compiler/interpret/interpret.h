#pragma once

#include <string>
#include <vector>

#include "flow/description.h"
#include "flow/program.h"
#include "interpret/bytecode.h"

namespace trsc::interpret {

/// What the runtime takes for a compiled program. `program` must outlive it.
class LoadedProgram {
 public:
  explicit LoadedProgram(const flow::Program& program);

  const rtrs_program* get() const { return &description_.head; }

 private:
  flow::Description description_;
  Bytecode bytecode_;
  std::vector<rtrs_part*> parts_;
};

/// Runs a compiled program's command line, without its first word, and gives the exit status.
int run_main(const flow::Program& program, std::vector<std::string> arguments);
int run_main(const rtrs_program* program, std::vector<std::string> arguments);

}  // namespace trsc::interpret
