// The passes for Maude's and mCRL2's features, each on a small program.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "lower/features.h"
#include "lower/lower_cases.h"
#include "lower/lower_functions.h"
#include "lower/lower_laziness.h"
#include "lower/lower_subsorts.h"
#include "lower/lower_term_order.h"
#include "lower/lower_transitions.h"
#include "multisets/table.h"
#include "rules_after.h"

namespace trsc::lower {
namespace {

using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

const char* const lists = R"(
fmod M is
  sorts Elt List . subsort Elt < List .
  op a : -> Elt . op _;_ : List List -> List [assoc] . op head : List -> Elt .
  eq head(E:Elt ; L:List) = E:Elt .
endfm)";

TEST(Lower, Subsorts) {
  EXPECT_EQ(after(lower_subsorts, lists, "head(", "a.maude"), R"(
is Elt'(E) = yes' ==> head(_;_'([E, _Run2+])) = E
)");
}

const char* const system = R"(
mod M is
  sort S . ops a b : -> S . op f : S -> S .
  rl [go] : f(a) => b .
endm)";

TEST(Lower, Transitions) {
  EXPECT_EQ(after(lower_transitions, system, "[go]", "a.maude"), R"(
[go] _1 := $step_allowed(_Task, 0), _2 := $step_found(_Task, 0, b) ==> (try S)'(f(a), _Task) = 1
)");
}

TEST(Lower, FeaturesAreSeenBeforeTheirPasses) {
  EXPECT_TRUE(has_axioms(Reading(lists, "a.maude").specification.value()));
  EXPECT_TRUE(has_transitions(Reading(system, "a.maude").specification.value()));
  EXPECT_TRUE(has_expectations(Reading("eval a = b").specification.value()));
  EXPECT_TRUE(has_builtins(Reading("imports Int\nf(X) = int_lt(X, 1)").specification.value()));
  EXPECT_TRUE(
      has_passed_failures(Reading("imports Std\nf(X) = Y when ok(Y) ?= X").specification.value()));
  const Reading marked(
      "sorts S\nfunctions\n  f(S) : S {memo}\n  g(S) : S {extern}\n  c(lazy S) : S");
  for (const auto has : {has_memos, has_externs, has_lazy_symbols})
    EXPECT_TRUE(has(marked.specification.value()));
}

TEST(Lower, TermOrder) {
  Reading reading("Y := g(b, a) ==> f(X) = Y");
  rules::Specification& specification = reading.specification.value();
  rules::Signature& signature = specification.signature;
  const rules::SymbolId a = signature.find_constant("a").value();
  signature.symbols[a].rank = 1;
  signature.symbols[signature.find_constant("b").value()].rank = 2;
  const rules::SymbolId variant = signature.add_hidden("a", 0);
  signature.symbols[variant].origin = {rules::Origin::Maker::Sorts, a};
  lower_term_order(specification, reading.diagnostics);
  EXPECT_FALSE(signature.tables.contains(RTRS_ORDER_TABLE));  // No rule compares terms yet.

  TermId& call = specification.rules[0].conditions[0].right;
  call = specification.terms.primitive(rules::Builtin::term_compare,
                                       specification.terms.children(call));
  lower_term_order(specification, reading.diagnostics);
  EXPECT_THAT(signature.tables[RTRS_ORDER_TABLE], testing::ElementsAre("vvvvrrr2r1s3"));
}

const char* const quantified = R"(
  map pick_one: Nat -> Nat;  test: Bool;
  var k: Nat;
  eqn pick_one(0) = 1;  pick_one(k) = 2;
      test = exists j: Nat. pick_one(j) == 2;)";

TEST(Lower, Cases) {
  EXPECT_EQ(after(lower_cases, quantified, "==> pick_one", "a.mcrl2"), R"(
_1 := $cases_excludes(k, 0, true, false), _1 = true ==> pick_one(k) = 2
)");
}

// As mCRL2's reader and lower_laziness would leave it.
void lower_marked_evaluator(rules::Specification& specification, Diagnostics& diagnostics) {
  specification.evaluator = specification.terms.value(specification.rules[0].left);
  specification.signature.input_function = specification.signature.add_hidden("(input)", 1);
  lower_evaluator(specification, diagnostics);
}

TEST(Lower, Evaluator) {
  EXPECT_EQ(after(lower_marked_evaluator, "evaluate(X) = evaluate(X)"), R"(
evaluate(_0) = (input)'(_0)
)");
}

TEST(Lower, OnlyHelpersThatAreValuesCanBeApplied) {
  EXPECT_THAT(after(lower_functions, quantified, "(apply)'(", "a.mcrl2"),
              AllOf(HasSubstr("= @body1"), HasSubstr("= succ("), Not(HasSubstr("= @rank"))));
}

TEST(Lower, DelayedArgumentsOfStrictFunctionsShareARule) {
  const Pass both = [](rules::Specification& specification, Diagnostics& diagnostics) {
    lower_functions(specification, diagnostics);
    lower_laziness(specification, diagnostics);
  };
  const char* before = R"(
options strategy=jitty
sorts N
functions
  z : N
  s, drop, loop(N) : N
  go(N -> N, N) : N
variables
  F : N -> N
equations
  drop(X) = z
  loop(X) = loop(s(X))
  go(F, X) = F(loop(X))
)";
  // The variant for a delayed argument comes last. It has no rule for `s` or `loop`.
  EXPECT_THAT(after(both, before, "(apply)'("), testing::EndsWith(R"(
go'(F, X) = (apply)'(F, (suspend unseen)'(loop(X)))
(apply)'(drop, _0) = drop'(_0)
(apply)'(go(_0), _1) = go'(_0, _1)
[default] (apply)'(_0, _1) = (apply)'(_0, (force)'(_1))
)"));
}

}  // namespace
}  // namespace trsc::lower
