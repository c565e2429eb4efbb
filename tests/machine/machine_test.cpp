// Minimal rewrite systems and the 1997 machine. random/specificity_test.cpp has the random systems.
#include <gmock/gmock.h>

#include <algorithm>

#include "backends/arm97/steps.h"
#include "backends/arm97/verify.h"
#include "harness/harness.h"
#include "readers/reading.h"

namespace {

using namespace harness;
using testing::AllOf;
using testing::Contains;
using testing::EndsWith;
using testing::HasSubstr;
using testing::IsSupersetOf;
using testing::UnorderedElementsAre;
namespace arm97 = trsc::arm97;

const char* const kAddition = "plus(zero, Y) = Y\nplus(succ(X), Y) = succ(plus(X, Y))\n";
const char* const kSecond = "plus(X, zero) = X\nplus(X, succ(Y)) = succ(plus(X, Y))\n";

Rewriter machine(const std::string& text) {
  return Rewriter::from_text(text, Mode::Interpreted, {"--machine=1997"});
}

std::vector<std::string> emitted(const std::string& text, const std::string& kind) {
  const Outcome outcome = run_trsc({"-", "--emit=" + kind}, {.input = text});
  EXPECT_EQ(outcome.status, 0) << outcome;
  return lines_of(outcome.out);
}

std::string nested(const std::string& opening, std::size_t depth, const std::string& core) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += opening;
  return text + core + std::string(depth, ')');
}

TEST(Paper, AdditionHasTheRulesOfSection37) {
  EXPECT_THAT(
      emitted(kAddition, "mtrs"),
      AllOf(IsSupersetOf({"  plus(zero, X1) = plus_zero(X1)  %% M1",
                          "  plus(succ(X1), X2) = plus_succ(X1, X2)  %% M1",
                          "  plus(X1, X2) = plus_c(X1, X2)  %% M4", "  plus_zero(X1) = X1  %% M5",
                          "  plus_succ(X1, X2) = succ(plus(X1, X2))  %% M2"}),
            Contains(HasSubstr("%% M")).Times(5), Contains(EndsWith(") = 0")).Times(6)));
}

TEST(Paper, AdditionHasTheTableOfSection46) {
  EXPECT_THAT(emitted(kAddition, "arm97"),
              UnorderedElementsAre("zero: build(zero,0) recycle", "succ: build(succ,1) recycle",
                                   "plus: match(zero,plus_zero) match(succ,plus_succ) goto(plus_c)",
                                   "plus_zero: recycle", "plus_succ: push(succ) goto(plus)",
                                   "plus_c: build(plus_c,2) recycle"));
}

TEST(Paper, TheMinimalRulesCompileWithoutWarnings) {
  const Outcome minimal =
      run_trsc({"-", "--emit=mtrs"}, {.input = "plus(X, z) = X\nplus(X, s(Y)) = s(plus(X, Y))"});
  const Rewriter rewriter = Rewriter::from_text(minimal.out, Mode::Compiled);
  EXPECT_EQ(rewriter.messages(), "");
  EXPECT_EQ(rewriter.run({"-e", "plus(s(z), s(z)) plus(z, a)"}).out, "s(s(z))\nplus_c(z,a)\n");
}

// docs/machines.md has each of them.
TEST(Paper, OnePlusZeroTakesFifteenSteps) {
  const Outcome outcome =
      machine(kAddition).run({"--stats", "--trace", "-e", "plus(succ(zero), zero)"});
  EXPECT_EQ(outcome.out, "succ(zero)\n");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("\n15  succ(zero)\n"), EndsWith(" 15\n")));
  EXPECT_THAT(lines_of(outcome.err), Contains(EndsWith("| T: -")).Times(15));
}

TEST(Paper, TheOtherAdditionTakesEightMoreOnTheTraversalStack) {
  const Outcome outcome =
      machine(kSecond).run({"--stats", "--trace", "-e", "plus(zero, succ(zero))"});
  EXPECT_EQ(outcome.out, "succ(zero)\n");
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("| T: zero\n"), EndsWith(" 23\n")));
  EXPECT_THAT(emitted(kSecond, "mtrs"), Contains("%% locus(plus_succ) = 1"));
}

