#include "backends/bytecode/loaded_program.h"
#include "tools/cli/commands.h"
#include "tools/cli/interpreter.h"
#include "tools/lsp/serve.h"

namespace trsc::cli {

int serve_editor(const Options& options) {
  const auto interpret = [](driver::Session& session, const flow::Program& program, Words words) {
    const bytecode::LoadedProgram loaded(program);
    return interpret_words({session, program, loaded.get()}, std::move(words));
  };
  return lsp::serve({options, options.limits, interpret});
}

}  // namespace trsc::cli
