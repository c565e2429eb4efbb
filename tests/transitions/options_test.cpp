// --rewrite, --steps, --search, --ltl and --graph, with their limits.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>

#include "harness/harness.h"

namespace transitions_test {
namespace {

using namespace harness;
using testing::HasSubstr;
using testing::Not;

constexpr const char* systems = R"(imports Int String
[down] int_lt(0, N) = true ==> count(N) ~> count(int_sub(N, 1))
[up] climb(N) ~> climb(int_add(N, 1))
[swap] int_lt(Y, X) = true ==> row([Before*, X, Y, After*]) ~> row([Before*, Y, X, After*])
[double] int_lt(str_length(S), 200) = true ==> text(S, N) ~> text(str_concat(S, S), int_mul(N, N))
[quote] say ~> said("a \"b\" &amp; \\")
[right] int_lt(X, 99) = true ==> grid(at(X), Y) ~> grid(at(int_add(X, 1)), Y)
[high] int_lt(Y, 99) = true ==> grid(X, at(Y)) ~> grid(X, at(int_add(Y, 1)))
[twin] int_lt(0, N) = true ==> tree(N, T) ~> tree(int_sub(N, 1), fork(T, T))
both(count(0), X) = X
below(K, count(N)) = int_lt(N, K)
below(K, climb(N)) = int_lt(N, K)
below(K, grid(at(X), at(Y))) = int_lt(int_add(X, Y), K)
)";

class Options : public testing::TestWithParam<Mode> {
 protected:
  static const Rewriter& rewriter() {
    static std::map<Mode, Rewriter> made;
    if (!made.contains(GetParam()))
      made.emplace(GetParam(), Rewriter::from_text(systems, GetParam()));
    return made.at(GetParam());
  }
  static Outcome run(const std::string& term, const Arguments& options) {
    return rewriter().run(Arguments{"-e", term} + options);
  }
};

TEST_P(Options, RewriteTakesStepsAndNormalisesAroundThem) {
  EXPECT_EQ(run("both(count(2), count(1))", {"--rewrite"}).out, "count(0)\n");
  EXPECT_EQ(run("new([count(2)])", {"--rewrite=1", "--path"}).out,
            "  new([count(2)])\n  ~> [down]\nnew([count(1)])\n");
  EXPECT_EQ(run("pair(count(1), row([2, 1]))", {"--steps"}).out,
            "1. [down] pair(count(0),row([2,1]))\n2. [swap] pair(count(1),row([1,2]))\n");
}

TEST_P(Options, SearchMatchesListsAndTestsConditions) {
  EXPECT_EQ(run("row([3, 2, 1])", {"--search", "row([_*, 3])"}).out,
            "row([2,1,3])\nrow([1,2,3])\n");
  EXPECT_EQ(
      run("row([3, 2, 1])", {"--search", "row([X, Xs+])", "--where", "int_lt(X, 3), Xs != [3, 1]"})
          .out,
      "row([2,1,3])\nrow([1,3,2])\nrow([1,2,3])\n");
  EXPECT_EQ(run("pair(count(2), count(1))", {"--search", "pair(X, X)", "--depth", "2"}).out,
            "pair(count(1),count(1))\n");
  EXPECT_EQ(run("climb(0)", {"--search", "climb(_)", "--solutions", "2"}).out,
            "climb(0)\nclimb(1)\n");
  EXPECT_EQ(run("count(1)", {"--search", "count(2)"}).err, "No solution.\n");
  EXPECT_EQ(run("climb(0)", {"--search", "a", "--depth", "3"}).err, "None within depth 3.\n");
}

TEST_P(Options, StatesKeepTheirValuesAndTheirSharing) {
  const std::string start = "text(\"é\", 3)";
  EXPECT_EQ(run(start, {"--final"}).out, run(start, {"--rewrite"}).out);
  EXPECT_THAT(run("tree(12, leaf)", {"--search", "a", "--stats"}).err,
              HasSubstr("states:             13\n"));
}

TEST_P(Options, APathMayBeLong) {
  const Outcome outcome = run("count(100000)", {"--final", "--path"});
  EXPECT_EQ(lines_of(outcome.out).size(), 200002U);
  EXPECT_EQ(lines_of(run("count(100000)", {"--ltl", "[] ~ below(1)"}).out).size(), 200004U);
}

TEST_P(Options, ThreadsChangeNothing) {
  for (const Arguments& options :
       {Arguments{"--search", "grid(X, X)"}, Arguments{"--final", "--path"},
        Arguments{"--ltl", "<> [] ~ below(198)"}, Arguments{"--ltl", "[] below(150)"}}) {
    const Outcome alone = run("grid(at(0), at(0))", options);
    EXPECT_NE(alone.out, "") << alone;
    EXPECT_EQ(run("grid(at(0), at(0))", options + Arguments{"--jobs", "3"}).out, alone.out);
  }
  EXPECT_THAT(run("new(grid(at(0), at(0)), count(3))", {"--final", "--stats", "--jobs", "3"}).err,
              HasSubstr("states:             40000\n"));
}

TEST_P(Options, GraphsAreWrittenWhole) {
  const TemporaryFolder folder;
  run("pair(count(1), count(1))", {"--graph", folder.path("g.aut")});
  EXPECT_EQ(
      folder.read("g.aut"),
      "des (0, 4, 4)\n(0, \"down\", 1)\n(0, \"down\", 2)\n(1, \"down\", 3)\n(2, \"down\", 3)\n");
  run("say", {"--graph", folder.path("g.dot"), "--final"});
  EXPECT_THAT(folder.read("g.dot"),
              HasSubstr(R"x(1 [label="said(\"a \\\"b\\\" &amp;amp; \\\\\")", color=red)x"));
  const std::string before = folder.read("g.dot");
  EXPECT_EQ(run("climb(0)", {"--graph", folder.path("g.dot"), "--max-memory", "8M"}).status, 3);
  EXPECT_EQ(folder.read("g.dot"), before);
  EXPECT_EQ(run("say", {"--graph", folder.path("none/g.dot")}).status, 1);
}

TEST_P(Options, AnUnfinishedSearchKeepsItsSolutionsAndGivesNoVerdict) {
  const std::string start = "pair(climb(0), climb(0))";
  for (const char* jobs : {"1", "2"}) {
    const Outcome full =
        run(start, {"--search", "pair(climb(1), climb(1))", "--max-memory", "12M", "-j", jobs});
    EXPECT_EQ(full.status, 3);
    EXPECT_EQ(full.out, "pair(climb(1),climb(1))\n");
    EXPECT_THAT(full.err, HasSubstr("the search is unfinished, after "));
  }
  const Outcome check = run("climb(0)", {"--ltl", "[] ~ below(0)", "--max-memory", "8M"});
  EXPECT_EQ(check.status, 3);
  EXPECT_EQ(check.out, "");

  Process process(rewriter().command({"-e", start, "--search", start, "--jobs", "2"}));
  EXPECT_EQ(process.read_until(), "pair(climb(0),climb(0))\n");
  process.signal(SIGINT);
  const Outcome stopped = process.finish();
  EXPECT_EQ(stopped.status, 3);
  EXPECT_THAT(stopped.err, testing::AllOf(HasSubstr("unfinished"), Not(HasSubstr("No solution"))));
}

TEST_P(Options, FaultsAreNamed) {
  const auto expect_fault = [](const Arguments& options, int status, const std::string& words) {
    const Outcome outcome = run("count(1)", options);
    EXPECT_EQ(outcome.status, status) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(words));
  };
  expect_fault({"--where", "true"}, 2, "--where needs --search");
  expect_fault({"--rewrite", "--final"}, 2, "only one of");
  expect_fault({"--graph", "g.png"}, 2, ".dot or .aut");
  expect_fault({"--search", "count(N)", "--where", "M = 1"}, 1, "no variable 'M'");
  expect_fault({"--search", "count(N"}, 1, "<--search>:1:1: error:");
  expect_fault({"--ltl", "[] belov(1)"}, 1, "did you mean 'below'?");
  expect_fault({"--ltl", "(below(1) U"}, 1, "expected a formula");
  expect_fault({"--ltl", "below(1))"}, 1, "expected an operator");
}

INSTANTIATE_TEST_SUITE_P(Transitions, Options, testing::Values(Mode::Compiled, Mode::Interpreted),
                         [](const auto& each) { return name_of(each.param); });

TEST(Transitions, OptionsNeedSome) {
  const Outcome outcome =
      Rewriter::from_text("a = b", Mode::Interpreted).run({"-e", "a", "--final"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("needs a specification with transitions"));
}

TEST(Transitions, PatternsOfTheCommandLineMatchModuloAxioms) {
  const Rewriter rewriter = Rewriter::from_text(R"(load model-checker
    mod M is
      including MODEL-CHECKER .
      sorts Item Soup .  subsorts Item < Soup < State .
      ops ping pong : Nat -> Item .
      op none : -> Soup .
      op __ : Soup Soup -> Soup [assoc comm id: none] .
      op has : Item -> Prop .
      var N : Nat .  var I : Item .  var S : Soup .
      rl ping(s N) => pong(N) .
      rl pong(N) => none .
      eq I S |= has(I) = true .
    endm)",
                                                Mode::Interpreted, {}, "m.maude");
  const Arguments start{"-e", "ping(1) ping(3)"};
  EXPECT_EQ(
      rewriter
          .run(start + Arguments{"--search", "pong(s N) S", "--where", "N < 2 /\\ S =/= ping(1)"})
          .out,
      "pong(0) pong(2)\npong(2)\n");
  EXPECT_EQ(lines_of(rewriter.run(start + Arguments{"--search", "I"}).out).size(), 4U);
  EXPECT_EQ(rewriter.run(start + Arguments{"--ltl", "has(ping(3)) U has(pong(2))"}).out, "true\n");
}

TEST(Transitions, ThePromptListsStepsAndTakesOne) {
  const TemporaryFolder folder;
  const std::string file = folder.write("s.trs", "[l] a ~> b\n[r] a ~> c\nb ~> d\n");
  EXPECT_EQ(
      run_trsc({"repl", file}, {.input = ":next a\n:go 1\n:go 1\n:off l\nc ~> e\n:next f(a, c)\n"})
          .out,
      "1. [l] b\n2. [r] c\nb\n1. [unlabeled] d\nd\nNo step.\n1. [r] f(c,c)\n2. [unlabeled] "
      "f(a,e)\n");
}

TEST(Transitions, ThePassLeavesOrdinaryRules) {
  const TemporaryFolder folder;
  const std::string file = folder.write("s.trs", "[l] X != b ==> f(X) ~> X\n");
  EXPECT_THAT(run_trsc({file, "--emit=trs"}).out, HasSubstr("[l] X != b ==> f(X) ~> X"));
  EXPECT_THAT(run_trsc({file, "--dump-after=transitions", "-o", folder.path("s.c")}).err,
              testing::ContainsRegex(
                  R"(\$step_allowed\(_Task, ?0\), X != b, .*\$step_found\(_Task, ?0, ?X\))"));
}

}  // namespace
}  // namespace transitions_test
