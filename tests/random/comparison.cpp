#include "random/comparison.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>

#include "harness/dynamic_test.h"
#include "harness/paths.h"

namespace random_test {
namespace {

using harness::Mode;

constexpr int kTimeoutSeconds = 60;

std::uint64_t setting(const char* name, std::uint64_t otherwise) {
  const char* value = std::getenv(name);
  return value != nullptr ? std::stoull(value) : otherwise;
}

std::string start_of(const std::string& text) { return text.substr(0, 1500); }

std::optional<Fault> fault_in_outcome(const harness::Outcome& outcome, const Terms& inputs,
                                      const Terms& answers, const std::string& how) {
  const std::vector<std::string> lines = harness::lines_of(outcome.out);
  std::size_t right = 0;
  while (right < std::min(lines.size(), answers.size()) &&
         lines[right] == text_of(answers[right])) {
    ++right;
  }
  if (outcome.status == 0 && right == answers.size() && right == lines.size()) return std::nullopt;
  Fault fault{Fault::Stage::Wrong, how + "\n"};
  if (outcome.status != 0 && right + 1 >= lines.size()) {
    fault.stage = outcome.status == 1 ? Fault::Stage::Refused : Fault::Stage::Crashed;
    const std::size_t error = outcome.err.find("error");
    fault.description +=
        (outcome.timed_out ? "timed out" : "status " + std::to_string(outcome.status)) + ": " +
        start_of(outcome.err.substr(error == std::string::npos ? 0 : error));
  }
  if (right < inputs.size()) {
    fault.input = inputs[right];
    fault.description += "\ninput:    " + start_of(text_of(inputs[right])) +
                         "\nexpected: " + start_of(text_of(answers[right]));
  }
  if (right < lines.size()) fault.description += "\nprinted:  " + start_of(lines[right]);
  return fault;
}

std::string report(const System& system, Oracle oracle, const Way& way, const Fault& fault) {
  System small = minimised(system, oracle, way, fault);
  const Terms answers = keep_answerable(small, oracle);
  std::string text = name_of(way.mode);
  for (const std::string& flag : way.trsc_flags) text += " " + flag;
  return text + ", " + fault_in(small, answers, way).value_or(fault).description +
         "\n--- in this specification\n" + text_of(small);
}

bool is_chosen(Mode mode) {
  const char* chosen = std::getenv("TRSC_RANDOM_MODE");
  if (chosen == nullptr) return true;
  const auto is_named = [&](Mode each) { return name_of(each) == chosen; };
  EXPECT_TRUE(std::any_of(std::begin(harness::kModes), std::end(harness::kModes), is_named))
      << "there is no mode " << chosen;
  return is_named(mode);
}

void run_round(const Family& family, std::uint64_t seed) {
  Dice dice(seed);
  System system = family.generate(dice, seed);
  const Terms answers = keep_answerable(system, family.oracle);
  ASSERT_FALSE(answers.empty()) << "no input has a normal form";
  for (const Way& way : family.ways) {
    if (!is_chosen(way.mode)) continue;
    if (const std::optional<Fault> fault = fault_in(system, answers, way)) {
      FAIL() << report(system, family.oracle, way, *fault);
    }
  }
}

}  // namespace

std::optional<Fault> fault_in_runs(const harness::Arguments& command, Mode mode,
                                   const System& system, const Terms& answers) {
  const auto check = [&](const Terms& inputs, const Terms& expected, harness::Arguments arguments,
                         const harness::RunOptions& options, const std::string& how) {
    arguments.insert(arguments.end(), {"--max-memory", "500M"});
    arguments.insert(arguments.begin(), command.begin(), command.end());
    return fault_in_outcome(harness::run(arguments, options), inputs, expected, how);
  };
  harness::RunOptions options{.timeout_seconds = kTimeoutSeconds};
  Terms closed;
  Terms closed_answers;
  for (std::size_t i = 0; i < answers.size(); ++i) {
    options.input += text_of(system.inputs[i]) + "\n";
    if (is_open(system.inputs[i])) continue;
    closed.push_back(system.inputs[i]);
    closed_answers.push_back(answers[i]);
  }
  if (auto fault = check(system.inputs, answers, {"-"}, options, "from standard input"))
    return fault;
  if (auto fault =
          check(closed, closed_answers, {}, {.timeout_seconds = kTimeoutSeconds}, "from eval")) {
    return fault;
  }
  std::vector<std::vector<std::string>> environments{{"RTRS_COLLECT_ALWAYS=1"}};
  if (mode == Mode::Compiled) {
    environments.push_back({"TRSC_RESTLESS=3"});
    environments.push_back({"TRSC_RESTLESS=7", "RTRS_COLLECT_ALWAYS=1"});
  }
  for (const std::vector<std::string>& environment : environments) {
    options.environment = environment;
    std::string how = "with";
    for (const std::string& variable : environment) how += " " + variable;
    if (auto fault = check(system.inputs, answers, {"-"}, options, how)) return fault;
  }
  return std::nullopt;
}

std::string restless_program(const harness::TemporaryFolder& folder, const std::string& text,
                             harness::Arguments arguments) {
  const std::string source = folder.path("spec.c");
  std::string program = folder.path("spec");
  arguments.insert(arguments.end(), {folder.write("spec.trs", text), "-o", source});
  const harness::Outcome translated = harness::run_trsc(arguments);
  if (translated.status != 0) throw harness::CompileError("trsc", translated);
  const harness::Outcome compiled = harness::compile_c(
      {"-include", harness::source_path("tests/random/restless.h"), source}, program);
  if (compiled.status != 0) throw harness::CompileError("compiling the C", compiled);
  return program;
}

bool register_family(const Family& family) {
  for (const std::uint64_t seed : seeds_of(family)) {
    harness::add_test("Random" + family.name, "seed" + std::to_string(seed),
                      [family, seed] { run_round(family, seed); });
  }
  return true;
}

std::vector<std::uint64_t> seeds_of(const Family& family) {
  std::vector<std::uint64_t> seeds(setting("TRSC_RANDOM_ROUNDS", family.rounds));
  std::iota(seeds.begin(), seeds.end(), setting("TRSC_RANDOM_SEED", 1));
  return seeds;
}

Terms keep_answerable(System& system, Oracle oracle) {
  Terms answers = oracle(system);
  for (std::size_t i = 0; i < answers.size(); ++i) {
    if (!answers[i]) system.inputs[i] = nullptr;
  }
  std::erase(system.inputs, nullptr);
  std::erase(answers, nullptr);
  return answers;
}

std::optional<Fault> fault_in(const System& system, const Terms& answers, const Way& way) {
  try {
    if (way.mode == Mode::Compiled) {
      const harness::TemporaryFolder folder;
      const std::string program = restless_program(folder, text_of(system), way.trsc_flags);
      return fault_in_runs({program}, way.mode, system, answers);
    }
    const auto rewriter = harness::Rewriter::from_text(text_of(system), way.mode, way.trsc_flags);
    return fault_in_runs(rewriter.command(), way.mode, system, answers);
  } catch (const harness::CompileError& error) {
    const bool refused = error.outcome.status == 1;
    return Fault{refused ? Fault::Stage::Refused : Fault::Stage::Crashed, error.what()};
  }
}

}  // namespace random_test
