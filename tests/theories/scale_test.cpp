// Modules whose C once grew faster than their equations, and the table that keeps it small.
#include <gmock/gmock.h>

#include <string>

#include "harness/harness.h"

namespace {

using namespace harness;

// `item` for each number from 1 to `count`, with it in place of '#' and the one before for '@'.
std::string series(int count, const std::string& item) {
  std::string text;
  for (int i = 1; i <= count; ++i) {
    for (const char c : item)
      text += c == '#' || c == '@' ? std::to_string(c == '#' ? i : i - 1) : std::string(1, c);
  }
  return text;
}

std::size_t lines_of_c(const std::string& module) {
  const Outcome outcome = run_trsc({"-", "--format", "maude"}, {.input = module});
  EXPECT_EQ(outcome.status, 0) << outcome.err;
  return lines_of(outcome.out).size();
}

void expect_answers(const std::string& module, const std::string& input,
                    const std::string& answers) {
  const Rewriter rewriter = Rewriter::from_text(module, Mode::Interpreted, {}, "m.maude");
  EXPECT_EQ(rewriter.run({"--show-sort", "-"}, {.input = input}).out, answers);
}

std::string identities(int count) {
  return "fmod I is sort L . ops a b e : -> L . op _*_ : L L -> L [id: e] . op f :" +
         series(count, " L") + " L -> L ." + series(count, " vars X# Y# : L .") + " ceq f(" +
         series(count, "X# * Y#, ") + "a) = Y1 if X" + std::to_string(count) + " = e . endfm\n";
}

std::string many_lists(int count) {
  return "fmod L is pr NAT . op loop : -> Nat . eq loop = s loop ." +
         series(count,
                " sorts E# Ne# L# . subsorts E# < Ne# < L# . op a# : -> E# . op nil# : -> L# ."
                " op u# : -> [L#] . op __ : L# L# -> L# [assoc id: nil#] . op __ : Ne# L# -> Ne# "
                "[ditto] ."
                " op __ : L# Ne# -> Ne# [ditto] . op n# : L# -> Nat . op x# : -> L# . eq n#(nil#) "
                "= 0 ."
                " eq n#(X:E# Y:L#) = s n#(Y:L#) .\n") +
         "endfm\n";
}

std::string nested_lists(int count) {
  return "fmod L is sorts E0 Ne0 L0 . subsorts E0 < Ne0 < L0 . op nil : -> L0 ." +
         series(count,
                " sorts E# Ne# L# . subsorts E@ < E# < Ne# < L# . subsort Ne@ < Ne# ."
                " subsort L@ < L# . op a# : -> E# . op __ : L# L# -> L# [assoc id: nil] ."
                " op __ : Ne# L# -> Ne# [ditto] . op __ : L# Ne# -> Ne# [ditto] ."
                " op f# : L# -> L# . eq f#(X:E# Y:L#) = Y:L# .\n") +
         "endfm\n";
}

TEST(Scale, IdentitiesAreNotMultiplied) {
  ASSERT_LT(lines_of_c(identities(8)), 10000);
  EXPECT_LT(lines_of_c(identities(16)), 3 * lines_of_c(identities(8)));
  expect_answers(identities(10), "f(a * b, " + series(9, "b, ") + "a)\n", "L: b\n");
}

TEST(Scale, ManyListsTakeTheSameEach) {
  EXPECT_LT(lines_of_c(many_lists(160)) - lines_of_c(many_lists(80)), 80 * 150);
  expect_answers(many_lists(80),
                 "n7(a7 nil7 (a7 a7))\nn7(a7 x7)\nn7(a7 u7)\nn7(x7) + 1\nn7(u7) + 1\n"
                 "if x7 == x7 and n7(x7) < 1 then a9 else nil9 fi\n"
                 "if n7(a7) == 1 then (if false then loop else 2 fi) else loop + 1 fi\n",
                 "NzNat: 3\nNzNat: s n7(x7)\n[Nat]: n7(a7 u7)\nNzNat: 1 + n7(x7)\n"
                 "[Nat]: 1 + n7(u7)\nL9: if n7(x7) < 1 then a9 else nil9 fi\nNzNat: 2\n");
}

TEST(Scale, OnlySoManyRecursionsAreUnrolled) {
  const std::size_t first = lines_of_c(many_lists(20)) - lines_of_c(many_lists(5));
  const std::size_t later = lines_of_c(many_lists(45)) - lines_of_c(many_lists(30));
  EXPECT_LT(later, first * 9 / 10);
}

TEST(Scale, NestedListsStaySmall) {
  EXPECT_LT(lines_of_c(nested_lists(32)), 30000);
  expect_answers(nested_lists(32), "f2(a1 a2 a1)\nf1(a1 a2)\n", "Ne2: a2 a1\n[L32]: f1(a1 a2)\n");
}

TEST(Identities, AnOperandCollapsesToTheIdentity) {
  expect_answers(
      "fmod I is sort L . ops a e : -> L . op _*_ : L L -> L [id: e] . ops g k : L -> L ."
      " vars X Y Z : L . eq k((X * Y) * g(Z)) = g(X * Y) * Z . endfm",
      "k(g(a))\n", "L: g(e) * a\n");
}

TEST(TopCollapse, ReachesLiteralsAndResults) {
  const std::string module =
      "fmod M is pr NAT . sort L . subsort Nat < L . op nil : -> L . op f : Nat -> L .\n"
      "op __ : L L -> L [assoc id: nil] . eq 3 X:L = X:L . eq f(N:Nat) = N:Nat + 1 . endfm\n"
      "red 3 .\nred 1 3 2 .\nred sd(1, 4) .\nred f(2) .\nred f(1) .\n";
  for (const Mode mode : kModes) {
    EXPECT_EQ(Rewriter::from_text(module, mode, {}, "m.maude").run().out,
              "nil\n1 2\nnil\nnil\n2\n");
  }
}

// Each rule tests for one more sort of the chain. `g` is stuck, and has the sort of its argument.
std::string subsort_chain(int count) {
  return "fmod C is sort S0 ." + series(count, " sort S# . subsort S@ < S# . op c# : -> S# .") +
         series(count, " op g : S# -> S# .") + " eq g(c1) = c1 . op f : S" + std::to_string(count) +
         " -> S1 ." + series(count, " op d# : -> S1 . eq f(X:S#) = d# .") + " endfm\n";
}

TEST(SubsortChain, TakesLinearCAndTellsEverySort) {
  EXPECT_LT(lines_of_c(subsort_chain(120)), 3 * lines_of_c(subsort_chain(60)));
  expect_answers(subsort_chain(120), series(120, "f(c#)\nf(g(c#))\n"),
                 series(120, "S1: d#\nS1: d#\n"));
}

TEST(SortAutomaton, AMalformedTableIsAnError) {
  for (const std::string row : {"", "m0", "s9", "s0v0m9", "s0v0", "c1b9", "c1b1a5p0", "c1b1a0p7",
                                "c1i0", "s0v0u0", "c99999999999"}) {
    const Outcome outcome = run_trsc(
        {"run", "-", "--format", "arm", "-e", "f(a)"},
        {.input = "arm 1\nsort S\nsymbol a/0\nsymbol g/1\nsymbol f/1\ntable sort_automaton\n  \"" +
                  row + "\"\nselect { f(X): let Y = $choose_variant(g(X[])) { proceed Y[] } }\n"});
    EXPECT_THAT(outcome.err, testing::HasSubstr("'sort_automaton' is malformed")) << row;
  }
}

}  // namespace
