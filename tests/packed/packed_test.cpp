// Very large rules, which are packed into a table.
#include <gmock/gmock.h>

#include <functional>

#include "arm/compile.h"
#include "arm/print.h"
#include "harness/cases.h"
#include "harness/harness.h"
#include "lower/lower.h"
#include "lower/pack_large_rules.h"
#include "readers/formats.h"

namespace {

using namespace harness;
using std::to_string;
using testing::HasSubstr;
using trsc::lower::PackingLimits;

constexpr PackingLimits kAllCrowded{0, 0, 0};
constexpr PackingLimits kAllLarge{0, 0, SIZE_MAX};

struct Packed {
  std::size_t rule_count = 0;
  std::string arm;
};

Packed pack_file(const std::string& path, PackingLimits limits) {
  trsc::Sources sources;
  trsc::Diagnostics diagnostics;
  trsc::readers::Context context{sources, diagnostics, {}};
  std::string why;
  auto specification = trsc::readers::read_file(context, sources.load(path, why).value()).value();
  trsc::lower::lower(specification, diagnostics);
  const std::size_t count = trsc::lower::pack_large_rules(specification, limits);
  return {count, trsc::arm::print(trsc::arm::compile(std::move(specification)))};
}

Packed pack_text(const std::string& text, PackingLimits limits) {
  const TemporaryFolder folder;
  return pack_file(folder.write("spec.trs", text), limits);
}

/// `item` for each number below `count`, with that number in place of each '#'.
std::string series(int count, const std::string& item, const std::string& separator = ",") {
  std::string text;
  for (int i = 0; i < count; ++i) {
    if (i > 0) text += separator;
    for (const char c : item) text += c == '#' ? to_string(i) : std::string(1, c);
  }
  return text;
}

std::string chain(int depth, const std::string& element, const std::string& end) {
  return series(depth, "c(" + element + ",", "") + end + std::string(depth, ')');
}

struct Example {
  std::string rules, input, answers;
};

void expect_answers(const Example& example, const std::string& file_name = "spec.trs") {
  for (const Mode mode : kModes) {
    const Outcome outcome = Rewriter::from_text(example.rules, mode, {}, file_name)
                                .run({"-"}, {.input = example.input});
    EXPECT_TRUE(outcome.out == example.answers) << name_of(mode) << outcome;
  }
}

std::size_t size_of_c(const std::string& rules) {
  const TemporaryFolder folder;
  const Outcome outcome = run_trsc({folder.write("spec.trs", rules), "-o", folder.path("spec.c")});
  EXPECT_EQ(outcome.status, 0) << outcome;
  return read_file(folder.path("spec.c")).size();
}

void expect_linear(const std::function<Example(int)>& make) {
  const Example large = make(1800);
  const std::size_t size = size_of_c(large.rules);
  EXPECT_LT(size, size_of_c(make(900).rules) * 5 / 2);
  EXPECT_LT(size, large.rules.size() * 30);
  expect_answers(large);
}

TEST(Packing, LeavesOrdinaryRulesAlone) {
  const std::string numeral = series(1000, "s(", "") + "z" + std::string(1000, ')');
  EXPECT_EQ(pack_text("f(" + numeral + ") = " + chain(1000, "a", "z"), {}).rule_count, 0U);
  EXPECT_EQ(pack_text(series(5000, "f(k#, c(X, Y)) = g(Y, X)", "\n"), {}).rule_count, 0U);
}

TEST(Packing, KeepsClearOfCallsThatAConditionShares) {
  EXPECT_EQ(
      pack_text("p(a) = b  p(X) = b ==> f(s(X)) = a  f(s(X)) = g(p(X))", kAllLarge).rule_count, 1U);
}

TEST(Packing, KeepsSharingAndLoops) {
  const Packed packed = pack_text(R"(
    twice(z) = z
    twice(s(N)) = first(twice(N), twice(N))
    first(X, Y) = X
    both(z) = z
    both(N) = no ==> both(s(N)) = no
    both(s(N)) = both(N)
    double(z) = z
    double(s(N)) = s(s(double(N)))
    power(z) = s(z)
    power(s(N)) = double(power(N))
    down(z) = done
    down(s(N)) = down(first(N, N))
  )",
                                  kAllCrowded);
  const auto numeral = [](int n) { return series(n, "s(", "") + "z" + std::string(n, ')'); };
  expect_answers(
      {packed.arm,
       "twice(" + numeral(99) + ")\nboth(" + numeral(99) + ")\ndown(power(" + numeral(19) + "))\n",
       "z\nz\ndone\n"},
      "spec.arm");
}

