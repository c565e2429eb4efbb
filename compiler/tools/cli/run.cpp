#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>

#include "driver/large_stack.h"
#include "tools/cli/commands.h"
#include "tools/cli/expected_terms.h"
#include "tools/cli/interpreter.h"
#include "tools/cli/machine_1997.h"
#include "tools/cli/printing_session.h"
#include "tools/cli/program_options.h"

namespace trsc::cli {
namespace {

/// Whether that is certain without waiting.
bool is_standard_input_empty() {
  struct stat input {};
  struct stat null {};
  if (fstat(STDIN_FILENO, &input) != 0) return false;
  if (S_ISCHR(input.st_mode)) return stat("/dev/null", &null) == 0 && input.st_rdev == null.st_rdev;
  pollfd pipe{STDIN_FILENO, POLLIN, 0};
  return S_ISFIFO(input.st_mode) && poll(&pipe, 1, 0) == 1 && pipe.revents == POLLHUP;
}

/// Any other option may give a term, or name a function.
readers::Input expected_input(const std::vector<std::string>& words) {
  const auto only_prints = [](const std::string& word) {
    return word == "--show-sort" || word == "--prefix-form" || word == "--stats";
  };
  if (!std::ranges::all_of(words, only_prints)) return readers::Input::Maybe;
  return is_standard_input_empty() ? readers::Input::Never : readers::Input::UnlessEvals;
}

/// Leaves the rules as they were read in `written`.
std::optional<flow::Program> translate(driver::Session& session, const Options& options,
                                       std::optional<rules::Specification>& written) {
  if (session.is_arm()) return session.translated();
  session.context().input = expected_input(options.passed_on);
  session.context().terms = expected_terms(options.passed_on);
  written = session.read();
  if (!written) return std::nullopt;
  session.check(*written);
  // A stuck call that ends the run is explained too.
  written->signature.observed.conditions =
      written->stuck == rules::Stuck::Error ||
      std::ranges::any_of(written->signature.symbols, &rules::Symbol::total);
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
