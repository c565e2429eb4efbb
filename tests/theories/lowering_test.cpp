// Each pass of lower/sorts/ and lower/theories/, on a module before and its rules after.
#include <gmock/gmock.h>

#include <string>

#include "harness/harness.h"
#include "lower/lower_subsorts.h"
#include "readers/formats.h"
#include "rules/print_term.h"

namespace {

// The lowered rules of the functions of this name, one a line. A symbol that stands for another
// has a prime for each earlier one that does.
std::string lowered(const std::string& body, const std::string& function) {
  trsc::Sources sources;
  trsc::Diagnostics diagnostics;
  trsc::readers::Context context{sources, diagnostics, {}};
  const auto file = sources.add("m.maude", "fmod M is " + body + " endfm");
  auto read = trsc::readers::read_file(context, file, "maude");
  if (!read) return diagnostics.render(sources);
  trsc::lower::lower_subsorts(*read, diagnostics);
  const auto& symbols = read->signature.symbols;
  const trsc::rules::TermPrinter printer(*read, [&](trsc::rules::SymbolId id) {
    std::string name = symbols[id].name;
    for (trsc::rules::SymbolId other = 0; other <= id && symbols[id].origin.source; ++other) {
      if (symbols[other].origin.source == symbols[id].origin.source) name += '\'';
    }
    return name;
  });
  std::string text = "\n";
  for (const trsc::rules::Rule& rule : read->rules) {
    if (symbols[read->terms.value(rule.left)].name == function) text += printer.rule(rule) + '\n';
  }
  return text;
}

const std::string kParity =
    "sorts Even Odd N R . subsorts Even Odd < N . op z : -> Even . op s : N -> N . "
    "op s : Even -> Odd . op r : -> R . op f : [N] -> [R] . var O : Odd . var E : Even . ";
const std::string kList =
    "sorts Elt List . subsort Elt < List . op a : -> Elt . op nil : -> List . "
    "op c : List List -> List [assoc id: nil] . op f : [List] -> [List] . "
    "var E : Elt . var L : List . ";
const std::string kPair =
    "sort S . ops a e : -> S . op g : S -> S . op p : S S -> S [id: e] . op f : S -> S . "
    "vars X Y Z : S . ";

TEST(Variants, AreChosenByTheArgumentsSorts) {
  EXPECT_EQ(lowered(kParity + "eq f(O) = r .", "s"), R"(
[default] is Even(_X1) = yes ==> s(_X1) = s''(_X1)
[default] s(_X1) = s'(_X1)
)");
}

TEST(SortTests, AreASelectAndThenTheTable) {
  EXPECT_EQ(lowered(kParity + "eq f(O) = r .", "is Odd"), R"(
is Odd(s''(_X1)) = yes
is Odd(z) = no
is Odd(s'(_X1)) = no
_X2 := $has_sort(_X1, 1) ==> is Odd(_X1) = yes
is Odd(_X1) = no
)");
}

TEST(RuleOrder, PutsASelectBeforeASortTest) {
  EXPECT_EQ(lowered(kParity + "eq f(O) = r . eq f(z) = r .", "f"), R"(
f(z) = r
is Odd(O) = yes ==> f(O) = r
)");
}

TEST(Entries, SkipTheTestsThatACallIsKnownToPass) {
  EXPECT_EQ(lowered(kParity + "eq f(s(E)) = f(E) . eq f(E) = r .", "f"), R"(
is Even(E) = yes ==> f(s(E)) = f'(E)
is Even(E) = yes ==> f(E) = r
f'(E) = r
[default] f'(_X1) = f(_X1)
)");
}

TEST(Associativity, MakesAListPatternAndSplicesItsRuns) {
  EXPECT_EQ(lowered(kList + "eq f(c(E, L)) = c(L, c(E, E)) .", "f"), R"(
is Elt(E) = yes ==> f(c''([E, _Run2+])) = c''([_Run2+, E, E])
is Elt(E) = yes, L := nil ==> f(E) = c''([operands c(L)*, E, E])
)");
}

TEST(Associativity, JoinsByTheTableWhereOnlyInputDoes) {
  EXPECT_EQ(lowered(kList + "eq f(L) = a .", "c"), R"(
c(_X1, _X2) = choose variant(c(_X1, _X2))
)");
}

TEST(Streams, NestToTheRight) {
  EXPECT_EQ(lowered("sort S . op c : S S -> S [assoc strat (1 0)] .", "c"), R"(
c(c(_X1, _X2), _X3) = c(_X1, c(_X2, _X3))
)");
}

TEST(Identities, MakeACopyForACollapse) {
  EXPECT_EQ(lowered(kPair + "eq f(p(g(X), Y)) = Y .", "f"), R"(
f(p(g(X), Y)) = Y
Y := e ==> f(g(X)) = Y
)");
}

TEST(Identities, AreSearchedWhereAnOperandCollapsesToo) {
  const std::string module = kPair + "eq f(p(p(X, Y), a)) = Y .";
  EXPECT_EQ(lowered(module, "f"),
            R"(
[_Tried4*, viewed p(_Term3, a), _Untried5*] := ways p(_Term2), )"
            R"([_Tried6*, viewed p(X, Y), _Untried7*] := ways p(_Term3) ==> f(_Term2) = Y
)");
  EXPECT_EQ(lowered(module, "ways p"), R"(
ways p(e) = [viewed p(e, e)]
p(_X2, _X3) := _X1 ==> ways p(_X1) = [viewed p(_X2, _X3), viewed p(_X1, e), viewed p(e, _X1)]
ways p(_X1) = [viewed p(_X1, e), viewed p(e, _X1)]
)");
}

TEST(ValueCollapse, PassesNumeralsThroughAFunction) {
  const std::string module =
      "pr NAT . sort L . subsort Nat < L . op nil : -> L . op p : L L -> L [id: nil] . "
      "op f : -> L . eq p(0, X:L) = X:L . eq f = 0 + 1 .";
  EXPECT_EQ(lowered(module, "f"), R"(
f = value(_+_(value(0), 1))
)");
}

}  // namespace
