#include "rules/analysis/calls.h"

#include <gtest/gtest.h>

#include "../readers/reading.h"
#include "rules/analysis/symbol_facts.h"

namespace trsc::rules {
namespace {

const char* const program = "p(X) = yes ==> f(c(X)) = g(X)\ng(X) = X\np(a) = yes\nh(X) = f(X)";

// The names of the symbols that pass the test, in the order of their first use.
template <class Test>
std::string names_where(const Specification& specification, Test test) {
  std::string names;
  for (SymbolId id = 0; id < specification.signature.symbols.size(); ++id) {
    if (test(id)) names += specification.signature.symbols[id].name + ' ';
  }
  return names;
}

TEST(Calls, ReachThroughConditionsAndOnRequestThroughPatterns) {
  const Specification read = Reading(program).specification.value();
  const auto reached = [&](bool with_left_sides) {
    const std::vector<bool> found =
        reachable_symbols(read, {read.terms.value(read.rules[0].left)}, {}, with_left_sides);
    return names_where(read, [&](SymbolId id) { return found[id]; });
  };
  EXPECT_EQ(reached(false), "f p yes g ");
  EXPECT_EQ(reached(true), "f c p yes g a ");
}

TEST(SymbolFacts, TellFunctionsFromConstructors) {
  const Specification read = Reading(program).specification.value();
  const SymbolFacts facts(read);
  EXPECT_EQ(names_where(read, [&](SymbolId id) { return facts.is_constructor(id); }), "c yes a ");
  EXPECT_EQ(names_where(read, [&](SymbolId id) { return facts.is_never_stuck(id); }), "g h ");
}

}  // namespace
}  // namespace trsc::rules
