// The same answers with fast code, without it, and from an optimising C compiler.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <map>

#include "harness/dynamic_test.h"
#include "harness/harness.h"

namespace {

using namespace harness;

std::string answers_of(const Arguments& command) {
  const Outcome outcome = run(command);
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.out;
}

class Bailouts : public testing::Test {
 protected:
  void SetUp() override { ASSERT_EQ(run_trsc({stem_ + ".trs", "-o", source_}).status, 0); }

  // Gives whether fast code bailed out.
  bool expect_answers() const {
    const Outcome outcome = run({program_, "--stats"});
    EXPECT_EQ(outcome.status, 0) << outcome;
    EXPECT_EQ(outcome.out, read_file(stem_ + ".out"));
    return outcome.err.find("bailouts:") != std::string::npos;
  }

  void expect_answers_from(const std::string& compiler) const {
    if (!has_program(compiler) || sanitized()) GTEST_SKIP() << "needs it, and no sanitizers";
    const Outcome outcome = run(Arguments{compiler, "-O2", "-std=c89", "-pedantic", "-Wall",
                                          "-Wextra", "-Werror", source_, "-o", program_} +
                                compile_flags() + link_flags());
    ASSERT_EQ(outcome.status, 0) << outcome;
    EXPECT_TRUE(expect_answers());
  }

  TemporaryFolder folder_;
  std::string stem_ = source_path("tests/cases/speculation/bailouts");
  std::string source_ = folder_.path("spec.c");
  std::string program_ = folder_.path("spec");
};

TEST_F(Bailouts, AreNoneWithoutFastCode) {
  ASSERT_EQ(compile_c({source_, "-DRTRS_NO_FAST_CODE"}, program_).status, 0);
  EXPECT_FALSE(expect_answers());
}

TEST_F(Bailouts, SurviveGccsOptimiser) { expect_answers_from("gcc"); }
TEST_F(Bailouts, SurviveClangsOptimiser) { expect_answers_from("clang"); }

void compare_with_the_interpreter(const std::string& path, const std::string& name) {
  // The others take 600.
  static const std::map<std::string, int> sizes = {{"bignum", 1}, {"sort", 1},   {"sat", 3},
                                                   {"infer", 10}, {"parse", 40}, {"lists", 50}};
  const Arguments term{"-e",
                       "main(" + std::to_string(sizes.contains(name) ? sizes.at(name) : 600) + ")"};
  const std::string expected = answers_of(Rewriter(path, Mode::Interpreted).command(term));
  EXPECT_THAT(expected, testing::MatchesRegex("-?[0-9]+\n"));
  EXPECT_EQ(answers_of(Rewriter(path, Mode::Compiled).command(term)), expected);
}

const bool everyday_registered = [] {
  const std::vector<std::string> paths = files_under(source_path("bench/everyday"), ".trs");
  add_test("Everyday", "HasPrograms", [=] { EXPECT_GE(paths.size(), 12U); });
  for (const std::string& path : sampled(paths)) {
    const std::size_t start = path.rfind('/') + 1;
    const std::string name = path.substr(start, path.rfind('.') - start);
    add_test("Everyday", name, [=] { compare_with_the_interpreter(path, name); });
  }
  return true;
}();

}  // namespace
