// The runtime's parser of mixfix input, in compiled programs and under `trsc run`.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "harness/harness.h"

namespace {

using harness::Mode;
using testing::HasSubstr;

constexpr const char* input_module = R"(fmod INPUT is
  pr CONVERSION . pr QID .
  sorts A B Stack Box{Nat} Row .
  subsort Nat < Row .
  op a : -> A .  op b : -> B .  op empty : -> Stack .
  op make : Nat -> A .  op make : Nat -> B .
  op none : -> A .  op none : -> B .
  op _:_ : Nat Stack -> Stack .
  op _-_ : A A -> A .
  op [_] : Nat -> Box{Nat} .
  op _;_ : Row Row -> Row [assoc prec 45] .
  op up : Stack -> Stack [iter] .
  op size : Row -> Nat .
  op loop : -> Nat .
  op positive : Nat -> Bool .
  var N : Nat .  var R : Row .
  eq make(N) = a .  eq make(N) = b .
  eq size(N) = 1 .  eq size(N ; R) = s size(R) .
  eq loop = s loop .
  eq positive(P:NzNat) = true .
endfm)";

const std::vector<harness::Rewriter>& input_rewriters() {
  static const std::vector all{
      harness::Rewriter::from_text(input_module, Mode::Compiled, {}, "input.maude"),
      harness::Rewriter::from_text(input_module, Mode::Interpreted, {}, "input.maude")};
  return all;
}

harness::Outcome feed(const harness::Rewriter& rewriter, std::string text,
                      const harness::Arguments& arguments = {}) {
  harness::RunOptions options;
  options.input = std::move(text);
  return rewriter.run(arguments, options);
}

TEST(MixfixInput, TakesWhatAReduceTakes) {
  const std::vector<std::pair<std::string, std::string>> answers{
      {"red 1 + 2 * 3 . *** seven", "7"},
      {"_+_(1, 2)", "3"},
      {"gcd(12, 18, 8)", "2"},
      {"1 : 2 : (\n empty)", "1 : 2 : empty"},
      {"(make(1)).A", "a"},
      {"(make(1)).B", "b"},
      {"(none).B", "(none).B"},
      {"([007]).Box{Nat}", "[7]"},
      {"[1] :: Box{Nat}", "true"},
      {"1 - 1 :: NzInt", "false"},
      {"positive(K:NzNat) and positive(s N)", "true"},
      {"positive(N:Nat)", "positive(N)"},
      {"up^300000(empty)", "up^300000(empty)"},
      {"if 1 < 2 then 3 else loop fi", "3"},
      {"float(-6/8) + 1e-1 < Infinity", "true"},
      {"-1e999", "-Infinity"},
      {R"(string('a`(b) + "\101\n (")", R"("a`(bA\n (")"},
      {"4 5", "4\n5"},
  };
  std::string input;
  std::string expected;
  for (const auto& [term, answer] : answers) {
    input += term + '\n';
    expected += answer + '\n';
  }
  for (const harness::Rewriter& rewriter : input_rewriters()) {
    const harness::Outcome outcome = feed(rewriter, input);
    EXPECT_EQ(outcome.out, expected) << outcome.err;
    EXPECT_EQ(rewriter.run({"--let", "N=2 * 3", "-e", "N\n+ N", "-e", "N : empty"}).out,
              "12\n6 : empty\n");
  }
}

TEST(MixfixInput, ReadsBackWhatItPrints) {
  const harness::Rewriter& rewriter = input_rewriters()[0];
  const std::string printed =
      feed(rewriter, "< -1, \"\\303\" + string(0.1), 2 >\n1 ; 2 ; 3\nrat(0.75)\nexp(1.0)\n").out;
  ASSERT_EQ(harness::lines_of(printed).size(), 4);
  EXPECT_EQ(feed(rewriter, printed).out, printed);
  EXPECT_EQ(feed(rewriter, feed(rewriter, printed, {"--prefix-form"}).out).out, printed);
}

TEST(MixfixInput, TakesLongAndDeepTerms) {
  constexpr int count = 50'000;
  std::string row = "size(";
  std::string stack;
  std::string sum;
  for (int i = 0; i < count; ++i) {
    row += "1 ; ";
    stack += "1 : ";
    sum += "(1 + ";
  }
  const std::string input =
      row + "1)\n" + stack + "empty == empty\n" + sum + '0' + std::string(count, ')') + '\n';
  EXPECT_EQ(feed(input_rewriters()[0], input).out, "50001\nfalse\n50000\n");
}

TEST(MixfixInput, SaysWhatIsWrongAndWhere) {
  const std::vector<std::pair<std::string, std::string>> messages{
      {"1\n2 : a", "<stdin>:2:5: error: no parse at 'a'; expected a term of sort Stack"},
      {"1 +", "1:4: error: the term ends too soon; expected a term of sort"},
      {"1 : emptty", "1:5: error: 'emptty' is not declared in INPUT; did you mean 'empty'?"},
      {"a - a - a", "(a - a) - a"},
      {"a - a - a", "a - (a - a)"},
      {"make(1 + 1)", "this term is ambiguous"},
      {"1 + length(\"a)", "1:12: error: this string is never closed"},
      {"size^2(1 ; 2)", "1:1: error: '^' needs an operator with 'iter'"},
  };
  for (const auto& [input, message] : messages) {
    const harness::Outcome outcome = feed(input_rewriters()[0], input);
    EXPECT_EQ(outcome.status, 1) << input;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
  EXPECT_THAT(input_rewriters()[0].run({"--let", "N=1 : empty", "-e", "N"}).err,
              HasSubstr("<--let N>:1:3: error: no parse at ':'"));
}

}  // namespace
