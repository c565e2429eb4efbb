// The passes for Std's notation and library, each on a small program.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "lower/lower_commands.h"
#include "lower/lower_failures.h"
#include "lower/lower_library.h"
#include "lower/lower_stuck_calls.h"
#include "rules_after.h"

namespace trsc::lower {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

TEST(Lower, Failures) {
  EXPECT_EQ(after(lower_failures, "imports Std\nf(X, Y) = g(X, N) when ok(N) ?= h(Y)"),
            R"(
f(X, Y) = f'(h(Y), X)
f'(ok(N), X) = g(X, N)
f'(_3, X) = _3
)");
}

TEST(Lower, LibraryFunctionsAreCopiedForTheirFunction) {
  const std::string text = after(lower_library, "imports Std\nf(N, L) = list_map(int_add(N), L)");
  EXPECT_THAT(text,
              AllOf(HasSubstr("= map'(_4, [Xs*], [Done*, int_add(_4, X)])"), Not(HasSubstr("F("))));
}

TEST(Lower, TraversalsSkipWhatCannotHoldTheirSort) {
  const std::string text = after(lower_library, R"(imports Std
    sorts E Note
    functions z : E  s(E) : E  noted(Note, E) : E  note(String) : Note  f, g(E) : E
    equations f(s(z)) = z  g(X) = bottomup(f, X))");
  EXPECT_THAT(text, AllOf(HasSubstr("bottomup'(noted(_0, _1)) = noted(_0, bottomup'(_1))"),
                          HasSubstr("bottomup'(z) = z")));
}

TEST(Lower, IntegersAreComparedAsIntegers) {
  EXPECT_THAT(after(lower_library, "imports Std\nf(A, B) = g(A > 0, B < c)"),
              HasSubstr("f(A, B) = g((<)'(0, A), _<_(B, c))"));
}

TEST(Lower, StuckCalls) {
  EXPECT_THAT(after(lower_stuck_calls, "options stuck=error\nf(a) = b\ng(_) = b"),
              AllOf(HasSubstr("[default] f(_0) = (halt)'(f(_0))"), Not(HasSubstr("g(_0)"))));
}

TEST(Lower, Commands) {
  EXPECT_THAT(after(lower_commands, "eval f(a) = b"), HasSubstr(":1:6'(f(a), b)"));
}

}  // namespace
}  // namespace trsc::lower
