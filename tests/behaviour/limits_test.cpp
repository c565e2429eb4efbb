// Deep terms, long loops and runaways, from end to end.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;

constexpr std::size_t kMegabyte = 1 << 20;

// `w` has a second argument, so that a chain of it cannot be stored as a count.
const char* const kRules = R"(
  same(X, X) = yes
  same(X, Y) = no
  copy(z) = z
  copy(s(N)) = s(copy(N))
  copy(w(N, A)) = id(w(copy(N), A))
  id(X) = X

  spin(z, z, X) = done
  spin(z, s(M), X) = spin(thousands, M, X)
  spin(s(N), M, box(_, Y)) = spin(N, M, box(Y, [N, M]))
  ten(X) = s(s(s(s(s(s(s(s(s(s(X))))))))))
  tenfold(z) = z
  tenfold(s(N)) = ten(tenfold(N))
  thousands = tenfold(tenfold(ten(ten(z))))

  sink(X) = up(sink(X), X)
  up(stop, X) = X
  climb(N) = climb(s(N))
  pile(X) = s(pile(X))
  wrap(X) = wrap(box(X, a))
  from(N) = cons(N, from(N))
  hoard(pair(stop, X)) = X
  hoard(X) = hoard(pair(X, X))
)";

std::string nested(const std::string& before, const std::string& after, std::size_t depth) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += before;
  text += 'z';
  for (std::size_t i = 0; i < depth; ++i) text += after;
  return text;
}

// The modes share the reader, the collector and the printer, so one goes all the way.
std::size_t depth_for(Mode mode) {
  if (sanitized()) return 100'000;
  return mode == Mode::Compiled ? 10'000'000 : 1'000'000;
}

class Limits : public testing::TestWithParam<Mode> {
 protected:
  const Rewriter rewriter_ = Rewriter::from_text(kRules, GetParam());
};

TEST_P(Limits, TenMillionLevelsFitAnOrdinaryStack) {
  const std::size_t depth = depth_for(GetParam());
  for (const std::string& term : {nested("s(", ")", depth), nested("w(", ",a)", depth)}) {
    const Outcome outcome =
        rewriter_.run({"-"}, {.input = "copy(" + term + ")\nsame(" + term + "," + term + ")\n",
                              .timeout_seconds = 300,
                              .stack_bytes = 8 * kMegabyte});
    EXPECT_EQ(outcome.status, 0) << outcome;
    EXPECT_TRUE(outcome.out == term + "\nyes\n") << outcome;
  }
}

TEST_P(Limits, ALoopThatKeepsNothingRunsInConstantSpace) {
  const Outcome outcome =
      rewriter_.run({"--max-memory", "40M", "-e", "spin(z, thousands, box(a, b))"});
  EXPECT_EQ(outcome.out, "done\n") << outcome;
}

TEST_P(Limits, ARunawayEndsAtTheCapAndEarlierAnswersStay) {
  for (const std::string function : {"sink", "hoard"}) {
    const Outcome outcome =
        rewriter_.run({"--max-memory", "50M", "-e", "id(a)", "-e", function + "(a)"});
    EXPECT_EQ(outcome.status, 3) << outcome;
    EXPECT_EQ(outcome.out, "a\n");
    EXPECT_THAT(outcome.err, HasSubstr(function == "sink" ? "sink" : "memory"));
  }
}

TEST_P(Limits, ARunawayEndsThoughNothingLooksAtWhatItBuilds) {
  for (const char* term : {"climb(z)", "climb(a)", "pile(a)", "wrap(a)", "from(a)"}) {
    const Outcome outcome =
        rewriter_.run({"--max-memory", "50M", "-e", term}, {.timeout_seconds = 30});
    EXPECT_EQ(outcome.status, 3) << term << outcome;
  }
}

TEST_P(Limits, ARunawayEndsUnderAnAddressLimit) {
  if (sanitized()) GTEST_SKIP() << "AddressSanitizer needs the whole address space";
  for (const char* term : {"sink(a)", "hoard(a)"}) {
    const Outcome outcome = rewriter_.run({"-e", term}, {.address_bytes = 200 * kMegabyte});
    EXPECT_EQ(outcome.status, 3) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr("memory"));
  }
}

TEST_P(Limits, AFullDiskIsAnError) {
  const Outcome outcome = rewriter_.run({"-e", "id(a)"}, {.output_file = "/dev/full"});
  EXPECT_EQ(outcome.status, 1) << outcome;
  EXPECT_THAT(outcome.err, HasSubstr("error"));
}

TEST_P(Limits, EachAnswerComesBeforeTheNextTermIsSent) {
  Process process(rewriter_.command(), {.timeout_seconds = 30});
  process.write("same(a, a)\n");
  EXPECT_EQ(process.read_until("\n"), "yes\n");
  process.write("same(a,\n b)\n");
  EXPECT_EQ(process.read_until("\n"), "no\n");
  EXPECT_EQ(process.finish().status, 0);
}

INSTANTIATE_TEST_SUITE_P(EveryMode, Limits, testing::ValuesIn(kModes),
                         [](const auto& mode) { return name_of(mode.param); });

}  // namespace
