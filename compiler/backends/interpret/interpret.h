#pragma once

#include <vector>

#include "backends/interpret/bytecode.h"
#include "flow/description.h"
#include "flow/program.h"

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

}  // namespace trsc::interpret
