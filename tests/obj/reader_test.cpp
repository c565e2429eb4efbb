#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "lower/lower_subsorts.h"
#include "reading.h"

namespace {

using namespace trsc;
using testing::HasSubstr;

const std::string lists = R"(fmod L is
  protecting QID .
  sorts List Stack .
  subsort Nat < List .
  op _,_ : List List -> List [assoc] .
  op __ : List List -> List [assoc prec 30] .
  op empty : -> Stack .
  op _:_ : Nat Stack -> Stack .
  op _#_ : Stack Stack -> Stack .
  op f : Stack -> Stack .
endfm
)";

std::string repeated(const std::string& text, int count) {
  std::string all;
  for (int i = 0; i < count; ++i) all += text;
  return all;
}

// A parser that is quadratic on these passes its limit on links, and one that recurses overflows.
TEST(ObjReader, ReadsLongChainsAndDeepTerms) {
  constexpr int count = 20'000;
  for (const std::string& term :
       {repeated("1, ", count) + "2", repeated("1 ", count) + "2",
        repeated("1 : ", count) + "empty", repeated("f(", count) + "empty" + repeated(")", count),
        repeated("s ", count) + "0"}) {
    const Reading reading(lists + "red " + term + " .");
    ASSERT_EQ(reading.messages().substr(0, 200), "");
    EXPECT_EQ(reading.specification.terms.depth(reading.specification.evals.at(0)), count + 1);
  }
}

TEST(ObjReader, ShowsBothParses) {
  const std::string messages = Reading(lists + "red empty # empty # f(empty) .").messages();
  EXPECT_THAT(messages, HasSubstr("(empty # empty) # f(empty)"));
  EXPECT_THAT(messages, HasSubstr("empty # (empty # f(empty))"));
}

TEST(ObjReader, SaysWhereAParseStops) {
  EXPECT_THAT(Reading(lists + "red f(empty # 'a) .").messages(),
              HasSubstr("12:15: error: no parse at ''a'; expected a term of sort Stack"));
}

TEST(LowerSubsorts, LeavesManySortedRulesAsTheyAre) {
  Reading reading(R"(fmod P is
    sorts N L .
    op z : -> N .  op s : N -> N .  op nil : -> L .  op cons : N L -> L .  op drop : L -> L .
    ceq [drop] : drop(cons(s(X:N), R:L)) = cons(X:N, drop(R:L)) if X:N =/= z = true .
  endfm)");
  const auto drop = [&] {
    return *std::ranges::find(reading.specification.rules, "drop", &rules::Rule::label);
  };
  const rules::Rule before = drop();
  lower::lower_subsorts(reading.specification, reading.diagnostics);
  EXPECT_EQ(
      std::ranges::count(reading.specification.signature.symbols, "cons", &rules::Symbol::name), 1);
  EXPECT_EQ(drop().left, before.left);
  EXPECT_EQ(drop().right, before.right);
  ASSERT_EQ(drop().conditions.size(), 1);
  EXPECT_EQ(drop().conditions[0].form, rules::Condition::Form::NotEqual);
}

}  // namespace
