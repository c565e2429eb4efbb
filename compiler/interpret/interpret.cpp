#include "interpret/interpret.h"

#include "interpret/execute.h"

namespace trsc::interpret {

LoadedProgram::LoadedProgram(const flow::Program& program)
    : description_(program),
      bytecode_(assemble(program)),
      parts_(program.part_count, execute_part) {
  description_.head.parts = parts_.data();
  description_.head.interpreter = &bytecode_;
}

int run_main(const flow::Program& program, std::vector<std::string> arguments) {
  const LoadedProgram loaded(program);
  return run_main(loaded.get(), std::move(arguments));
}

int run_main(const rtrs_program* program, std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "trsc run");
  std::vector<char*> words;
  words.reserve(arguments.size() + 1);
  for (std::string& argument : arguments) words.push_back(argument.data());
  words.push_back(nullptr);
  return rtrs_main(program, static_cast<int>(arguments.size()), words.data());
}

}  // namespace trsc::interpret
