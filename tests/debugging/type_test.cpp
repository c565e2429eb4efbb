// The prompt's :type.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;

constexpr const char* kSubsorts = R"(sorts Zero NzNat Nat Bool
subsorts Zero, NzNat < Nat
functions
  z : Zero
  s(Nat) : NzNat
  plus(Nat, Nat) : Nat
  plus(NzNat, Nat) : NzNat
  true : Bool
  loop(Nat*) : Nat
variables K : NzNat
equations
  plus(z, N) = N
  loop(L) = loop(L)
)";

constexpr const char* kGeneric = R"(imports Std
sorts Tree(?A) Zero NzNat Nat
subsorts Zero, NzNat < Nat
functions
  leaf : Tree(?A)
  node(Tree(?A), ?A, Tree(?A)) : Tree(?A)
  primes : Tree(Int)
  z : Zero
  one : NzNat
variables T : Tree(String)  F : Int -> Int
)";

std::string at_prompt(const std::string& name, const std::string& file, const std::string& input) {
  const TemporaryFolder folder;
  folder.write(name, file);
  return run_trsc({"repl", "-w", name},
                  {.input = input, .folder = folder.path(), .merge_streams = true})
      .out;
}

/// Each line is `TERM : SORT`.
void expect_sorts(const std::string& name, const std::string& file, const std::string& lines) {
  std::string input;
  for (const std::string& line : lines_of(lines))
    input += ":type " + line.substr(0, line.rfind(" : ")) + '\n';
  EXPECT_EQ(at_prompt(name, file, input), lines);
}

TEST(Type, IsTheLeastSortOfTheTermAsWritten) {
  expect_sorts("a.trs", kSubsorts,
               "z : Zero\nplus(z, z) : Nat\nplus(K1, X) : Nat\nplus(K1, z) : NzNat\n"
               "plus(z) : Nat -> Nat\n[z, s(z)] : Nat*\n[] : ?A*\nloop([]) : Nat\n");
  EXPECT_EQ(at_prompt("a.trs", kSubsorts, ":type plus\n"),
            "plus : Nat -> Nat -> Nat\nplus : NzNat -> Nat -> NzNat\n");
}

TEST(Type, InfersGenericSorts) {
  expect_sorts("a.trs", kGeneric,
               "leaf : Tree(?A)\nnode(primes) : Int -> Tree(Int) -> Tree(Int)\n"
               "(none, none, X, X + 1) : (Option(?A), Option(?B), Int, Int)\n"
               "list_map(some) : ?A* -> Option(?A)*\n[T, leaf] : Tree(String)*\n"
               "if not true then z else one : Nat\nF(1) : Int\n");
  EXPECT_EQ(
      at_prompt("a.trs", kGeneric, "functions swap((?A, ?B)) : (?B, ?A)\n:type swap((1, T))\n"),
      "swap((1, T)) : (Tree(String), Int)\n");
}

TEST(Type, TakesEachFormatsTerms) {
  expect_sorts("a.maude",
               "fmod A is pr INT . sorts N NzN List . subsorts NzN < N < List . op z : -> N .\n"
               "op s : N -> NzN . op p : NzN -> N . op _;_ : List List -> List [assoc] . endfm\n",
               "s(z) : NzN\np(z) : [List]\nz ; z ; X:N : List\n1 + 2 : NzNat\n"
               "if true then z else s(z) fi : N\n_;_ : List -> List -> List\n");
  expect_sorts("a.mcrl2", "sort D = struct a | b(n: Nat);",
               "b(1) : D\n[1, 0] : List(Nat)\n{a} : FSet(D)\nlambda x: Nat. x - 1 : Nat -> Int\n");
  expect_sorts("a.rec",
               "REC-SPEC R\nSORTS\n S\nCONS\n a : -> S\nOPNS\n g : S -> S\nVARS\n X : S\nRULES\n"
               "EVAL\nEND-SPEC\n",
               "g(X) : S\ng : S -> S\n");
}

TEST(Type, SaysWhyThereIsNone) {
  EXPECT_THAT(at_prompt("a.trs", "f(a) = b", ":type f(a)\n"), HasSubstr("declares no sorts"));
  EXPECT_THAT(at_prompt("a.trs", "imports Std\nf(a) = b", ":type f(a)\n"),
              HasSubstr("no declaration gives 'f(a)' a sort"));
  EXPECT_THAT(at_prompt("a.trs", kGeneric, ":type node(T, 1, leaf)\n"),
              HasSubstr("<input>:1:9: error: '1' has sort 'Int', but 'String' is expected"));
  EXPECT_THAT(at_prompt("a.trs", kSubsorts, ":type pluss(z)\n:type s(z, z)\n:type z z\n"),
              testing::AllOf(HasSubstr("did you mean 'plus'?"), HasSubstr("takes 1 argument"),
                             HasSubstr("expected only one term")));
}

TEST(Type, LeavesTheShortestPrefixToTrace) {
  EXPECT_EQ(at_prompt("a.trs", kSubsorts, ":t plus(z, z)\n:ty\n"),
            "     1  a.trs:12  plus(z,z) -> z\nz\nplus(z, z) : Nat\n");
}

}  // namespace
