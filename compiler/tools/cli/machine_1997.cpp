#include "tools/cli/machine_1997.h"

#include <fmt/format.h>

#include <cstdlib>
#include <utility>

#include "backends/arm97/print.h"
#include "backends/arm97/program.h"
#include "backends/arm97/transform.h"
#include "driver/large_stack.h"
#include "tools/cli/interpreter.h"
#include "tools/cli/output.h"
#include "tools/cli/printing_session.h"
#include "tools/cli/program_options.h"

namespace trsc::cli {
namespace {

struct Minimal {
  rules::Specification source;
  arm97::System system;
};

std::optional<Minimal> read_minimal(driver::Session& session) {
  auto specification = session.read();
  if (!specification) return std::nullopt;
  Diagnostics& diagnostics = session.context().diagnostics;
  if (session.context().order == rules::Order::Written)
    diagnostics.warning({}, "the 1997 machine goes by specificity, whatever --order says");
  auto system = arm97::transform(*specification, diagnostics);
  if (!session.end_stage() || !system) return std::nullopt;
  return Minimal{std::move(*specification), std::move(*system)};
}

/// A rewriter's command line, divided between the machine and the runtime.
struct Request {
  /// The options must be valid ones.
  explicit Request(const Words& passed_on) {
    auto word = passed_on.begin();
    for (; word != passed_on.end() && *word != "--"; ++word) {
      const auto first = word;
      const std::string flag = word->substr(0, word->find('='));
      const std::string value =
          program_option_has_value(*word) ? *++word : word->substr(word->find('=') + 1);
      if (*first == "--trace") {
        settings.traces = true;
      } else if (flag == "--trace-width") {
        settings.trace_width = std::strtoull(value.c_str(), nullptr, 10);
      } else if (flag == "--max-steps") {
        settings.most_transitions = std::strtoull(value.c_str(), nullptr, 10);
      } else if (flag == "--trace" || flag == "--profile" || flag == "--explain") {
        refused = *first;
      } else {
        words.insert(words.end(), first, word + 1);
      }
    }
    words.insert(words.end(), word, passed_on.end());
  }

  arm97::Settings settings;
  Words words;          ///< For the runtime.
  std::string refused;  ///< An option about the user's rules, which the machine no longer has.
};

}  // namespace

std::optional<std::string> text_for_1997(driver::Session& session, Emit emit) {
  const auto minimal = read_minimal(session);
  if (!minimal) return std::nullopt;
  if (emit == Emit::Arm97) return arm97::Table(minimal->system).print();
  std::string text = arm97::print(minimal->system, minimal->source, session.context().diagnostics);
  return session.end_stage() ? std::optional(std::move(text)) : std::nullopt;
}

int run_1997(const Options& options) {
  if (!are_valid_program_options("trsc run", options.passed_on)) return wrong_usage;
  Request request(options.passed_on);
  if (options.instrument) request.refused = "--instrument";
  if (!request.refused.empty())
    return complain(request.refused + " doesn't go with --machine=1997", wrong_usage);
  std::optional<arm97::Program> program;
  int status = driver::on_large_stack([&] {
    PrintingSession session(options, options.specifications[0]);
    auto minimal = read_minimal(session);
    if (!minimal) return fault;
    program.emplace(std::move(minimal->source), minimal->system, session.context().sources,
                    request.settings);
    return done;
  });
  if (!program || status != done) return status;
  status = run_words(program->get(), std::move(request.words));
  if (has_program_option(options.passed_on, "--stats") && status != wrong_usage)
    write_message(fmt::format("{:20}{}\n", "transitions:", program->transitions()));
  return status;
}

}  // namespace trsc::cli
