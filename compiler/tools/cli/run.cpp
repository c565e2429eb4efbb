#include "driver/large_stack.h"
#include "tools/cli/commands.h"
#include "tools/cli/interpreter.h"
#include "tools/cli/machine_1997.h"
#include "tools/cli/printing_session.h"
#include "tools/cli/program_options.h"

namespace trsc::cli {
namespace {

/// Leaves the rules as they were read in `written`.
std::optional<flow::Program> translate(driver::Session& session, const Options& options,
                                       std::optional<rules::Specification>& written) {
  if (session.is_arm()) return session.translated();
  written = session.read();
  if (!written) return std::nullopt;
  session.check(*written);
  if (has_program_option(options.passed_on, "--explain")) {
    written->signature.observed.conditions = written->signature.observed.stuck_calls = true;
  }
  return session.translated(*written, options.instrument || needs_probes(options.passed_on));
}

}  // namespace

int run(const Options& options) {
  if (options.machine == Machine::Of1997) return run_1997(options);
  std::optional<flow::Program> program;
  std::vector<std::string> words = options.passed_on;
  std::optional<rules::Specification> written;
  PrintingSession session(options, options.specifications[0]);
  const int status = driver::on_large_stack([&] {
    program = translate(session, options, written);
    return program ? done : fault;
  });
  if (!program || status != done) return status;
  // The rewriter gets the main thread, as a compiled one does.
  return interpret_words({session, *program, written ? &*written : nullptr}, std::move(words));
}

}  // namespace trsc::cli
