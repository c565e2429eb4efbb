#include "backends/bytecode/loaded_program.h"

#include <array>
#include <stdexcept>

#include "backends/bytecode/bytecode.h"
#include "bytecode/load.h"

namespace trsc::bytecode {

LoadedProgram::LoadedProgram(const flow::Program& program)
    : LoadedProgram(program.name, whole_program(program), nullptr) {}

LoadedProgram::LoadedProgram(const flow::Program& program, const incremental::PatchLinks& links,
                             const rtrs_program* base)
    : LoadedProgram(program.name, patch(program, links), base) {}

LoadedProgram::LoadedProgram(const std::string& name, const std::string& bytes,
                             const rtrs_program* base) {
  const rtrs_load_request request{name.c_str(), bytes.data(), bytes.size(),
                                  base,         nullptr,      base != nullptr ? 1 : 0};
  std::array<char, RTRS_MESSAGE_SIZE> message{};
  const rtrs_program* loaded = nullptr;
  const rtrs_fault fault = rtrs_load(&request, &loaded, message.data());
  if (fault == RTRS_FAULT_MEMORY) throw std::length_error(message.data());
  if (fault != RTRS_FAULT_NONE) throw std::logic_error(message.data());
  program_.reset(loaded, [base](const rtrs_program* own) { rtrs_unload(own, base); });
}

}  // namespace trsc::bytecode