TEST(Packing, ChangesNoAnswerOfAnyCase) {
  const TemporaryFolder folder;
  for (const Case& each : sampled(answer_cases())) {
    if (each.path.ends_with(".arm") || each.is_large() || each.area == "examples") continue;
    for (const PackingLimits limits : {kAllCrowded, kAllLarge}) {
      const std::string path = folder.write("packed.arm", pack_file(each.path, limits).arm);
      const Outcome outcome = run_trsc(Arguments{"run", path} + each.arguments(), each.options());
      EXPECT_TRUE(outcome.out == read_file(each.beside(".out"))) << each.path << outcome;
    }
  }
}

TEST(Packing, AMalformedTableIsAnError) {
  for (const std::string row : {"R", "GR", "GRf99", "GRe7", "GRq", "GRo1v", "GRoy5v", "GRv",
                                "GRvp9", "GRvp1p1g", "Gf9999999999"}) {
    const Outcome outcome =
        run_trsc({"run", "-", "-e", "f([a])"},
                 {.input = "arm 1\ntable packed_rules \"" + row +
                           "\"\nselect { f(X): let R = $packed_match(0, X, []) { proceed R } }"});
    EXPECT_EQ(outcome.status, 1) << row << outcome;
    EXPECT_THAT(outcome.err, HasSubstr("'packed_rules' is malformed")) << row;
  }
}

TEST(LargeRules, ALongList) {
  expect_linear([](int n) {
    const std::string start = series(n, "k#");
    return Example{"f([" + start + ",R+,X]) = [X,R+]\nf(L) = no",
                   "f([" + start + ",a,b,c])\nf([" + start + ",a])\n", "[c,a,b]\nno\n"};
  });
}

TEST(LargeRules, AWidePatternWithACondition) {
  expect_linear([](int n) {
    const auto call = [&](const std::string& item) { return "f(t(" + series(n, item) + "))"; };
    return Example{"X0 != b ==> " + call("s(X#)") + " = g(" + series(n, "X#") + ")",
                   call("s(k#)") + "\n" + call("s(b)") + "\n",
                   "g(" + series(n, "k#") + ")\n" + call("s(b)") + "\n"};
  });
}

TEST(LargeRules, DeepSides) {
  expect_linear([](int n) {
    return Example{"h(a) = b\nf(" + chain(n, "X#", "X0") + ") = " + chain(n, "h(X#)", "z") +
                       "\n[default] f(X) = no",
                   "f(" + chain(n, "a", "a") + ")\nf(" + chain(n, "a", "b") + ")\n",
                   chain(n, "b", "z") + "\nno\n"};
  });
}

TEST(LargeRules, ManyRulesKeepTheirOrder) {
  expect_linear([](int n) {
    const std::string some = chain(50, "a", "X");
    const std::string term = chain(50, "a", "b");
    return Example{
        series(n / 2, "f(k#, " + some + ") = first(X)", "\n") + "\nf(K, " + term +
            ") = second(K)\n" + series(n / 2, "f(m#, " + some + ") = third(X)", "\n"),
        "f(k7," + term + ")\nf(m7," + term + ")\nf(m7," + chain(50, "a", "d") + ")\nf(k7,a)\n",
        "first(b)\nsecond(m7)\nthird(d)\nf(k7,a)\n"};
  });
}

TEST(LargeRules, APatternThatStaysCodeIsCutIntoFewPieces) {
  const std::string rules = "p(a) = b\np(X0) = b ==> f(" + chain(1300, "X#", "z") + ") = g(" +
                            series(1300, "X#") + ")\nf(X) = p(X)";
  EXPECT_LT(size_of_c(rules), rules.size() * 60);
  const std::string near_miss = chain(1300, "a", "y");
  const Outcome outcome =
      Rewriter::from_text(rules, Mode::Interpreted)
          .run({"-"}, {.input = "f(" + chain(1300, "a", "z") + ")\nf(" + near_miss + ")\n"});
  EXPECT_TRUE(outcome.out == "g(" + series(1300, "a") + ")\np(" + near_miss + ")\n") << outcome;
}

}  // namespace
