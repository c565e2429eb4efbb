// Each faulty text gets exactly the messages that it should: none missing, and none that follows
// from another.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <vector>

#include "reading.h"

namespace {

using testing::HasSubstr;

struct Fault {
  std::string text;
  std::vector<std::string> messages;  // "LINE:COLUMN part of the message"
};

void expect_messages(const std::vector<Fault>& faults, const std::string& prefix = "") {
  for (const Fault& fault : faults) {
    const Reading reading(prefix + fault.text);
    SCOPED_TRACE(fault.text + "\n" + reading.messages);
    const auto prefix_lines = std::ranges::count(prefix, '\n');
    std::vector<std::string> found;
    for (const trsc::Diagnostic& each : reading.diagnostics.all()) {
      if (each.level == trsc::Diagnostic::Level::Note) continue;
      const trsc::Position at = reading.sources.position(each.place);
      found.push_back(std::to_string(at.line - prefix_lines) + ":" + std::to_string(at.column) +
                      " " + each.message);
    }
    std::vector<testing::Matcher<std::string>> wanted;
    for (const std::string& message : fault.messages) {
      const std::size_t split = message.find(' ') + 1;
      wanted.push_back(testing::AllOf(testing::StartsWith(message.substr(0, split)),
                                      HasSubstr(message.substr(split))));
    }
    EXPECT_THAT(found, testing::UnorderedElementsAreArray(wanted));
  }
}

TEST(Messages, GenericSorts) {
  expect_messages(
      {
          {"f(X) = same(X, true)", {"1:16 'true' has sort 'Bool', but 'Int' is expected"}},
          // Only the first failure to unify in a rule, but each fault against a plain declaration.
          {"same(1, true) = 1 ==> f(X) = same(X, true)", {"1:9 'true' has sort 'Bool'"}},
          {"f(true) = f(true)", {"1:3 'true' has sort 'Bool'", "1:13 'true' has sort 'Bool'"}},
          // A term with such a fault says nothing of its variables' sorts.
          {"Y := any, same(Y, f(true)) = 1, same(Y, true) = true ==> f(0) = 1",
           {"1:21 'true' has sort 'Bool'"}},
      },
      "imports Std\nfunctions same(?A, ?A) : ?A  f(Int) : Int  any : ?A\nequations\n");
}

TEST(Messages, Syntax) {
  expect_messages({
      {"f(X) = g(X\nh(Y) = Z", {"1:11 expected ',' or ')' before 'h'", "2:8 'Z' is not bound"}},
      {"f(X,,\n   Y) = a\ng(]) = b", {"1:5 expected a term", "3:3 expected a term"}},
      {"f(X) = a if X = b", {"1:13 conditions come first"}},
      {"f(X) = a.", {"1:9 expected a rule, found '.'"}},
      {"größe(X) → a", {"1:10 U+2192"}},
      {"a = b, c = d", {"1:13 '==>'"}},
      {"a != b", {"1:7 '==>'"}},
      {"f(X) == a", {"1:6 found '=='"}},
      {"f(|a) = b\ng(||) = b\nh(|\\n|) = b", {"1:3 closing '|'", "2:3 empty", "3:4 backslash"}},
      {"a = b\nimports Int", {"2:1 must come before"}},
      {"import Other", {"1:8 did you mean 'imports'"}},
      {"module A B", {"1:10 end of the line"}},
      {"f(a)", {"1:5 'eval' section"}},
      {"eval a\nf(a) =", {"2:7 the term that is expected"}},
      {"options strategy=lazy speed=high", {"1:18 'innermost' or 'jitty'", "1:23 unknown option"}},
      {"imports String\na = \"b\nc = \"\\q\"\nd = \"\\400\"",
       {"2:5 closing", "3:6 '\\q'", "4:6 last byte"}},
      {"sorts A\nfunctions\n a : A {mem}\n b : A\nequations b = a", {"3:9 'memo'"}},
      {"variables F : " + std::string(300, '('), {"1:216 more than 200"}},
  });
}

TEST(Messages, NamesAndVariables) {
  expect_messages({
      {"f(X) = _", {"1:8 only in a pattern"}},
      {"g(Y) = h(Z) ==> f(X) = X", {"1:10 'Y' and 'Z' are both new"}},
      {"X := g(Y) ==> f(X) = X", {"1:8 'Y' is not bound"}},
      {"g(X) = p(Y, _Z) ==> f(X, Unused) = X", {"1:10 'Y' is bound here and never used"}},
      {"f([X*], [X+]) = a", {"1:10 two ways"}},
      {"f([g(X)*]) = a", {"1:4 outside its patterns"}},
      {"f(X) = g(X)*", {"1:8 between a list's brackets"}},
      {"f([a*]) = a", {"1:4 not a list variable"}},
      {"[X] = a ==> [X] = a", {"1:13 not a list"}},
      {"f(X) = f", {"1:8 takes 1 argument"}},
      {"f(X) = p(c(X), c)", {"1:16 two different symbols"}},
      {"eval f(X)", {"1:8 '|X|'"}},
      {"f(-1, \"a\") = a", {"1:3 'imports Int'", "1:7 'imports String'"}},
      {"imports Int\n1 = 2", {"2:1 the integer '1'"}},
      {"variables X : T*\nequations f([X+]) = a", {"2:14 declared with sort 'T*'"}},
      {"variables x : T\nequations f(x(a)) = a", {"2:13 takes no arguments"}},
      {"imports Nowhere\nfunctions f(Nat) : Nat\nequations f(z) = Zero", {"1:9 Nowhere"}},
  });
}

TEST(Messages, Sorts) {
  expect_messages(
      {
          {"functions a, b : Nta", {"1:18 did you mean 'Nat'"}},
          {"functions s(Bool) : Nat", {"1:11 other sorts"}},
          {"functions s(Nat, Nat) : Nat", {"1:11 another number"}},
          {"functions s(lazy Nat) : Nat", {"1:11 other lazy"}},
          {"variables z : Nat", {"1:11 both as a function"}},
          {"subsorts Nat < Bool < Nat", {"1:16 cycle"}},
          {"equations if(X, X) = z", {"1:17 'X' has sort 'Bool', but 'Nat'"}},
          {"equations z = t ==> s(z) = z", {"1:15 'Nat' is expected"}},
          {"equations Y := t ==> s(z) = Y", {"1:29 'Y' has sort 'Bool'"}},
          {"equations s(X*) = z", {"1:13 list variable"}},
          {"equations sum([X*]) = top(X*)", {"1:27 'Nat+' is expected"}},
          {"equations sum([X*]) = top([X*])", {"1:27 may be empty"}},
          {"equations top([X+]) = sum(X+)  sum([X*]) = top([X*, z])", {}},
          {"equations sum(L) = sum([z, L])", {"1:28 '*' after it"}},
          {"eval sum([z, t]) s([]) sum(z) [z, t]",
           {"1:14 'Nat'", "1:20 is a list", "1:28 brackets", "1:35 'Nat'"}},
          {"eval if(t)", {"1:6 takes 2 arguments"}},
          {"equations if(t) = s", {}},
          {"variables F : Nat -> Nat\nequations s(F(z, z)) = if(t)",
           {"2:13 can't take 2", "2:24 too few"}},
          {"subsorts\nfunctions s(Nat*) : Nat\neval s([z]) s(z) s(t)", {"3:18 no declaration"}},
      },
      "sorts Nat Bool\nfunctions z : Nat  t : Bool  s(Nat) : Nat  if(Bool, Nat) : Nat\n"
      "  sum(Nat*) : Nat  top(Nat+) : Nat\n");
}

TEST(Messages, Rec) {
  expect_messages(
      {
          {"RULES\n f (X) -> y\n f (X) = z\nEND-SPEC", {"2:11 'y' is not declared", "3:8 '->'"}},
          {"RULES\n f (z) -> z if X = z\nEND-SPEC", {"2:16 not bound"}},
          {"EVAL\n f (z)\n", {"2:7 END-SPEC"}},
          {"END-SPEC\nz z\nz", {"2:1 nothing after"}},
          {"EVAL\nMETA\n print \"(\"\nEND-META\nEND-SPEC", {"2:1 skipped"}},
          {"#include \"nowhere.rec\"\nEND-SPEC", {"1:10 nowhere.rec"}},
      },
      "REC-SPEC A\nSORTS N\nCONS z : -> N\nOPNS f : N -> N\nVARS X : N\n");
}

TEST(Messages, WstAndAri) {
  expect_messages({
      {"(VAR x y)\n(RULES\n f(x) -> y\n g(x) => x\n x -> a\n)",
       {"3:10 'y' is not bound", "4:7 '->'", "5:2 on top"}},
      {"(VAR x y)(RULES f(x) -> x | g(y) == x)", {"1:31 'y' is not bound"}},
      {"(THEORY (EQUATIONS a == b))\n(RULES a -> b)", {"1:10 EQUATIONS"}},
      {"(STRATEGY OUTERMOST)(RULES a -> b)", {"1:11 OUTERMOST"}},
      {"(CONDITIONTYPE SEMI-EQUATIONAL)(RULES a -> b)", {"1:16 SEMI-EQUATIONAL"}},
      {"(RULES a ->= b)", {"1:8 relative"}},
      {"(RULES a -> b", {"1:14 ')'"}},
      {"(VAR x)", {"1:8 RULES"}},
      {"(SIG (f 2))(RULES f(a) -> a)", {"1:19 takes 2"}},
      {"(format LCTRS)\n(theory Ints)", {"1:9 LCTRS"}},
      {"(format CTRS semi-equational)", {"1:14 semi-equational"}},
      {"(format TRS :number 2)", {"1:13 :number"}},
      {"(format TRS)(fun a 0)\n(rule a a :cost 0)\n(rule a x)\n(rule (g a) a)",
       {"2:11 :cost", "3:9 'x' is not bound", "4:8 not declared"}},
      {"(format CTRS join)(fun f 1)\n(rule (f x) y (= x y))", {"2:20 'y' is not bound"}},
      {"(format CSTRS)(fun f 1 :replacement-map (2))", {"1:20 no argument 2"}},
  });
}

TEST(Messages, Mcrl2) {
  expect_messages(
      {
          {"map r: Set(D # D);\n s: (D # D);", {"1:17 expected '->'", "2:12 expected '->'"}},
          {"eqn b = forall d: D. d;\n b = 1 in {1, d1};\n b = {d1: d2} == {:};",
           {"1:22 sort D, but Bool", "2:11 different sorts", "3:11 sort D, but Nat"}},
          {"eqn f(0) = 1\nmap g: Nat Nat;", {"1:13 expected ';'", "2:12 expected ';'"}},
          {"map g: Nta;\nsort D;", {"1:8 did you mean 'Nat'", "2:6 already declared"}},
          {"sort A = List(B);\n B = A;", {"2:6 defined by itself"}},
          {"cons nought: Nat;\nmap true: D;", {"1:6 can't get the constructor", "2:5 keyword"}},
          {"var n: Nat; eqn f(n) = d1;\n f(d1) = 0;\n f(n, n) = 0;",
           {"1:24 sort D, but Nat", "2:4 sort D, but Nat", "3:2 applied to Nat # Nat"}},
          {"var m, n: Nat; eqn f(n) = m;\n n = 0;\neqn f(m) = 0;",
           {"1:27 'm' is not on", "2:2 must start with", "3:7 'm' is not declared"}},
          {"eqn f(0) = -1;\n f(1) = #[1, true];\n 1 -> b = true;",
           {"1:12 sort Int, but Nat", "2:10 different sorts", "3:2 sort Pos, but Bool"}},
          {"sort E = struct d1; eqn b = d1 == d1;", {"1:32 ambiguous"}},
          {"var n: Nat; eqn f(n) = f(n - 1);", {"1:28 'Int2Nat' is applied"}},
          {"eqn b = " + std::string(2000, '(') + "true", {"1:2009 2000 levels"}},
      },
      "sort D = struct d1 | d2; map f: Nat -> Nat; b: Bool;\n");
}

TEST(Messages, AreCappedAndCutRoundTheCaret) {
  std::string text = "f(" + std::string(100000, 'a') + ",\t) = " + std::string(100000, 'b') + "\n";
  EXPECT_EQ(Reading(text).messages, "a.trs:1:100005: error: expected a term, found ')'\n  ..." +
                                        std::string(78, 'a') + ",\t) = " + std::string(76, 'b') +
                                        "...\n" + std::string(84, ' ') + "\t^\n");
  text.clear();
  for (int i = 0; i < 150; ++i) text += "a = X\n";
  EXPECT_THAT(Reading(text).messages, testing::EndsWith("trsc: 50 more errors\n"));
}

}  // namespace
