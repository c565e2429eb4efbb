// What --profile says of functions, and its folded stacks.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;
using testing::UnorderedElementsAre;

constexpr const char* kCalls = R"(imports Int
length(nil) = 0
length(cons(_, T)) = int_add(1, length(T))
upto(0) = nil
upto(N) = cons(N, upto(int_sub(N, 1)))
top(N) = pair(upto(N), length(upto(int_mul(N, 2))))
even(0) = true
even(N) = odd(int_sub(N, 1))
odd(N) = even(int_sub(N, 1))
length(upto(N)) = 0 ==> shared(N) = empty
shared(N) = length(upto(N))
slow(N) = spin(N)
spin(0) = done
spin(N) = spin(int_sub(N, 1))
)";

class Profile : public testing::Test {
 protected:
  /// The lines of the folded stacks.
  std::vector<std::string> stacks(const std::string& rules, const std::string& term,
                                  const std::string& measure, Arguments flags = {}) {
    flags.insert(flags.end(), {"-e", term, "--profile=stacks", "--profile-by", measure});
    folder.write("a.trs", rules);
    outcome = run_trsc(Arguments{"run", "-w", "a.trs"} + flags, {.folder = folder.path()});
    return lines_of(folder.read("stacks"));
  }

  struct Row {
    double self_time = 0, total_time = 0, self_bytes = 0, total_bytes = 0, steps = 0;
  };
  Row row_of(const std::string& function) const {
    Row row;
    for (const std::string& line : lines_of(outcome.err.substr(outcome.err.find("self ms")))) {
      if (!line.ends_with("  " + function)) continue;
      std::istringstream(line) >> row.self_time >> row.total_time >> row.self_bytes >>
          row.total_bytes >> row.steps;
    }
    return row;
  }

  TemporaryFolder folder;
  Outcome outcome;
};

TEST_F(Profile, ChargesAllocationToTheFunctionThatBuilds) {
  constexpr double pair = 3 * sizeof(void*);
  stacks(kCalls, "top(100)", "allocation");
  EXPECT_EQ(row_of("upto").self_bytes, 300 * pair);
  EXPECT_EQ(row_of("length").self_bytes, 0);
  EXPECT_EQ(row_of("top").self_bytes, pair);
  EXPECT_EQ(row_of("top").total_bytes, 301 * pair);
  EXPECT_EQ(row_of("length").steps, 201);
}

TEST_F(Profile, IsTheSameCompiledAndAcrossCollections) {
  for (const std::string measure : {"steps", "allocation"}) {
    const auto interpreted = stacks(kCalls, "top(30) even(4)", measure);
    const Rewriter compiled(folder.path("a.trs"), Mode::Compiled, {"--instrument"});
    compiled.run(
        {"-e", "top(30) even(4)", "--profile=" + folder.path("other"), "--profile-by=" + measure},
        {.environment = {"RTRS_COLLECT_ALWAYS=1"}});
    EXPECT_EQ(lines_of(folder.read("other")), interpreted);
  }
}

TEST_F(Profile, FollowsTailCallsAndFoldsRecursion) {
  EXPECT_THAT(stacks(kCalls, "even(6) length(upto(2))", "steps"),
              UnorderedElementsAre("even 4", "even;odd 3", "upto 3", "length 3"));
  EXPECT_THAT(stacks(kCalls, "top(200000)", "steps", {"--max-memory=100M"}),
              UnorderedElementsAre("top 1", "top;upto 600002", "top;length 400001"));
}

TEST_F(Profile, KeepsCallsSharedBetweenRules) {
  EXPECT_THAT(stacks(kCalls, "shared(2)", "steps"),
              UnorderedElementsAre("shared 1", "shared;upto 3", "shared;length 3"));
}

TEST_F(Profile, ReturnsToTheCallerThroughTheLibrary) {
  EXPECT_THAT(
      stacks("imports Std\nf(X) = X\ng(X) = X\nh(L) = g(list_map(f, if g(true) then L else []))",
             "h([1, 2])", "steps"),
      UnorderedElementsAre("h 1", "h;f 2", "h;g 2"));
}

TEST_F(Profile, GivesTimeToTheFunctionThatTakesIt) {
  EXPECT_THAT(stacks(kCalls, "slow(1000)", "time"),
              testing::Contains(testing::MatchesRegex("slow;spin [1-9][0-9]*")));
  EXPECT_GT(row_of("spin").self_time, 0);
  EXPECT_NEAR(row_of("slow").total_time, row_of("slow").self_time + row_of("spin").self_time,
              0.002);
}

TEST_F(Profile, BoundsLongAndManyChains) {
  std::string chain;
  for (int i = 0; i < 300; ++i)
    chain += 'f' + std::to_string(i) + " = f" + std::to_string(i + 1) + '\n';
  const auto lines = stacks(chain, "f0", "steps");
  EXPECT_EQ(lines.size(), 300);
  EXPECT_THAT(lines, testing::Contains("...;f256;f257 1"));
  EXPECT_THAT(outcome.err, HasSubstr("too long or too many"));

  std::string tree;
  for (int i = 0; i < 16; ++i) {
    const std::string next = std::to_string(i + 1);
    for (const char* name : {"a", "b"})
      tree += name + std::to_string(i) + " = p(a" + next + ", b" + next + ")\n";
  }
  double steps = 0;
  const auto many = stacks(tree + "drop(_) = done", "drop(a0)", "steps");
  for (const std::string& line : many) steps += std::stod(line.substr(line.rfind(' ')));
  EXPECT_LT(many.size(), 50000);
  EXPECT_EQ(steps, 65536);
}

TEST_F(Profile, EscapesNames) {
  EXPECT_THAT(stacks("|a;b 1%| = |<é>|\n|<é>| = c", "|a;b 1%|", "steps"),
              UnorderedElementsAre("a%3Bb%201%25 1", "a%3Bb%201%25;<é> 1"));
}

TEST_F(Profile, IsWrittenAfterALimitAndReportsAFailure) {
  EXPECT_THAT(stacks(kCalls, "even(1)", "steps", {"--max-steps=10"}),
              UnorderedElementsAre("even 5", "even;odd 5"));
  EXPECT_EQ(outcome.status, 3);
  const auto run_with = [&](const std::string& flag) {
    return run_trsc({"run", "-w", "a.trs", "-e", "upto(1)", flag}, {.folder = folder.path()});
  };
  EXPECT_EQ(run_with("--profile=no/such").status, 1);
  EXPECT_THAT(run_with("--profile=no/such").err, HasSubstr("cannot write 'no/such'"));
  for (const char* flag : {"--profile=", "--profile-by=steps", "--profile-by=size"})
    EXPECT_EQ(run_with(flag).status, 2) << flag;
}

}  // namespace
