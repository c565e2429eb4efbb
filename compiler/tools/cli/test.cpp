#include <fmt/format.h>

#include <set>

#include "driver/large_stack.h"
#include "tools/cli/commands.h"
#include "tools/cli/output.h"
#include "tools/cli/printing_session.h"
#include "tools/testing/junit.h"
#include "tools/testing/test_run.h"

namespace trsc::cli {
namespace {

std::string plural(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string report_of(const testing::Suite& suite) {
  std::string text;
  for (const testing::Outcome& each : suite.outcomes) {
    if (!each.failure.empty())
      text += fmt::format("{}: FAILED: {}\n{}\n", each.place, each.text, each.failure);
  }
  return text + fmt::format("{}: {}, {} failed\n", suite.name,
                            plural(suite.outcomes.size(), "test"), suite.failures());
}

/// A module that several specifications import has its rules used by any of them.
std::string unused_rules(const std::vector<testing::Suite>& suites) {
  std::set<std::string> settled;
  for (const testing::Suite& suite : suites)
    settled.insert(suite.used_rules.begin(), suite.used_rules.end());
  std::string text;
  std::size_t count = 0;
  for (const testing::Suite& suite : suites) {
    for (const std::string& rule : suite.unused_rules) {
      if (suite.outcomes.empty() || !settled.insert(rule).second) continue;
      text += "  " + rule + '\n';
      ++count;
    }
  }
  return count == 0 ? text : plural(count, "rule") + " never applied:\n" + text;
}

/// Nothing if the specification has an error, which has been shown.
std::optional<testing::Suite> run_file(const Options& options, const std::string& path,
                                       bool& is_overwritten) {
  PrintingSession session(options, path);
  std::optional<rules::Specification> written;
  std::optional<flow::Program> program;
  driver::on_large_stack([&] {
    written = session.read();
    if (!written) return fault;
    session.check(*written);
    written->signature.observed.conditions = true;
    program = session.translated(*written, true);
    return done;
  });
  is_overwritten = is_overwritten || session.would_overwrite_source(options.junit);
  if (!program || !written) return std::nullopt;
  return testing::run_tests(path, *written, *program, session.context().sources, options.limits);
}

}  // namespace

int test(const Options& options) {
  Status status = done;
  bool is_overwritten = false;
  std::vector<testing::Suite> suites;
  for (const std::string& path : options.specifications) {
    std::optional<testing::Suite> suite = run_file(options, path, is_overwritten);
    if (suite && write_result({}, report_of(*suite)) != done) return fault;
    if (!suite) suite = testing::Suite{path, {{path, "reading", "  the specification has errors"}}};
    if (suite->failures() > 0) status = fault;
    suites.push_back(std::move(*suite));
  }
  if (write_result({}, unused_rules(suites)) != done || is_overwritten) return fault;
  if (!options.junit.empty() && write_result(options.junit, testing::junit_xml(suites)) != done)
    return fault;
  return status;
}

}  // namespace trsc::cli
