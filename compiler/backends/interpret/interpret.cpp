#include "backends/interpret/interpret.h"

#include "backends/interpret/execute.h"

namespace trsc::interpret {

LoadedProgram::LoadedProgram(const flow::Program& program)
    : description_(program),
      bytecode_(assemble(program)),
      parts_(program.part_count, execute_part) {
  description_.head.parts = parts_.data();
  description_.head.interpreter = &bytecode_;
}

}  // namespace trsc::interpret
