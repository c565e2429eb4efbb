// Runs tests/cases/ and examples/. A case is the test AREA.NAME_EXTENSION_MODE.
#include <gtest/gtest.h>

#include <cstdio>
#include <set>

#include "harness/cases.h"
#include "harness/harness.h"

namespace {

using namespace harness;

void expect_answers(const Case& each, const Outcome& outcome) {
  EXPECT_EQ(outcome.status, 0) << outcome;
  const std::string expected = read_file(each.beside(".out"));
  if (expected.size() + outcome.out.size() < 100000) {
    EXPECT_EQ(outcome.out, expected);
  } else {
    EXPECT_TRUE(outcome.out == expected) << outcome;
  }
}

void check_answers(const Case& each, Mode mode) {
  if (sanitized() && mode == Mode::Unoptimized) GTEST_SKIP() << "two modes are enough to sanitize";
  const Rewriter rewriter(each.path, mode);
  RunOptions options = each.options();
  expect_answers(each, rewriter.run(each.arguments(), options));
  if (each.is_large() || each.area == "examples" || testing::Test::HasFailure()) return;
  if (sanitized() && mode == Mode::Interpreted) return;  // It would compile the rules again.
  SCOPED_TRACE("with RTRS_COLLECT_ALWAYS=1");
  options.environment = {"RTRS_COLLECT_ALWAYS=1"};
  expect_answers(each, rewriter.run(each.arguments(), options));
}

// The word counts in the message alone, since the source line under it would name almost anything.
bool has_error(const std::string& messages, const std::string& place, const std::string& word) {
  for (const std::string& line : lines_of(messages)) {
    const std::size_t error = line.find(": error: ");
    if (line.starts_with(place) && error != std::string::npos &&
        line.find(word, error + 9) != std::string::npos) {
      return true;
    }
  }
  return false;
}

void check_error(const Case& each) {
  const std::string text = read_file(each.path);
  int line = 0;
  char word[100] = "";
  ASSERT_EQ(std::sscanf(text.c_str() + text.find("error on line"), "error on line %d, naming %99s",
                        &line, word),
            2);
  const TemporaryFolder folder;
  const std::string output = folder.write("spec.c", "as it was");
  for (const Arguments& command : {Arguments{each.path, "-o", output},
                                   Arguments{"check", each.path}, Arguments{"run", each.path}}) {
    const Outcome outcome = run_trsc(command);
    EXPECT_EQ(outcome.status, 1) << command[0];
    EXPECT_EQ(outcome.out, "") << command[0];
    ASSERT_TRUE(has_error(outcome.err, each.path + ":" + std::to_string(line) + ":", word))
        << "trsc " << command[0] << " has no error on line " << line << " naming " << word << "\n"
        << outcome;
  }
  EXPECT_EQ(read_file(output), "as it was");
}

const bool registered = [] {
  // Under the sanitizers the C compiler takes most of the time, so only a sample is compiled.
  std::set<std::string> compiled;
  for (const Case& each : sampled(answer_cases())) compiled.insert(each.path);
  for (const Case& each : answer_cases()) {
    for (const Mode mode : kModes) {
      if (mode != Mode::Interpreted && !compiled.contains(each.path)) continue;
      add_test(each.area, each.name + "_" + name_of(mode), [=] { check_answers(each, mode); });
    }
  }
  for (const Case& each : error_cases()) add_test(each.area, each.name, [=] { check_error(each); });
  return true;
}();

// A misnamed file would otherwise be skipped in silence.
TEST(Cases, EveryAnswerFileHasItsSpecification) {
  const std::vector<Case> cases = answer_cases();
  ASSERT_FALSE(cases.empty());
  ASSERT_FALSE(error_cases().empty());
  for (const std::string& path : files_under(source_path("tests/cases"), ".out")) {
    EXPECT_TRUE(std::any_of(cases.begin(), cases.end(), [&](const Case& each) {
      return each.beside(".out") == path;
    })) << path;
  }
}

}  // namespace
