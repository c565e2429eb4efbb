#include "driver/large_stack.h"
#include "readers/obj/obj_reader.h"
#include "tools/cli/commands.h"
#include "tools/cli/interpreter.h"
#include "tools/cli/machine_1997.h"
#include "tools/cli/printing_session.h"
#include "tools/cli/program_options.h"

namespace trsc::cli {
namespace {

/// Where the term starts in a word such as `--eval=TERM` or `-eTERM`.
std::optional<std::size_t> joined_term(std::string_view word) {
  for (const std::string_view flag : {"--eval=", "-e"}) {
    if (word.starts_with(flag) && word != flag) return flag.size();
  }
  return std::nullopt;
}

/// The runtime reads only prefix form, so the module's own parser translates each -e TERM.
bool translate_mixfix_terms(driver::Session& session, std::vector<std::string>& words) {
  readers::Context& context = session.context();
  std::optional<readers::MixfixInput> input;
  for (std::size_t i = 0; i < words.size() && words[i] != "--"; ++i) {
    std::optional<std::size_t> start = joined_term(words[i]);
    if (program_option_has_value(words[i]) && i + 1 < words.size()) {
      if (words[i] == "-e" || words[i] == "--eval") start = 0;
      ++i;
    }
    if (!start) continue;
    if (!input) {
      input.emplace(context, session.main_file());
      context.diagnostics = {};  // The file's warnings have been shown.
    }
    const std::uint32_t file = context.sources.add("-e", words[i].substr(*start));
    const auto prefix_form = input->to_prefix(context.sources, file, context.diagnostics);
    if (prefix_form) words[i].replace(*start, std::string::npos, *prefix_form);
  }
  return session.end_stage();
}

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
    if (!program) return fault;
    const bool is_mixfix = written && written->language.has_mixfix_input;
    return !is_mixfix || translate_mixfix_terms(session, words) ? done : fault;
  });
  if (!program || status != done) return status;
  // The rewriter gets the main thread, as a compiled one does.
  return interpret_words({session, *program, written ? &*written : nullptr}, std::move(words));
}

}  // namespace trsc::cli
