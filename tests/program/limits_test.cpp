// Deep terms, runaways and failed allocations.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>

#include "program/specifications.h"

namespace program {
namespace {

using namespace harness;
using testing::HasSubstr;

// Far more than an 8 MB stack holds. tests/behaviour goes to ten million.
const std::size_t kDepth = sanitized() ? 200'000 : 2'000'000;
constexpr std::size_t kMegabyte = std::size_t{1} << 20;

std::string nested(const std::string& opening, const std::string& middle,
                   const std::string& closing, std::size_t depth) {
  return repeated(opening, depth) + middle + repeated(closing, depth);
}

void expect_deep(const Rewriter& rewriter, const std::string& input, const std::string& expected) {
  const Outcome outcome = rewriter.run({"-"}, {.input = input, .stack_bytes = 8 * kMegabyte});
  EXPECT_EQ(outcome.status, 0) << outcome;
  EXPECT_TRUE(outcome.out == expected + "\n") << input.substr(0, 40);
}

TEST(Depth, ManyLevelsAreReadCheckedRewrittenAndPrinted) {
  expect_deep(sorted(), "plus(" + nested("s(", "z", ")", kDepth) + ",N)",
              nested("s(", "N", ")", kDepth));
}

TEST(Depth, ManyLevelsAreCompared) {
  const std::string numeral = nested("s(", "a", ")", kDepth);
  expect_deep(plain(), "same(" + numeral + "," + numeral + ")", "true");
}

TEST(Depth, AnyShapeIsPrinted) {
  for (const std::string& term :
       {nested("s(", "z", ")", kDepth / 4), nested("pair(", "z", ",z)", kDepth / 4),
        nested("pair(z,", "z", ")", kDepth / 4), nested("[s(", "[]", ")]", kDepth / 4),
        "[" + repeated("z,", kDepth / 4) + "z]"}) {
    expect_deep(plain(), term, term);
  }
}

struct Runaway {
  const Rewriter& rewriter;
  const char* term;
};

std::vector<Runaway> runaways() {
  return {{plain(), "grow(z)"},
          {plain(), "deep(z)"},
          {sorted(), "square(3)"},
          {sorted(), "twice(\"a\")"},
          {sorted(), "keep_all(0)"}};
}

void expect_limit(const Outcome& outcome) {
  EXPECT_EQ(outcome.status, 3) << outcome;
  EXPECT_EQ(outcome.out, "z\n");
  EXPECT_THAT(outcome.err, HasSubstr("memory"));
}

TEST(Runaways, StopAtTheCap) {
  for (const auto& [rewriter, term] : runaways()) {
    SCOPED_TRACE(term);
    expect_limit(rewriter.run({"--max-memory", "50M", "-e", "z", "-e", term}));
  }
}

TEST(Runaways, StopAtTheAddressLimit) {
  if (sanitized()) GTEST_SKIP() << "sanitizers need the address space";
  for (const auto& [rewriter, term] : runaways()) {
    for (const char* cap : {"", "--max-memory=1G"}) {
      SCOPED_TRACE(std::string(term) + cap);
      const Arguments arguments = {"-e", "z", "-e", term};
      expect_limit(rewriter.run(*cap ? Arguments{cap} + arguments : arguments,
                                {.address_bytes = 100 * kMegabyte}));
    }
  }
}

TEST(Runaways, EndlessInputStopsAtTheCap) {
  for (const char* piece : {"s(", "name"}) {
    expect_limit(
        plain().run({"--max-memory", "30M"}, {.input = "z " + repeated(piece, 8 * kMegabyte)}));
  }
}

TEST(Allocations, EachMayFail) {
  const Arguments arguments = {"--let", "X=kept(1)", "-"};
  const std::string input =
      "str_chars(str_of_int(int_mul(X, 100000000000000000000))) member(N, set([z]))";
  const std::string answers = sorted().run(arguments, {.input = input}).out;
  ASSERT_THAT(answers, HasSubstr("member(N,set([z]))"));
  int failures = 0;
  for (int n = 1, successes = 0; successes < 5; ++n) {
    const Outcome outcome = sorted().run(
        arguments, {.input = input, .environment = {"RTRS_FAIL_ALLOCATION=" + std::to_string(n)}});
    ASSERT_THAT(outcome.status, testing::AnyOf(0, 3)) << n << outcome;
    EXPECT_EQ(outcome.out, outcome.status == 0 ? answers : answers.substr(0, outcome.out.size()));
    ++(outcome.status == 0 ? successes : failures);
  }
  EXPECT_GT(failures, 10);
}

}  // namespace
}  // namespace program
