// Options, pipes and batches.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>
#include <string>

#include "program/specifications.h"

namespace program {
namespace {

using namespace harness;
using testing::HasSubstr;

TEST(CommandLine, InputsAreTakenInOrder) {
  const TemporaryFolder folder;
  folder.write("-odd", "b c\n");
  for (const Mode mode : {Mode::Compiled, Mode::Interpreted}) {
    const Outcome outcome = plain(mode).run({"-e", "a", "-", "--eval=e f", "--", "-odd"},
                                            {.input = "d", .folder = folder.path()});
    EXPECT_EQ(outcome.out, "a\nd\ne\nf\nb\nc\n") << outcome;
  }
}

TEST(CommandLine, WithoutInputEvalTermsComeBeforeStandardInput) {
  EXPECT_EQ(sorted().run({}, {.input = "z"}).out, "s(s(z))\n55\n");
  EXPECT_EQ(sorted().run({"-j2"}).out, "s(s(z))\n55\n");
  EXPECT_EQ(plain().run({}, {.input = "z"}).out, "z\n");
}

TEST(CommandLine, Faults) {
  struct Case {
    Arguments arguments;
    int status;
    std::string message;
  };
  for (const auto& [arguments, status, message] : std::vector<Case>{
           {{"--stat"}, 2, "did you mean '--stats'?"},
           {{"-x"}, 2, "unknown option '-x'"},
           {{"-e"}, 2, "-e needs TERM"},
           {{"--stats=1"}, 2, "takes no value"},
           {{"--max-memory", "lots"}, 2, "a size such as"},
           {{"--max-memory", "0"}, 2, "a size such as"},
           {{"--max-memory", "5X"}, 2, "a size such as"},
           {{"--jobs", "-1"}, 2, "a number from 0"},
           {{"--let", "N"}, 2, "NAME=TERM"},
           {{"--let", "plus=z"}, 2, "'plus' is a symbol"},
           {{"--let", "N(a)=z"}, 2, "not a variable's name"},
           {{"--let", "N=z", "--let", "N=z"}, 2, "two values"},
           {{"--show-sort"}, 2, "needs a specification with sorts"},
           {{"--let", "N=z z"}, 1, "expected only one term"},
           {{"-e", ""}, 1, "expected a term"},
           {{"missing"}, 1, "missing: error: cannot open it"},
           {{"id(z)"}, 1, "goes after -e"},
           {{"/"}, 1, "/: error: cannot read it"},
       }) {
    const Outcome outcome = plain().run(arguments);
    EXPECT_EQ(outcome.status, status) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(message));
    EXPECT_EQ(outcome.out, "");
  }
}

TEST(CommandLine, HelpAndStatistics) {
  const Outcome help = plain().run({"--help"});
  EXPECT_EQ(help.status, 0);
  EXPECT_THAT(help.out, HasSubstr("--max-memory SIZE"));
  const Outcome stats = plain().run({"--stats", "--max-memory=0.5GiB", "-e", "a b"});
  EXPECT_EQ(stats.out, "a\nb\n");
  EXPECT_THAT(stats.err, testing::ContainsRegex("terms: +2\n"));
}

TEST(CommandLine, ShowSort) {
  EXPECT_EQ(sorted().run({"--show-sort", "-e", "s(z) 1 set([])"}).out,
            "Nat: s(z)\nInt: 1\nSet: set([])\n");
}

// Each of these holds with any number of jobs.
class Jobs : public testing::TestWithParam<const char*> {
 protected:
  static Arguments with_jobs(const Arguments& arguments = {}) {
    return Arguments{"--jobs", GetParam()} + arguments;
  }
};
INSTANTIATE_TEST_SUITE_P(Program, Jobs, testing::Values("1", "3"));

TEST_P(Jobs, AnswersKeepTheirOrder) {
  std::string input, expected;
  for (int i = 0; i < 30000; ++i) {
    const bool is_slow = i % 5000 == 0;
    input += is_slow ? "fib(25)\n" : "int_neg(" + std::to_string(-i) + ") ";
    expected += std::to_string(is_slow ? 75025 : i) + "\n";
  }
  const Outcome outcome = sorted().run(with_jobs({"-"}), {.input = input});
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_TRUE(outcome.out == expected);
}

TEST_P(Jobs, LargeAnswersKeepTheirOrder) {
  std::string input, expected;
  for (const char leaf : {'a', 'b', 'c'}) {
    std::string tree(1, leaf);
    for (int i = 0; i < 21; ++i) tree = "pair(" + tree + "," + tree + ")";
    input += "double(" + repeated("s(", 21) + "z" + repeated(")", 21) + "," + leaf + ")\n";
    expected += tree + "\n";
  }
  EXPECT_TRUE(plain().run(with_jobs(), {.input = input}).out == expected);
}

TEST_P(Jobs, AnotherProgramCanDriveIt) {
  Process process(plain().command(with_jobs()));
  for (int i = 0; i < 20; ++i) {
    process.write("id(a) id(b)\nid(\n");
    EXPECT_EQ(process.read_until("b\n"), "a\nb\n");
    process.write("c)\r");
    EXPECT_EQ(process.read_until(), "c\n");
  }
  EXPECT_EQ(process.finish().status, 0);
}

TEST_P(Jobs, TheFirstFaultEndsTheRun) {
  const std::string before = repeated("a\n", 5000);
  Outcome outcome = plain().run(with_jobs(), {.input = before + "s(a,b)\nspin\n)"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_TRUE(outcome.out == before);
  EXPECT_THAT(outcome.err, HasSubstr("<stdin>:5001:1: error: 's' takes 1 argument,"));

  outcome = plain().run(with_jobs({"--max-memory", "64M"}), {.input = "a\ngrow(z)\nspin\nb\n)"});
  EXPECT_EQ(outcome.status, 3) << outcome;
  EXPECT_EQ(outcome.out, "a\n");
  EXPECT_THAT(outcome.err, HasSubstr("<stdin>:2: note"));
}

TEST_P(Jobs, AFaultDoesNotWaitForMoreInput) {
  Process process(plain().command(with_jobs({"--max-memory", "64M"})));
  process.write("a\ngrow(z)\n");
  EXPECT_EQ(process.read_until("never"), "a\n");
  const Outcome outcome = process.finish();
  EXPECT_FALSE(outcome.timed_out);
  EXPECT_EQ(outcome.status, 3);
}

TEST_P(Jobs, TermsThatFitAloneDoNotFailTogether) {
  const Outcome outcome = sorted().run(with_jobs({"--max-memory", "150M", "-"}),
                                       {.input = repeated("hoard(2000000, set([]))\n", 4)});
  EXPECT_EQ(outcome.out, "0\n0\n0\n0\n") << outcome;
}

TEST_P(Jobs, InterruptEndsWithStatus3) {
  for (const char* last : {"", "spin"}) {
    Process process(plain().command(with_jobs({"-e", std::string("a ") + last, "-"})));
    EXPECT_EQ(process.read_until(), "a\n");
    process.signal(SIGINT);
    EXPECT_EQ(process.read_until("never"), "");
    const Outcome outcome = process.finish();
    EXPECT_EQ(outcome.status, 3) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr("interrupted"));
  }
}

TEST_P(Jobs, FailedOutputIsAnError) {
  Outcome outcome = plain().run(with_jobs(), {.input = "a", .output_file = "/dev/full"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, HasSubstr("cannot write the output: No space left"));

  const TemporaryFolder folder;
  outcome = plain().run(
      with_jobs(),
      {.input = repeated("a\n", 9000), .output_file = folder.path("out"), .file_bytes = 4096});
  EXPECT_EQ(outcome.status, 1) << outcome;

  const Arguments shell = {"sh", "-c", R"(yes a | { "$@"; echo "status $?" >&2; } | head -n 1)",
                           "-"};
  outcome = run(shell + plain().command(with_jobs()));
  EXPECT_THAT(outcome.err, HasSubstr("cannot write the output: Broken pipe\nstatus 1"));
}

TEST_P(Jobs, AStreamOfNewNamesRunsInConstantSpace) {
  std::string input;
  for (int i = 0; i < 400000; ++i) {
    input += "name" + std::to_string(i) + "(Variable" + std::to_string(i) + ")\n";
  }
  const Outcome outcome = plain().run(with_jobs({"--max-memory", "32M"}), {.input = input});
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_TRUE(outcome.out == input);
}

TEST(Batches, GnuParallelCanSplitThem) {
  if (!has_program("parallel")) GTEST_SKIP() << "GNU parallel is not installed";
  std::string input, expected;
  for (int i = 0; i < 3000; ++i) {
    input += "int_mul(" + std::to_string(i) + ", 2)\n";
    expected += std::to_string(2 * i) + "\n";
  }
  const TemporaryFolder home;
  const Arguments parallel = {"parallel", "--pipe", "--keep-order", "--block", "10k", "-j2", "-q"};
  const Outcome outcome = run(parallel + sorted().command({"-"}),
                              {.input = input, .environment = {"HOME=" + home.path()}});
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_TRUE(outcome.out == expected);
}

}  // namespace
}  // namespace program
