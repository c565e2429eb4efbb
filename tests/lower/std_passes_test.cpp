// The passes for Std's notation and library, each on a small program.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "../readers/reading.h"
#include "lower/lower_commands.h"
#include "lower/lower_failures.h"
#include "lower/lower_library.h"
#include "lower/lower_stuck_calls.h"
#include "rules/print_term.h"

namespace trsc::lower {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

// A hidden symbol gets a prime.
std::string std_rules_after(void (*pass)(rules::Specification&, Diagnostics&),
                            const std::string& before) {
  Reading reading(before);
  if (!reading.specification) return reading.messages;
  rules::Specification& specification = *reading.specification;
  pass(specification, reading.diagnostics);
  const rules::TermPrinter printer(specification, [&](rules::SymbolId id) {
    const rules::Symbol& symbol = specification.signature.symbols[id];
    return symbol.name + (symbol.hidden ? "'" : "");
  });
  std::string text = "\n";
  for (const rules::Rule& rule : specification.rules) text += printer.rule(rule) + '\n';
  for (const TermId term : specification.evals) text += "eval " + printer.term(term) + '\n';
  return text;
}

TEST(Lower, Failures) {
  EXPECT_EQ(std_rules_after(lower_failures, "imports Std\nf(X, Y) = g(X, N) when ok(N) ?= h(Y)"),
            R"(
f(X, Y) = f'(h(Y), X)
f'(ok(N), X) = g(X, N)
f'(_3, X) = _3
)");
}

TEST(Lower, LibraryFunctionsAreCopiedForTheirFunction) {
  const std::string text =
      std_rules_after(lower_library, "imports Std\nf(N, L) = list_map(int_add(N), L)");
  EXPECT_THAT(text,
              AllOf(HasSubstr("= map'(_4, [Xs*], [Done*, int_add(_4, X)])"), Not(HasSubstr("F("))));
}

TEST(Lower, TraversalsSkipWhatCannotHoldTheirSort) {
  const std::string text = std_rules_after(lower_library, R"(imports Std
    sorts E Note
    functions z : E  s(E) : E  noted(Note, E) : E  note(String) : Note  f, g(E) : E
    equations f(s(z)) = z  g(X) = bottomup(f, X))");
  EXPECT_THAT(text, AllOf(HasSubstr("bottomup'(noted(_0, _1)) = noted(_0, bottomup'(_1))"),
                          HasSubstr("bottomup'(z) = z")));
}

TEST(Lower, IntegersAreComparedAsIntegers) {
  EXPECT_THAT(std_rules_after(lower_library, "imports Std\nf(A, B) = g(A > 0, B < c)"),
              HasSubstr("f(A, B) = g((<)'(0, A), _<_(B, c))"));
}

TEST(Lower, StuckCalls) {
  EXPECT_THAT(std_rules_after(lower_stuck_calls, "options stuck=error\nf(a) = b\ng(_) = b"),
              AllOf(HasSubstr("[default] f(_0) = (halt)'(f(_0))"), Not(HasSubstr("g(_0)"))));
}

TEST(Lower, Commands) {
  EXPECT_THAT(std_rules_after(lower_commands, "eval f(a) = b"), HasSubstr(":1:6'(f(a), b)"));
}

}  // namespace
}  // namespace trsc::lower