TEST(Machine, UsesEveryInstruction) {
  const std::string text = "f(X, g(Y), Z, W) = t(X, Z, Y, X)\nlast(X, g(Y)) = Y\n";
  const Outcome outcome = machine(text).run({"--trace", "-e", "last(a, g(f(a, g(b), c, d)))"});
  EXPECT_EQ(outcome.out, "t(a,c,b,a)\n");
  for (const std::string name :
       {"match", "copya", "copyt", "adrop", "tdrop", "skip", "retract", "build", "goto", "recycle"})
    EXPECT_THAT(outcome.err, HasSubstr("E: " + name));
}

TEST(Machine, AnswersOpenAndStuckTermsInTheUsersSymbols) {
  const Rewriter rewriter = machine(std::string(kAddition) + "f(plus(X, Y)) = Y\nplus_c = taken\n");
  EXPECT_EQ(rewriter
                .run({"--let", "M=plus(zero, new(a))", "-j2", "-"},
                     {.input = "plus(succ(N), M) f(plus(N, zero)) f(plus(zero, N)) plus_c"})
                .out,
            "succ(plus(N,new(a)))\nzero\nf(N)\ntaken\n");
}

TEST(Machine, GoesBySpecificityWithDefaultsLast) {
  const Rewriter rewriter = machine(
      "[default] f(X, Y) = any\n[default] f(g(g(X)), Y) = deep\nf(X, b) = right\n"
      "f(a, Y) = left\nf(a, Z) = again\neval f(a, b) f(g(g(a)), b) f(g(g(a)), c) f(g(a), c)");
  EXPECT_EQ(rewriter.run().out, "left\nright\ndeep\nany\n");
}

