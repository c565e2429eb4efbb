// The random comparison is worth little for a pass that never fires in it.
#include <gtest/gtest.h>

#include <vector>

#include "harness/harness.h"
#include "optimize/optimize.h"
#include "random/shapes.h"
#include "speculate/speculate.h"

namespace random_test {
namespace {

using namespace harness;

// A line of --report-passes has the pass's name, and then the number of places that it changed.
bool reports_change(const std::string& line, const std::string& pass) {
  return line.starts_with(pass) && line.find_first_of("123456789") != std::string::npos;
}

using Generator = System (*)(Dice&, std::uint64_t);

Outcome compiled_round(Generator generate, std::uint64_t seed, const Arguments& flags) {
  Dice dice(seed);
  const TemporaryFolder folder;
  Outcome outcome =
      run_trsc(Arguments{folder.write("spec.trs", text_of(generate(dice, seed)))} + flags);
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome;
}

void strike_fired(const Outcome& outcome, std::vector<std::string>& unfired) {
  for (const std::string& line : lines_of(outcome.err)) {
    std::erase_if(unfired, [&](const std::string& pass) { return reports_change(line, pass); });
  }
}

// Of the systems that the comparison runs by default: every other one, from `seed`.
void expect_every_pass_fires(std::uint64_t seed) {
  if (sanitized()) GTEST_SKIP() << "the comparison itself runs these systems";
  std::vector<std::string> unfired = trsc::optimize::pass_names();
  std::erase(unfired, "dead-functions");  // Lowering gives these systems no helpers.
  bool split = false;
  for (; seed <= kInnermostRounds && !(unfired.empty() && split); seed += 2) {
    const Outcome outcome = compiled_round(innermost_system, seed, {"--report-passes"});
    strike_fired(outcome, unfired);
    split = split || outcome.out.find("trsc_part2(") != std::string::npos;
  }
  EXPECT_EQ(unfired, std::vector<std::string>{});
  EXPECT_TRUE(split) << "no system was large enough to be split into parts";
}

TEST(Coverage, EveryPassFiresOnUnsortedSystems) { expect_every_pass_fires(1); }
TEST(Coverage, EveryPassFiresOnSortedSystems) { expect_every_pass_fires(2); }

TEST(Coverage, DeadFunctionsAreDroppedFromLazySystems) {
  if (sanitized()) GTEST_SKIP() << "the comparison itself runs these systems";
  std::vector<std::string> unfired{"dead-functions"};
  for (std::uint64_t seed = 1; seed <= kLazyRounds && !unfired.empty(); ++seed)
    strike_fired(compiled_round(jitty_system, seed, {"--report-passes"}), unfired);
  EXPECT_EQ(unfired, std::vector<std::string>{});
}

// Only systems with typed fields count.
void expect_all_speculation_fires(std::uint64_t seed) {
  if (sanitized()) GTEST_SKIP() << "the comparison itself runs these systems";
  std::vector<std::string> unfired{"fast-functions", "types"};
  for (const auto& [pass, name] : trsc::speculate::pass_names()) unfired.push_back(name);
  bool wraps = false;
  int typed = 0;
  for (; seed <= kEverydayRounds; seed += 2) {
    const Outcome outcome =
        compiled_round(everyday_system, seed, {"--report-passes", "--disable-pass", "recall"});
    if (outcome.out.find("trsc_field_fits") == std::string::npos) continue;
    ++typed;
    strike_fired(outcome, unfired);
    wraps = wraps || outcome.out.find("rtrs_wrap(") != std::string::npos;
  }
  EXPECT_EQ(unfired, std::vector<std::string>{});
  EXPECT_TRUE(wraps) << "no fast function put an integer in a wrapper's word";
  EXPECT_GT(typed, kEverydayRounds / 4);
}

TEST(Coverage, AllSpeculationFiresOnUnsortedSystems) { expect_all_speculation_fires(1); }
TEST(Coverage, AllSpeculationFiresOnSortedSystems) { expect_all_speculation_fires(2); }

TEST(Coverage, GeneratedCodeHasNoWarnings) {
  if (sanitized()) GTEST_SKIP() << "the generated code is the same";
  for (const std::uint64_t seed : {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}) {
    Dice dice(seed);
    const Generator generate = seed <= 7 ? innermost_system : everyday_system;
    const TemporaryFolder folder;
    const std::string source = folder.path("spec.c");
    const std::string specification = folder.write("spec.trs", text_of(generate(dice, seed)));
    ASSERT_EQ(run_trsc({specification, "-o", source}).status, 0) << "seed " << seed;
    for (const char* compiler : {"gcc", "clang"}) {
      if (!has_program(compiler)) continue;
      const Outcome outcome = run(Arguments{compiler, "-std=c89", "-pedantic", "-Wall", "-Wextra",
                                            "-Werror", "-fsyntax-only", source} +
                                  compile_flags());
      EXPECT_EQ(outcome.status, 0) << "seed " << seed << ", " << compiler << ": " << outcome;
    }
  }
}

}  // namespace
}  // namespace random_test
