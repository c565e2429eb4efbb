// Fast code at the ends of the C stack and of memory, and under an interrupt.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>

#include "harness/harness.h"

namespace {

using namespace harness;

// Without `recall` these are in fast code from their first call.
const Rewriter& runaways() {
  static const Rewriter rewriter =
      Rewriter::from_text(R"(
    imports Int
    upto(0) = nil
    upto(N) = cons(N, upto(int_sub(N, 1)))
    sum(nil) = 0
    sum(cons(X, Xs)) = int_add(X, sum(Xs))
    both(nil) = pair(0, nil)
    pair(S, Ys) := both(Xs) ==> both(cons(X, Xs)) = pair(int_add(S, X), cons(S, Ys))
    pair(S, Ys) := both(upto(N)) ==> sums(N) = int_add(S, sum(Ys))
    even(0) = true
    even(N) = odd(int_sub(N, 1))
    odd(0) = false
    odd(N) = even(int_sub(N, 1))

    spin(N) = spin(int_sub(1, N))
    turn(state(A, B)) = turn(state(B, A))
    ping(N) = pong(int_neg(N))
    pong(0) = 0
    pong(N) = ping(N)
    branch(0) = 0
    branch(N) = int_sub(branch(int_sub(N, 1)), branch(int_add(N, -1)))
    walk(tip) = 0
    walk(fork(L, R)) = int_add(walk(L), walk(R))
    doubled(0, T) = T
    doubled(N, T) = doubled(int_sub(N, 1), fork(T, T))

    dive(N) = int_add(dive(int_add(N, 1)), 1)
    hoard(N, Xs) = hoard(int_add(N, 1), cons(N, Xs))
  )",
                          Mode::Compiled, {"--disable-pass", "recall"});
  return rewriter;
}

const Arguments kDeepTerms{"-e", "sum(upto(200000)) sums(100000) even(300001)"};
const std::string kDeepAnswers = "20000100000\n166671666700000\nfalse\n";

TEST(FastCode, RecursesPastTheCStack) {
  for (const std::size_t kilobytes : {0, sanitized() ? 1024 : 128}) {
    const Outcome outcome =
        runaways().run(kDeepTerms + Arguments{"--stats"}, {.stack_bytes = kilobytes * 1024});
    EXPECT_EQ(outcome.out, kDeepAnswers) << kilobytes << outcome;
    EXPECT_THAT(outcome.err, testing::HasSubstr("bailouts:"));
  }
}

TEST(FastCode, IsInterrupted) {
  for (const std::string term :
       {"spin(0)", "turn(state(1, 2))", "ping(1)", "branch(80)", "walk(doubled(80, tip))"}) {
    Process process(runaways().command({"-e", "a " + term}), {.timeout_seconds = 30});
    EXPECT_EQ(process.read_until(), "a\n");
    // An interrupt that comes at once is served before the loop starts.
    run({"sleep", "0.05"});
    process.signal(SIGINT);
    const Outcome outcome = process.finish();
    EXPECT_EQ(outcome.status, 3) << term << outcome;
    EXPECT_THAT(outcome.err, testing::HasSubstr("interrupted")) << term;
  }
}

TEST(FastCode, MeetsTheMemoryCap) {
  for (const char* term : {"dive(0)", "hoard(0, nil)", "upto(-1)"}) {
    const Outcome outcome = runaways().run({"--max-memory", "20M", "-e", term});
    EXPECT_EQ(outcome.status, 3) << term << outcome;
    EXPECT_THAT(outcome.err, testing::HasSubstr("memory")) << term;
  }
}

TEST(FastCode, SurvivesEachFailedAllocation) {
  int failures = 0;
  for (int n = 1; n < 3000; n += 1 + n / 8) {
    const Outcome outcome = runaways().run(
        {"-e", "sums(20000)"}, {.environment = {"RTRS_FAIL_ALLOCATION=" + std::to_string(n)}});
    ASSERT_THAT(outcome.status, testing::AnyOf(0, 3)) << n << outcome;
    EXPECT_EQ(outcome.out, outcome.status == 0 ? "1333533340000\n" : "") << n;
    failures += outcome.status == 3 ? 1 : 0;
  }
  EXPECT_GT(failures, 10);
}

}  // namespace
