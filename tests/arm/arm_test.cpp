// .arm files, the round trips through --emit=arm and --emit=trs, and --emit=dot.
#include <gmock/gmock.h>

#include "harness/cases.h"
#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;
using testing::Not;

Outcome on_text(const std::string& text, const Arguments& before, const Arguments& after = {}) {
  return run_trsc(before + Arguments{"-"} + after, {.input = text});
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST(RoundTrip, EveryCaseGivesItsAnswersFromItsArmFile) {
  const TemporaryFolder folder;
  const std::string printed = folder.path("printed.arm");
  for (const Case& each : sampled(answer_cases())) {
    const Outcome written = run_trsc({each.path, "--emit=arm", "-o", printed});
    ASSERT_EQ(written.status, 0) << each.path << written;
    const Outcome outcome = run_trsc(Arguments{"run", printed} + each.arguments(), each.options());
    EXPECT_TRUE(outcome.out == read_file(each.beside(".out"))) << each.path << outcome;
  }
}

std::string without_bars(std::string text) {
  std::erase_if(text, [](char c) { return c == '|' || c == '`' || c == '\\'; });
  return text;
}

// Other formats spell names without bars, so the printed rules are given only their eval terms.
TEST(RoundTrip, OtherFormatsGiveTheirAnswersAsTrsOrAreRefusedByName) {
  const TemporaryFolder folder;
  const std::string printed = folder.path("printed.trs");
  int answered = 0;
  for (const Case& each : answer_cases()) {
    if (each.path.ends_with(".trs") || each.path.ends_with(".arm")) continue;
    const Outcome written = run_trsc({each.path, "--emit=trs", "-o", printed});
    if (written.status != 0) {
      EXPECT_THAT(written.err, HasSubstr(".trs has no ")) << each.path;
      continue;
    }
    if (written.err.find("get primes") != std::string::npos) continue;
    const Outcome original = run_trsc({"run", each.path, "--prefix-form"});
    const Outcome copy = run_trsc({"run", printed});
    ASSERT_EQ(original.status, 0) << each.path << original;
    ASSERT_EQ(copy.status, 0) << each.path << copy;
    EXPECT_EQ(without_bars(copy.out), without_bars(original.out)) << each.path;
    if (!copy.out.empty()) ++answered;
  }
  EXPECT_GT(answered, 0);
}

TEST(RoundTrip, MaudeBranchesAndStrategiesStayLazyAsTrs) {
  const std::string module = R"(fmod M is sort N . ops z n : -> N . op s : N -> N . op b : -> Bool .
    op c : N N -> N [strat (1 0)] . ops down from : N -> N . op p : N -> N . var X : N .
    eq p(s(X)) = X . eq from(X) = c(X, from(s(X))) .
    eq down(X) = if X == z then n else down(p(X)) fi . endfm
    red down(s(s(z))) . red from(z) . red if b then p(s(z)) else z fi .)";
  const Outcome outcome = on_text(on_text(module, {}, {"--emit=trs"}).out, {"run"});
  EXPECT_EQ(outcome.out, "n\nc(z,from(s(z)))\nif_then_else_fi(b,z,z)\n") << outcome;
}

TEST(RoundTrip, ExternsKeepTheirCNames) {
  const std::string rules =
      "imports Int\nfunctions\n|a+|(Int) : Int {extern}\nb(Int, Int) : Int {extern}\n";
  const std::string program = on_text(rules, {}, {"--emit=arm"}).out;
  EXPECT_THAT(program, HasSubstr("extern |a+|/1\nextern b/2\n"));
  EXPECT_THAT(on_text(program, {}).out,
              HasSubstr("rtrs_extern externx_ax2B;\nrtrs_extern extern_b;\n"));
}

