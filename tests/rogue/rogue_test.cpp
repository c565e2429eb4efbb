// The rogue command of examples/rogue. In the .rogue and .micro files beside this one, each
// expression is followed by "#= " and its value.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::EndsWith;
using testing::HasSubstr;
using testing::StartsWith;

Outcome rogue(const Arguments& arguments, RunOptions options = {}) {
  options.stack_bytes = sanitized() ? 0 : 1 << 19;
  return run(Arguments{build_path("bin/rogue")} + arguments, options);
}

std::string last_value(const Arguments& arguments, const RunOptions& options = {}) {
  const Outcome outcome = rogue(arguments, options);
  return outcome.status == 0 && !outcome.out.empty() ? lines_of(outcome.out).back()
                                                     : describe(outcome);
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

void check_values(const std::string& name, const Arguments& flags) {
  const std::string path = source_path("tests/rogue/" + name);
  const Outcome outcome = rogue(flags + Arguments{path});
  ASSERT_EQ(outcome.status, 0) << outcome;
  const auto values = lines_of(outcome.out);
  std::size_t next = 0;
  for (const std::string& line : lines_of(read_file(path))) {
    const std::size_t mark = line.find("#= ");
    if (mark == std::string::npos) continue;
    ASSERT_LT(next, values.size());
    EXPECT_EQ(values[next++], line.substr(mark + 3)) << line;
  }
  EXPECT_EQ(next, values.size());
}

TEST(Values, OfThePaper) { check_values("paper.rogue", {}); }
TEST(Values, OfRogue) { check_values("language.rogue", {}); }
TEST(Values, OfMicroRogue) { check_values("semantics.micro", {"--micro"}); }

TEST(Values, AreTheSameInterpreted) {
  const std::string rule = "make(bang, make(arrow, name(1), make(add, int(1), int(2))), null)";
  const Outcome outcome =
      run({trsc_path(), "run", source_path("examples/rogue/semantics/MicroRogue.trs"), "-e",
           "run(make(sequence, " + rule + ", name(1)), start)"});
  EXPECT_THAT(outcome.out, StartsWith("outcome(int(3),"));
  EXPECT_EQ(outcome.err, "");
}

const std::string union_find = source_path("examples/rogue/union_find.rogue");

TEST(UnionFind, LinksByRankCompressesPathsAndIsUndoneByPop) {
  const std::string joined = "union(a, b); PUSH; union(c, d); union(a, c); union(e, d); ";
  EXPECT_EQ(last_value({union_find, "-e", joined + "a.rank, e.parent"}), "2,a");
  const std::string chain = "union(a, b); union(c, d); union(a, c); ";
  EXPECT_EQ(last_value({union_find, "-e", chain + "d.parent, find(d), d.parent"}), "c,a,a");
  EXPECT_EQ(last_value({union_find, "-e", joined + "POP; a.rank, find(b), find(d), find(e)"}),
            "1,a,d,e");
}

TEST(UnionFind, CountsClasses) {
  EXPECT_EQ(
      last_value({union_find, source_path("bench/workloads/classes.rogue"), "-e", "classes(1000)"}),
      "106,1000");
}

TEST(Depth, DeepAndLongExpressionsAreReadEvaluatedAndPrinted) {
  const int depth = 20000;
  const std::string nested = repeated("f(", depth) + "a" + repeated(")", depth);
  const std::string list = repeated("1,", depth) + "1";
  const std::string open = "x^ x -> " + repeated("g(", depth) + "x" + repeated(")", depth);
  const Outcome outcome =
      rogue({}, {.input = nested + ";;" + list + ";;" + open + ";;" + repeated("1+", depth) + "0"});
  EXPECT_TRUE(outcome.out == nested + "\n" + list + "\n" + open + "\n20000\n") << outcome;
  EXPECT_EQ(last_value({"-e", "sum := 0 -> 0 | n^ n -> n + sum(n - 1); sum(20000)"}), "200010000");
}

TEST(Memory, ALoopThatAssignsRunsInConstantSpace) {
  const std::string loop = "loop := 0 -> a.p | n^ n -> (a.p := n; loop(n - 1)); loop(100000)";
  EXPECT_EQ(last_value({"--max-memory", "8M", "-e", loop}), "1");
}

TEST(Memory, ARunawayEndsAtTheCap) {
  for (const Arguments& runaway : {Arguments{"-e", "f := x^ x -> g(f(x)); f(a)"},
                                   Arguments{"--micro", "-e", "(x^ f(x) := f(g(x))); f(a)"}}) {
    const Outcome outcome = rogue(Arguments{"--max-memory=8M"} + runaway + Arguments{"-e", "b"});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_EQ(outcome.out, "");
    EXPECT_THAT(outcome.err, StartsWith("-e:1:1: error: out of memory"));
  }
}

TEST(Input, StandardInputGoesOnAfterErrorsWithTheRulesAsTheyWere) {
  const Outcome outcome =
      rogue({"--max-memory", "8M"},
            {.input = "n := 1;;\nf(a ;; n ;;\nn := 2; f := x^ x -> g(f(x)); f(a) ;;\nf(n)\n"});
  EXPECT_EQ(outcome.out, "1\n1\nf(1)\n");
  EXPECT_EQ(outcome.status, 3);
}

TEST(Input, APipeGetsEachAnswerAtOnce) {
  Process process({build_path("bin/rogue")});
  process.write("n := 1 +\n 2 ;;\n");
  EXPECT_EQ(process.read_until(), "3\n");
  process.write("n * n ;;\n");
  EXPECT_EQ(process.read_until(), "9\n");
  EXPECT_EQ(process.finish().status, 0);
}

TEST(Input, ThePromptTakesLinesAndSurvivesCtrlC) {
  if (!has_program("script")) GTEST_SKIP();
  Process terminal({"script", "-qec", "exec \"$ROGUE\"", "/dev/null"},
                   {.environment = {"ROGUE=" + build_path("bin/rogue"), "TERM=dumb"}});
  const auto type = [&](const std::string& keys, const std::string& awaited) {
    terminal.write(keys);
    EXPECT_THAT(terminal.read_until(awaited), EndsWith(awaited));
  };
  type("", "rogue> ");
  type("n := (6 *\n", ".....> ");
  type("7)\n", "42\r\nrogue> ");
  type("f := x^ x -> f(x); n + 1 ;; f(a)\n", "43\r\n");
  type("\3", "interrupted\r\nrogue> ");
  type("n + 2\n", "44\r\nrogue> ");
  EXPECT_EQ(terminal.finish().status, 0);
}

TEST(Errors, HaveLineAndColumn) {
  const TemporaryFolder folder;
  folder.write("bad.rogue",
               "\xEF\xBB\xBF"
               "a ;;\r\né -> (b,\r\n  é -> ;;\r\nc ;;");
  const Outcome outcome = rogue({"bad.rogue"}, {.folder = folder.path()});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "a\n");
  EXPECT_EQ(outcome.err,
            "bad.rogue:3:8: error: expected an expression, but found ';;'\n"
            "    é -> ;;\n"
            "         ^\n");
  const auto error = [](const std::string& text) { return rogue({"-e", text}).err; };
  EXPECT_THAT(error("f(a\n\n"), StartsWith("-e:1:4: error: expected an operator, or ')' for the "
                                           "'(' at 1:2, but found the end of the input"));
  EXPECT_THAT(error("a)"), StartsWith("-e:1:2: error: this ')' has no '('"));
  EXPECT_THAT(error("a b"), StartsWith("-e:1:3: error: expected an operator or ';;'"));
  EXPECT_THAT(error("a = b"), StartsWith("-e:1:3: error: unexpected character '='"));
  EXPECT_THAT(error("null^ a"), StartsWith("-e:1:1: error: 'null' cannot be a variable"));
  EXPECT_THAT(error("a -> b := c"), StartsWith("-e:1:8: error: only a name"));
}

TEST(Errors, OfUsageAndFilesHaveTheirStatuses) {
  for (const char* word : {"--mikro", "-e", "--max-memory=lots", "--max-memory=0"}) {
    const Outcome outcome = rogue({word});
    EXPECT_EQ(outcome.status, 2) << word;
    EXPECT_THAT(outcome.err, HasSubstr("rogue --help"));
  }
  EXPECT_THAT(rogue({"--help"}).out, StartsWith("Usage: rogue"));
  for (const std::string& path : {source_path("no such file"), source_path("tests")}) {
    const Outcome outcome = rogue({path});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("cannot read '" + path + "'"));
  }
  EXPECT_EQ(rogue({"-e", "a"}, {.output_file = "/dev/full"}).status, 1);
}

}  // namespace
