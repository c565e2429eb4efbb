#include "rules/analysis/unifier.h"

#include <gtest/gtest.h>

#include "../readers/reading.h"

namespace trsc::rules {
namespace {

bool overlap(const std::string& first, const std::string& second, std::int64_t steps = INT64_MAX) {
  const Specification both = Reading(first + " = a\n" + second + " = a").specification.value();
  return Unifier(both.terms, both.rules[0], both.rules[1], steps).overlaps();
}

TEST(Unifier, KeepsTheRulesVariablesApart) {
  EXPECT_TRUE(overlap("f(X, b)", "f(c, X)"));
  EXPECT_FALSE(overlap("f(X, X)", "f(b, c)"));
  EXPECT_FALSE(overlap("f(X, X)", "f(Y, s(Y))"));
}

TEST(Unifier, ComparesTheEndsOfLists) {
  EXPECT_TRUE(overlap("f([b, X*])", "f([Y*, c])"));
  EXPECT_FALSE(overlap("f([X*, b])", "f([Y*, c])"));
  EXPECT_FALSE(overlap("f([X+])", "f([])"));
  EXPECT_FALSE(overlap("f(X, X)", "f(Y, [Y, Z*])"));
}

TEST(Unifier, AssumesAnOverlapWhenItRunsOutOfSteps) {
  EXPECT_TRUE(overlap("f(s(s(b)))", "f(s(s(c)))", 2));
}

}  // namespace
}  // namespace trsc::rules