TEST(RoundTrip, RepeatedTermsStayShared) {
  std::string program = "arm 1\nselect { f(X0): let X1 = p(X0, X0)";
  std::string value = "arm 1\nselect { f(X): let V1 = p(a, a)";
  for (int i = 1; i < 60; ++i) {
    const auto doubling = [&](const std::string& name) {
      const std::string last = name + std::to_string(i);
      return ", " + name + std::to_string(i + 1) + " = p(" + last + ", " + last + ")";
    };
    program += doubling("X");
    value += doubling("V");
  }
  for (const std::string& text :
       {program + " { proceed q(X60) } }", value + " { proceed q(V60) } }"}) {
    const Outcome printed = on_text(text, {}, {"--emit=arm"});
    EXPECT_EQ(printed.status, 0) << printed;
    EXPECT_LT(printed.out.size(), 20000U);
  }
  EXPECT_THAT(on_text("g(a) = b\nf(X) = p(g(X), g(X))", {}, {"--emit=arm"}).out,
              HasSubstr("let T1 = g(X1[]) {\n    proceed p(T1[],T1[])"));
}

TEST(Reading, ValuesMayBeDeep) {
  const std::string number = repeated("s(", 30000) + "z" + repeated(")", 30000);
  const std::string program = "arm 1\nselect { f: proceed " + number + " }\neval f\neval " + number;
  EXPECT_TRUE(on_text(program, {"run"}).out == number + "\n" + number + "\n");
}

struct Fault {
  std::string text;
  std::string message;
};

