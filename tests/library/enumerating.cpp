#include "choices.h"
#include "host.h"

namespace {

// The first solutions, where the first variable is 2 and the others are enumerated.
std::string solutions(const std::string& condition, const std::string& variables, int most = 100) {
  const rtrs::Engine engine(choices_program());
  std::vector<rtrs::Term> names{engine.variable("n")};
  std::vector<rtrs::Term> given{engine.parse("1 + 1")};
  for (const char name : variables) names.push_back(engine.variable({name}));
  given.resize(names.size());
  const rtrs::Query query(engine.parse(condition), names);
  rtrs::Enumerator enumerator(query, given);
  std::string text;
  for (std::vector<rtrs::Term> values; most-- > 0 && enumerator.next(values);)
    text += engine.list(values).print();
  return text;
}

TEST(Enumerator, GivesEachSolutionOnce) {
  EXPECT_EQ(solutions("small(k) && k != n", "k"), "[2,0][2,1]");
  EXPECT_EQ(solutions("k == n * 1000000", "kc"), "[2,2000000,red][2,2000000,green]");
  EXPECT_EQ(solutions("#l < n", "l"), "[2,[]][2,[red]][2,[green]]");
  EXPECT_EQ(solutions("k mod 50 == n", "k", 3), "[2,2][2,52][2,102]");
  EXPECT_EQ(solutions("r == n / 3", "r"), "[2,2/3]");
  EXPECT_EQ(solutions("n > 1", ""), "[2]");
  EXPECT_EQ(solutions("k < 0", "k"), "");
}

TEST(Enumerator, GoesOnAfterAStuckConditionOrItsLimit) {
  const rtrs::Engine engine(choices_program());
  std::vector<rtrs::Term> values;
  const rtrs::Query stuck(engine.parse("strange(c)"), engine.variable("c"));
  rtrs::Enumerator colours(stuck, rtrs::Term());
  expect_error(RTRS_UNDECIDED, "strange(red)", [&] { colours.next(values); });
  ASSERT_TRUE(colours.next(values));
  EXPECT_EQ(values[0].print_infix(), "green");

  engine.set_max_cases(100);
  const rtrs::Query sparse(engine.parse("(k + 1) mod 151 == 0"), engine.variable("k"));
  rtrs::Enumerator numbers(sparse, rtrs::Term());
  expect_error(RTRS_TOO_MANY_CASES, "100 cases", [&] { numbers.next(values); });
  engine.set_max_cases(0);
  ASSERT_TRUE(numbers.next(values));
  EXPECT_EQ(values[0].print(), "150");
}

TEST(Enumerator, NeedsAnMcrl2Specification) {
  const rtrs::Engine engine(plain_program());
  const rtrs::Query query(engine.variable("X"), engine.variable("X"));
  expect_error(RTRS_BAD_TERM, "mCRL2", [&] { const rtrs::Enumerator all(query, rtrs::Term()); });
}

}  // namespace
