// The random comparison is worth little for a pass that never fires in it.
#include <gtest/gtest.h>

#include <vector>

#include "harness/harness.h"
#include "optimize/optimize.h"
#include "random/shapes.h"

namespace random_test {
namespace {

using namespace harness;

// A line of --report-passes has the pass's name, and then the number of places that it changed.
bool reports_change(const std::string& line, const std::string& pass) {
  return line.starts_with(pass) && line.find_first_of("123456789") != std::string::npos;
}

// Of the systems that the comparison runs by default: every other one, from `seed`.
void expect_every_pass_fires(std::uint64_t seed) {
  if (sanitized()) GTEST_SKIP() << "the comparison itself runs these systems";
  std::vector<std::string> unfired = trsc::optimize::pass_names();
  bool split = false;
  for (; seed <= kInnermostRounds && !(unfired.empty() && split); seed += 2) {
    Dice dice(seed);
    const TemporaryFolder folder;
    const Outcome outcome = run_trsc(
        {folder.write("spec.trs", text_of(innermost_system(dice, seed))), "--report-passes"});
    ASSERT_EQ(outcome.status, 0) << outcome;
    for (const std::string& line : lines_of(outcome.err)) {
      std::erase_if(unfired, [&](const std::string& pass) { return reports_change(line, pass); });
    }
    split = split || outcome.out.find("trsc_part2(") != std::string::npos;
  }
  EXPECT_EQ(unfired, std::vector<std::string>{});
  EXPECT_TRUE(split) << "no system was large enough to be split into parts";
}

TEST(Coverage, EveryPassFiresOnUnsortedSystems) { expect_every_pass_fires(1); }
TEST(Coverage, EveryPassFiresOnSortedSystems) { expect_every_pass_fires(2); }

TEST(Coverage, GeneratedCodeHasNoWarnings) {
  if (sanitized()) GTEST_SKIP() << "the generated code is the same";
  for (const std::uint64_t seed : {1, 2, 3, 4, 5, 6, 7}) {
    Dice dice(seed);
    const TemporaryFolder folder;
    const std::string source = folder.path("spec.c");
    const std::string specification =
        folder.write("spec.trs", text_of(innermost_system(dice, seed)));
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