TEST(Reading, RefusesIllFormedProgramsWithTheirPlaces) {
  const auto function = [](const std::string& body) {
    return "arm 1\nselect { f(X):\n" + body + " }";
  };
  const std::vector<Fault> faults = {
      {"select {}", "1:1: error: expected the version line, 'arm 1'"},
      {"arm 2\nnew things", "1:5: error: this is version 2 of ARM"},
      {"arm 1\nselect {", "2:9: error: expected '}'"},
      {"arm 1\nselect {}\nselect {}", "3:1: error: a program has one outer select"},
      {"arm 1\nselect {\n f: proceed (\n g: jump\n}", "4:5: error: expected 'select', 'check'"},
      {"arm 1\nselect { f: fail, f: fail }", "2:19: error: this select has a case for 'f' already"},
      {"arm 1\nselect { f(X, X): proceed X }", "2:15: error: the local 'X' is bound already"},
      {"arm 1\neval X", "2:6: error: no local 'X'"},
      {"arm 1\neval [a*]", "an eval term can't splice"},
      {"arm 1\neval \"a\"", "2:6: error: this needs the declaration 'strings'"},
      {"arm 1\nsymbol f/1 : A -> A", "2:14: error: the sort 'A' is not declared"},
      {"arm 1\nsort A = A*", "2:10: error: the sort 'A' is not declared"},
      {"arm 1\nsort A symbol f/1 : -> A", "'f' has arity 1, but this gives sorts for 0"},
      {"arm 1\nsymbol f/9999999999", "2:10: error: the limit for this number is 1000000"},
      {"arm 1\nsymbol f/0 generic", "'f' needs an argument to be generic"},
      {"arm 1\nsymbol f/1 syntax \"=7\"", "2:19: error: '=' is for a symbol"},
      {"arm 1\nsymbol f/1 syntax \"-\"", "2:19: error: a syntax is"},
      {"arm 1\nsymbol f/1 syntax \"- 1 0 0 S _1 + _1\"", "places for 2 arguments"},
      {"arm 1\nsorted eval a", "2:13: error: the program is 'sorted', so 'a' needs"},
      {"arm 1\ninput f", "2:7: error: 'f' is no function of one argument"},
      {"arm 1\nnotation infix", "2:10: error: unknown notation 'infix'"},
      {"arm 1\ntable externs \"f\"", "2:7: error: unknown table 'externs'"},
      {"arm 1\ntable value_sorts \"zero 0\"", "2:19: error: a row is"},
      {function("proceed Y[]"), "3:9: error: no local 'Y'"},
      {function("let Y = a { fail } on failure: proceed Y"), "3:40: error: no local 'Y'"},
      {function("proceed f(X, X)"), "3:9: error: 'f' takes 1 argument, but has 2 here"},
      {function("proceed X[1]"), "3:11: error: no enclosing select or for"},
      {function("proceed X[0]"), "3:11: error: arguments and elements count from 1"},
      {function("select X in { f: proceed X[2] }"), "3:28: error: 'f' has arity 1"},
      {function("select X in { f: fail } on failure: proceed X[1]"), "3:47: error: no enclosing"},
      {function("for X = [A 1 *] { proceed A[2] }"), "3:29: error: no enclosing for shows"},
      {function("for X = [A 1 *] { proceed A(3-) }"), "3:29: error: no enclosing for shows"},
      {function("for X = [A 0 + X *] { fail }"), "3:16: error: no enclosing for shows that this"},
      {function("for X = [A 1] { fail }"), "3:13: error: expected '*', '!' or ';'"},
      {function("proceed X(1-)"), "3:11: error: no enclosing for shows that this is a list"},
      {function("proceed a on failure: fail"), "3:1: error: a proceed can't fail"},
      {function("proceed $memo_find(X)"), "3:10: error: a primitive must be the whole term"},
      {function("let Y = $memo_fnd(X) { fail }"), "'memo_fnd'; did you mean 'memo_find'?"},
      {function("let Y = $memo_find(X, X) { fail }"), "3:10: error: the primitive 'memo_find'"},
      {function("let Y = $int_neg(X) { fail }"), "'int_neg' needs the declaration 'integers'"},
      {function("let Y = $call_extern(0, [X]) { fail }"), "the number of an 'extern'"},
      {function("let Y = $call_extern(0, X) { fail }") + "extern f/1", "1 arguments between"},
      {function("let Y = $variable_has_sort(X, 3) { fail }"), "takes the number of a sort"},
      {function("select X in { 0: fail }") + "integers", "3:15: error: a select tells symbols"},
      {function("select X in { g: fail }") + "symbol g/0 symbol g/1", "say which, as in 'g/0'"},
      {function(repeated("select X { a: ", 20001)), "the limit is 20000"},
      {function("proceed " + repeated("s(", 20001) + "X" + repeated(")", 20001)), "nests too deep"},
  };
  for (const auto& [text, message] : faults) {
    const Outcome outcome = on_text(text, {"check", "--format=arm"});
    EXPECT_EQ(outcome.status, 1) << message;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Reading, RefusesWhatNeedsRules) {
  for (const char* flag : {"--emit=trs", "--emit=strategy", "--strategy=jitty"}) {
    const Outcome outcome = on_text("arm 1\n", {}, {flag});
    EXPECT_EQ(outcome.status, 1) << flag;
    EXPECT_THAT(outcome.err, HasSubstr("is an ARM program")) << flag;
  }
}

TEST(Dot, DrawsTheChosenFunctions) {
  const std::string rules = "[first] f(a) = b\nf([X*, c, Y*]) = d\ngoal(X) = X\n";
  EXPECT_THAT(on_text(rules, {}, {"--emit=dot"}).out, HasSubstr("goal(X1)"));
  const std::string graph = on_text(rules, {}, {"--emit=dot", "--function", "f"}).out;
  EXPECT_THAT(graph, HasSubstr(R"([first] stdin:1\nproceed b())"));
  EXPECT_THAT(graph, HasSubstr("next division"));
  EXPECT_THAT(graph, Not(HasSubstr("goal")));
  EXPECT_THAT(on_text(rules, {}, {"--emit=dot", "--function=gaol"}).err,
              HasSubstr("no function 'gaol' has rules; did you mean 'goal'?"));
  EXPECT_EQ(on_text(rules, {}, {"--function=f"}).status, 2);
}

TEST(Dot, NamesStayText) {
  if (!has_program("dot")) GTEST_SKIP();
  const std::string graph = on_text(R"(f(|"]; <b>|) = |&lt;\\N|)", {}, {"--emit=dot"}).out;
  const Outcome picture = run({"dot", "-Tsvg"}, {.input = graph});
  EXPECT_EQ(picture.status, 0) << picture;
  EXPECT_THAT(picture.out, HasSubstr("|&quot;]; &lt;b&gt;|"));
  EXPECT_THAT(picture.out, HasSubstr(R"(|&amp;lt;\\N|)"));
}

}  // namespace
