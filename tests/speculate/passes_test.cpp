// What each pass changes, as the flow printer shows it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <regex>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::ContainsRegex;
using testing::HasSubstr;
using testing::Not;

std::string flow_of(const std::string& rules, const Arguments& disabled_passes = {}) {
  const TemporaryFolder folder;
  Arguments arguments{folder.write("spec.trs", "imports Int\n" + rules), "-w", "--dump-after",
                      "speculation"};
  for (const std::string& pass : disabled_passes)
    arguments = arguments + Arguments{"--disable-pass", pass};
  const Outcome outcome = run_trsc(arguments);
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.err;
}

std::string fast_function(const std::string& name, const std::string& rules,
                          const Arguments& disabled_passes = {}) {
  const std::string flow = flow_of(rules, disabled_passes);
  const std::size_t start = flow.find("fast function " + name + "(");
  EXPECT_NE(start, std::string::npos) << flow;
  return start == std::string::npos ? "" : flow.substr(start, flow.find("\n\n", start) - start);
}

const std::string kSum = R"(
  sum(nil) = 0
  sum(cons(X, Xs)) = int_add(X, sum(Xs))
)";

TEST(FastFunctions, AreTriedByTheBigLoop) {
  EXPECT_THAT(flow_of(kSum, {"fast-functions"}), Not(HasSubstr("fast")));
  EXPECT_THAT(flow_of(kSum), HasSubstr("try-fast sum r0"));
  const std::string printed = fast_function("sum", kSum, {"inline", "leaf-cases"});
  EXPECT_EQ(std::regex_replace(printed, std::regex("return:[0-9]+"), "return"),
            R"(fast function sum(r0 {nil cons}):
0:  select r0: nil -> 1; cons(_, _) -> 2; else -> 2
1:  return 0
2:  check-stack else -> 4
    r1 = field #1 r0
    r2 = call-fast sum r1 else -> 3
    r3 = field #0 r0
    r4 = arithmetic int_add r3 r2 else -> 3
    return r4
3:  r5 = field #0 r0
    bail-out r2 r5 return
4:  bail-out nothing r0 return
)");
}

TEST(Types, MoveAFieldsCheckToWhereItsNodeIsBuilt) {
  const std::string rules = kSum + "twice([X]) = sum(cons(X, cons(X, nil)))\n";
  const std::string check = "check-type {small}";
  EXPECT_THAT(fast_function("sum", rules, {"types"}), HasSubstr(check));
  EXPECT_THAT(flow_of(rules, {"types", "unfold"}), Not(HasSubstr("expect")));
  EXPECT_THAT(fast_function("sum", rules), Not(HasSubstr(check)));
  EXPECT_THAT(flow_of(rules, {"unfold"}), HasSubstr("expect {small}"));
  EXPECT_THAT(flow_of(rules), HasSubstr("fields cons({small}, {nil cons})"));
}

TEST(Wrappers, KeepAnIntegerInTheWord) {
  const std::string rules = R"(
    bump(num(N)) = num(int_add(N, 1))
    bump(neg(A, B)) = neg(bump(B), bump(A))
  )";
  EXPECT_THAT(fast_function("bump", rules, {"layouts"}), HasSubstr("build num"));
  const std::string after = fast_function("bump", rules);
  EXPECT_THAT(after, Not(HasSubstr("build num")));
  EXPECT_THAT(after, HasSubstr("= unwrap"));
  EXPECT_THAT(after, HasSubstr("= wrap"));
}

TEST(Inline, ReplacesACallOfASmallFunction) {
  const std::string rules = R"(
    weight(light) = 1
    weight(heavy(N, M)) = int_mul(N, M)
    total(nil, A) = A
    total(cons(X, Xs), A) = total(Xs, int_add(A, weight(X)))
  )";
  EXPECT_THAT(fast_function("total", rules, {"unfold", "inline"}), HasSubstr("call-fast weight"));
  const std::string after = fast_function("total", rules, {"unfold"});
  EXPECT_THAT(after, Not(HasSubstr("call")));
  EXPECT_THAT(after, HasSubstr("arithmetic int_mul"));
}

TEST(LeafCases, AreDoneBeforeTheCall) {
  const std::string test_of_the_tail = "select r1: nil";
  EXPECT_THAT(fast_function("sum", kSum, {"inline", "leaf-cases"}),
              Not(HasSubstr(test_of_the_tail)));
  EXPECT_THAT(fast_function("sum", kSum, {"inline"}), HasSubstr(test_of_the_tail));
}

TEST(UnboxedResults, AreNotBuilt) {
  const std::string rules = R"(
    both(nil) = pair(0, 1)
    pair(S, P) := both(Xs) ==> both(cons(X, Xs)) = pair(int_add(S, X), int_mul(P, X))
  )";
  EXPECT_THAT(fast_function("both", rules, {"unboxed-results"}), HasSubstr("build pair"));
  const std::string after = fast_function("both", rules);
  EXPECT_THAT(after, Not(HasSubstr("build pair")));
  EXPECT_THAT(after, HasSubstr("return unboxed:pair"));
  EXPECT_THAT(after, HasSubstr("take-field #1"));
}

TEST(LoopVersions, KeepAStateInRegisters) {
  const std::string rules = R"(
    run(state(0, A)) = A
    run(state(N, A)) = run(state(int_sub(N, 1), int_add(A, N)))
  )";
  EXPECT_THAT(fast_function("run", rules, {"unfold", "loop-versions"}), HasSubstr("build state"));
  EXPECT_THAT(fast_function("run", rules, {"unfold"}), Not(HasSubstr("build state")));
}

TEST(Descents, ChooseASubtreeWithoutAJump) {
  const std::string rules = R"(
    has(tip, _) = false
    int_lt(K, X) = true ==> has(fork(L, X, _), K) = has(L, K)
    int_lt(X, K) = true ==> has(fork(_, X, R), K) = has(R, K)
    has(fork(_, _, _), _) = true
  )";
  EXPECT_THAT(fast_function("has", rules, {"descents"}), Not(HasSubstr("choose")));
  EXPECT_THAT(fast_function("has", rules), ContainsRegex("= holds int_lt .*= choose"));
}

}  // namespace
