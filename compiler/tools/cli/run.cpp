#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <filesystem>
#include <fstream>

#include "backends/bytecode/bytecode.h"
#include "bytecode/format.h"
#include "driver/large_stack.h"
#include "rtrs.h"
#include "tools/cli/commands.h"
#include "tools/cli/expected_terms.h"
#include "tools/cli/interpreter.h"
#include "tools/cli/machine_1997.h"
#include "tools/cli/output.h"
#include "tools/cli/printing_session.h"
#include "tools/cli/program_options.h"
#include "tools/cli/runnable.h"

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

/// Leaves the rules as they were read in `written`. Plug-ins were made for the program as it is
/// compiled, whatever its input.
std::optional<arm::Program> compile_to_run(driver::Session& session, const Options& options,
                                           bool has_probes,
                                           std::optional<rules::Specification>& written) {
  if (session.is_arm() || has_program_option(options.passed_on, "--load"))
    return session.compiled();
  // Compiled code is kept, so it should not depend on which commands a file has today.
  if (options.native <= Native::Off) session.context().input = expected_input(options.passed_on);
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
  return session.compiled(*written, has_probes);
}

/// A pipe can be read only once, so only a plain file is looked at.
bool is_bytecode_file(const std::string& path) {
  std::error_code ignored;
  std::array<char, RTRS_MAGIC_SIZE> start{};
  return std::filesystem::is_regular_file(path, ignored) &&
         std::ifstream(path, std::ios::binary).read(start.data(), start.size()) &&
         bytecode::is_bytecode({start.data(), start.size()});
}

int run_bytecode(const Options& options) {
  if (options.native > Native::Off || options.strategy || options.order || options.stuck ||
      options.instrument) {
    return complain(
        "--native, --instrument, --strategy, --order and --stuck need rules, not bytecode",
        wrong_usage);
  }
  std::array<char, RTRS_MESSAGE_SIZE> message{};
  const rtrs_program* program = nullptr;
  const rtrs_status status = rtrs_program_load_file(options.specifications[0].c_str(), &program,
                                                    message.data(), message.size());
  if (status != RTRS_OK)
    return complain(message.data(), status == RTRS_OUT_OF_MEMORY ? limit_reached : fault);
  const std::unique_ptr<const rtrs_program, decltype(&rtrs_program_free)> owner(program,
                                                                                rtrs_program_free);
  return run_words(program, options.passed_on);
}

}  // namespace

int run(const Options& options) {
  if (options.machine == Machine::Of1997) return run_1997(options);
  if (is_bytecode_file(options.specifications[0])) return run_bytecode(options);
  PrintingSession session(options, options.specifications[0]);
  std::optional<rules::Specification> written;
  std::optional<Runnable> program;
  const int status = driver::on_large_stack([&] {
    const bool has_probes = options.instrument || needs_probes(options.passed_on);
    auto compiled = compile_to_run(session, options, has_probes, written);
    if (!compiled) return fault;
    program.emplace(session, std::move(*compiled), written ? has_probes : options.instrument,
                    options.native.value_or(Native::Off));
    program->prepare(has_program_option(options.passed_on, "--stats"));
    return done;
  });
  if (!program || status != done) return status;
  // The rewriter gets the main thread, as a compiled one does.
  return interpret_words(
      {session, program->blocks(), program->get(), written ? &*written : nullptr},
      options.passed_on);
}

}  // namespace trsc::cli
