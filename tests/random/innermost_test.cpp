// The family of innermost systems, and checks that the comparison has teeth.
#include <gtest/gtest.h>

#include "harness/harness.h"
#include "random/comparison.h"
#include "random/naive.h"
#include "random/shapes.h"

namespace random_test {
namespace {

const Family kInnermost{"Innermost", innermost_system, innermost_normal_forms, kInnermostRounds};
const bool innermost_registered = register_family(kInnermost);

System system_of(const std::vector<std::string>& rules, const std::string& input) {
  System system{.inputs = read_terms(input)};
  for (const std::string& rule : rules) system.rules.push_back(read_rule(rule));
  return system;
}

// These have a rule or some terms a line, which is all that the naive reader knows.
TEST(NaiveRewriter, GivesTheAnswersOfTheCoreCases) {
  for (const std::string name : {"divisions", "conditions", "constructors"}) {
    const std::string stem = harness::source_path("tests/cases/core/" + name);
    System system;
    bool in_eval = false;
    for (const std::string& line : harness::lines_of(harness::read_file(stem + ".trs"))) {
      if (line.empty() || line[0] == '%') continue;
      if (in_eval) {
        for (const Term& input : read_terms(line)) system.inputs.push_back(input);
      } else if (line == "eval") {
        in_eval = true;
      } else {
        system.rules.push_back(read_rule(line));
      }
    }
    std::string printed;
    for (const Term& answer : innermost_normal_forms(system)) printed += text_of(answer) + "\n";
    EXPECT_EQ(printed, harness::read_file(stem + ".out"));
  }
}

TEST(NaiveRewriter, GivesUpOnALoop) {
  for (const char* rule : {"f(X) = f(X)", "f(X) = f(g(X, X))", "f(X) = X ==> f(X) = X"}) {
    EXPECT_EQ(innermost_normal_forms(system_of({rule}, "f(a)")), Terms{nullptr}) << rule;
  }
}

TEST(Generator, MakesInputsThatMostlyEndAndMostlyRewrite) {
  std::size_t made = 0;
  std::size_t answered = 0;
  std::size_t rewritten = 0;
  for (const std::uint64_t seed : {1, 2, 3, 4}) {
    Dice dice(seed);
    System system = innermost_system(dice, seed);
    made += system.inputs.size();
    const Terms answers = keep_answerable(system, innermost_normal_forms);
    answered += answers.size();
    for (std::size_t i = 0; i < answers.size(); ++i) {
      if (answers[i]->name != system.inputs[i]->name) ++rewritten;
    }
  }
  EXPECT_GT(answered, made * 8 / 10);
  EXPECT_GT(rewritten, made / 2);
}

Terms ignoring_defaults(const System& system) {
  System changed = system;
  for (Rule& rule : changed.rules) rule.is_default = false;
  return innermost_normal_forms(changed);
}

TEST(Comparison, FindsAndMinimisesADisagreement) {
  const System system = system_of({"h(X) = k(X)", "[default] f(X) = a", "k(b) = b", "f(b) = c"},
                                  "pair(h(b), pair(b, f(h(b))))");
  const Way way{harness::Mode::Unoptimized};
  const std::optional<Fault> fault = fault_in(system, ignoring_defaults(system), way);
  ASSERT_TRUE(fault);
  ASSERT_EQ(fault->stage, Fault::Stage::Wrong) << fault->description;
  EXPECT_EQ(text_of(minimised(system, ignoring_defaults, way, *fault)),
            "equations\n  [default] f(X) = a\n  f(b) = c\neval\n  f(b)\n");
}

}  // namespace
}  // namespace random_test
