#include "cli/machine_1997.h"

#include <fmt/core.h>

#include <utility>

#include "arm97/print.h"
#include "arm97/program.h"
#include "arm97/transform.h"
#include "cli/large_stack.h"
#include "cli/output.h"
#include "cli/program_options.h"
#include "interpret/interpret.h"

namespace trsc::cli {
namespace {

struct Minimal {
  rules::Specification source;
  arm97::System system;
};

std::optional<Minimal> read_minimal(Pipeline& pipeline) {
  auto specification = pipeline.read();
  if (!specification) return std::nullopt;
  Diagnostics& diagnostics = pipeline.context().diagnostics;
  if (pipeline.context().order == rules::Order::Written)
    diagnostics.warning({}, "the 1997 machine goes by specificity, whatever --order says");
  auto system = arm97::transform(*specification, diagnostics);
  if (!pipeline.report() || !system) return std::nullopt;
  return Minimal{std::move(*specification), std::move(*system)};
}

/// What the machine itself has to know of the rewriter's command line.
struct Request {
  explicit Request(const std::vector<std::string>& passed_on) {
    bool options_ended = false;
    for (std::size_t i = 0; i < passed_on.size(); ++i) {
      const std::string& word = passed_on[i];
      options_ended = options_ended || word == "--";
      if (!options_ended && word == "--trace") {
        traces = true;
        continue;
      }
      words.push_back(word);
      if (options_ended) continue;
      counts = counts || word == "--stats";
      if (program_option_has_value(word) && i + 1 < passed_on.size())
        words.push_back(passed_on[++i]);
    }
  }

  std::vector<std::string> words;  ///< For the runtime.
  bool traces = false;
  bool counts = false;
};

}  // namespace

std::optional<std::string> text_for_1997(Pipeline& pipeline, Emit emit) {
  const auto minimal = read_minimal(pipeline);
  if (!minimal) return std::nullopt;
  if (emit == Emit::Arm97) return arm97::Table(minimal->system).print();
  std::string text = arm97::print(minimal->system, minimal->source, pipeline.context().diagnostics);
  return pipeline.report() ? std::optional(std::move(text)) : std::nullopt;
}

int run_1997(const Options& options) {
  Request request(options.passed_on);
  std::optional<arm97::Program> program;
  int status = on_large_stack([&] {
    Pipeline pipeline(options, options.specifications[0]);
    auto minimal = read_minimal(pipeline);
    if (!minimal) return fault;
    program.emplace(std::move(minimal->source), minimal->system, pipeline.context().sources,
                    request.traces);
    return done;
  });
  if (!program || status != done) return status;
  status = interpret::run_main(program->get(), std::move(request.words));
  if (request.counts && status != wrong_usage)
    write_message(fmt::format("{:20}{}\n", "transitions:", program->transitions()));
  return status;
}

}  // namespace trsc::cli