TEST(Machine, TakesDeepTerms) {
  const std::string large = nested("succ(", 300'000, "zero");
  const Outcome outcome = machine(kSecond).run(
      {"-"}, {.input = "plus(zero, " + large + ")", .stack_bytes = std::size_t{8} << 20});
  EXPECT_TRUE(outcome.out == large + "\n") << outcome;
  const std::string value = nested("s(", 5'000, "z");
  EXPECT_TRUE(machine("f = " + value).run({"-e", "f"}).out == value + "\n");
}

TEST(Machine, MakesARepeatedCallOnce) {
  const Rewriter rewriter = machine("f(z, Y) = Y\nf(s(X), Y) = k(f(X, Y), f(X, Y))\nk(X, Y) = Y");
  EXPECT_EQ(rewriter.run({"-e", "f(" + nested("s(", 100, "z") + ", a)"}).out, "a\n");
}

TEST(Machine, StopsARunawayAtTheCap) {
  const Outcome outcome = machine("grow(X) = s(grow(X))").run({"--max-memory=16M", "-egrow(a)"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, HasSubstr("filled by calls of 'grow'"));
}

TEST(Machine, LimitsTheTransitionsOfEachTerm) {
  const Rewriter rewriter = machine(std::string(kAddition) + "loop = loop");
  const std::string sum = "plus(succ(zero), zero) ";
  EXPECT_EQ(rewriter.run({"--max-steps=15", "-e", sum + sum}).status, 0);
  EXPECT_EQ(rewriter.run({"--max-steps", "14", "-e", sum}).status, 3);
  EXPECT_THAT(rewriter.run({"--max-steps", "99", "-eloop"}).err, HasSubstr("99 transitions"));
  for (const char* misuse : {"--max-steps", "--max-steps=x", "--profile", "--trace=plus"})
    EXPECT_EQ(rewriter.run({"-e", sum, misuse}).status, 2) << misuse;
}

TEST(Machine, RefusesWhatIsOutsideThePaper) {
  const std::string sorts = "sorts A B\nfunctions\n  a : A\n";
  for (const auto& [text, named] : std::vector<std::pair<std::string, std::string>>{
           {"f(a) = b\n[guarded] X = a ==> g(X) = b", "rule [guarded] of 'g': it has a condition"},
           {"f(a) = b\nf(X) = g([X])", ":2:1: error: the 1997 machine can't run this rule of 'f'"},
           {"[first] f([X, Y*]) = X", "rule [first] of 'f': it has a list"},
           {"[same] f(X, g(X)) = a", "repeated variable 'X'"},
           {"f(a) = b\neval f([a])", "eval term 1: it has a list"},
           {"imports Int\nf(1) = 2", "imports Int"},
           {"options strategy=jitty\nf(a) = b", "strategy=jitty"},
           {sorts + "  f(lazy A) : A", "'f': it has lazy arguments"},
           {sorts + "  f(A) : A {extern}", "{extern}"},
           {sorts + "  f(A -> A) : A", "function as a value"},
           {sorts + "subsorts A < B", "subsorts"}}) {
    const Outcome outcome = machine(text).run();
    EXPECT_EQ(outcome.status, 1) << named;
    EXPECT_THAT(outcome.err, HasSubstr(named));
  }
  const Outcome outcome = machine("f(a) = b").run({"-e", "f(a) f([a])"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_EQ(outcome.out, "b\n");
  EXPECT_THAT(outcome.err, HasSubstr("a term that has a list"));
}

arm97::System system_of(const std::string& text) {
  Reading reading("options order=specificity\n" + text);
  return arm97::System(reading.specification.value());
}

std::string flaw_in(const arm97::System& system) { return arm97::verify(system).value_or(""); }

TEST(Steps, StopAtTheLimit) {
  arm97::System system = system_of("f(a) = b");
  system.add_symbol(0, "wide", arm97::max_arguments, 0);
  EXPECT_THROW(arm97::complete(system), arm97::TooLarge);
}

TEST(Checker, MissesEachStep) {
  arm97::System system = system_of("f(X, a) = X\nf(g(g(X)), Y) = h(Y, g(X))");
  EXPECT_THAT(flaw_in(system_of("f(g(X)) = h(X)")), HasSubstr("not simply complete"));
  arm97::complete(system);
  EXPECT_THAT(flaw_in(system), HasSubstr("not minimal"));
  arm97::minimize_left_sides(system);
  EXPECT_NE(flaw_in(system), "");
  arm97::minimize_right_sides(system);
  EXPECT_THAT(flaw_in(system), HasSubstr("not stratified"));
  arm97::stratify(system);
  EXPECT_EQ(flaw_in(system), "");
}

TEST(Checker, KnowsTheFiveForms) {
  for (const char* rule : {"f(g(X), Y) = h(X, Y)\nf(X, Y) = k", "f(X, Y) = h(g(X), Y)",
                           "f(X, Y) = h(Y, X, Y)", "f(X, Y) = h(Y)", "f(X) = X"})
    EXPECT_EQ(flaw_in(system_of(rule)), "") << rule;
  for (const char* rule : {"f(g(X)) = X", "f(g(X)) = h(g(X))", "f(X, Y) = h(Y, X)", "f(X, Y) = X",
                           "f(X) = h(X, X, X)", "f(X, Y, Z) = h(Y)", "f(X) = h(a, b, X)"})
    EXPECT_THAT(flaw_in(system_of(rule)), HasSubstr("not minimal")) << rule;
  for (const char* rule : {"f(X, Y) = Y", "f(X, Y) = h(X)", "f(X) = h(X, a)"})
    EXPECT_THAT(flaw_in(system_of(rule)), HasSubstr("not stratified")) << rule;
  EXPECT_THAT(flaw_in(system_of("f(X, X) = h(X, X)")), HasSubstr("not left-linear"));
}

TEST(Rec, TheMachineAgreesWithTheCompiledProgram) {
  if (!has_shared()) GTEST_SKIP() << "there is no ../shared";
  std::size_t compared = 0;
  for (const std::string& name : sampled(lines_of(read_file(shared_path("rec/quick.txt"))))) {
    std::string path = shared_path("rec/REC/" + name + ".rec");
    if (!exists(path)) path = shared_path("rec/REC-SIMPLE/" + name + ".rec");
    const Arguments library{"-I", shared_path("rec/REC-LIB")};
    const Outcome outcome = run_trsc(Arguments{"run", path, "--machine=1997"} + library);
    if (outcome.status == 1 && outcome.err.find("it has a condition") != std::string::npos)
      continue;
    EXPECT_EQ(outcome.status, 0) << name << ": " << outcome;
    const Rewriter compiled(path, Mode::Unoptimized, library + Arguments{"--order=specificity"});
    EXPECT_TRUE(outcome.out == compiled.run().out) << name;
    ++compared;
  }
  EXPECT_GE(compared, sanitized() ? 2 : 20);
}

}  // namespace
