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
  auto read = trsc::readers::read_file(context, file, *trsc::readers::find_format("maude"));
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

TEST(TopCollapse, PassesNumeralsThroughAFunction) {
  const std::string module =
      "pr NAT . sort L . subsort Nat < L . op nil : -> L . op p : L L -> L [id: nil] . "
      "op f : -> L . eq p(0, X:L) = X:L . eq f = 0 + 1 .";
  EXPECT_EQ(lowered(module, "f"), R"(
f = collapsed(_+_(collapsed(0), 1))
)");
}

TEST(TopCollapse, ServesALoneVariable) {
  const std::string module = kList + "eq c(E, L) = L . eq f(nil) = a .";
  EXPECT_EQ(lowered(module, "f"), R"(
f(nil) = collapsed(a)
)");
}

TEST(Memberships, NarrowAVariantAsItIsMade) {
  const std::string module = kParity + "mb s(s(E)) : Even .";
  EXPECT_EQ(lowered(module, "narrow s"), R"(
yes := is member Even(s'''(_X1), s'''(_X1)) ==> narrow s(_X1) = s'(_X1)
narrow s(_X1) = s'''(_X1)
)");
}

TEST(Memberships, OfAConstantAreTriedByTheTest) {
  const std::string module = kParity + "op c : -> N . mb c : Odd .";
  EXPECT_EQ(lowered(module, "has Odd"), R"(
yes := is Odd(_X1) ==> has Odd(_X1) = yes
_X2 := $has_sort(_X1, 2), yes := is member Odd(_X1, _X1) ==> has Odd(_X1) = yes
[default] has Odd(_X1) = no
)");
}

TEST(OneSidedIdentities, MakeACopyForEachPlaceOfTheIdentity) {
  const std::string module =
      "sort S . ops a e : -> S . op c : S S -> S [assoc left id: e] . op f : S -> S . "
      "eq f(c(X:S, a)) = X:S .";
  EXPECT_EQ(lowered(module, "f"), R"(
X := pack c([_Run1+]) ==> f(c'([_Run1+, a])) = X
_1 := pack c([_Run2+]), X := join c(_1, e) ==> f(c'([_Run2+, )"
                                  R"(a])) = rewrite c(c'([_Run2+, e]))
X := e ==> f(a) = X
)");
}

TEST(RedexParts, AreRewrittenOnlyAfterTheyAreCompared) {
  const std::string module =
      "sort S . op c : S S -> S [assoc] . op f : S -> S . eq c(X:S, f(X:S)) = f(X:S) .";
  EXPECT_EQ(lowered(module, "rewrite c"),
            R"(
X := pack c([_Run4+]) ==> rewrite c(c'([_Run3*, _Run4+, f(X), )"
            R"(_Run5*])) = rewrite c(pack c([_Run3*, f(rewrite c(X)), _Run5*]))
[default] rewrite c(_X1) = _X1
)");
}

TEST(Commutativity, OrdersTheArgumentsAndSearchesBothOrders) {
  const std::string module =
      "sort S . op p : S S -> S [comm] . ops f g : S -> S . eq f(p(g(X:S), Y:S)) = Y:S .";
  EXPECT_EQ(lowered(module, "p"), R"(
yes := $term_less(_X2, _X1, yes, no) ==> p(_X1, _X2) = p(_X2, _X1)
)");
  EXPECT_EQ(lowered(module, "f"),
            R"(
p(_Lesser3, _Greater4) := _Term2, _Order5 := $each_order(-1, _Lesser3, _Greater4), )"
            R"(_Argument6 := $pick(_Order5, _Lesser3, _Greater4), g(X) := _Argument6, )"
            R"(_Argument7 := $pick(_Order5, _Greater4, _Lesser3), Y := _Argument7 ==> f(_Term2) = Y
)");
}

const std::string kBag =
    "sorts Elt Bag . subsort Elt < Bag . op g : Elt -> Elt . op none : -> Bag . "
    "op m : Bag Bag -> Bag [assoc comm id: none] . op f : [Bag] [Bag] -> [Bag] . "
    "var E : Elt . vars B C : [Bag] . ";

TEST(Multisets, LookUpAKnownElement) {
  EXPECT_EQ(lowered(kBag + "eq f(C, m(g(C), B)) = B .", "f"),
            R"(
_Index3 := $multiset_find(contents m(_Term2), [], g(C)), )"
            R"(B := pack m(multiset_exchange(contents m(_Term2), _Index3, [], [])) ==> f(C, )"
            R"(_Term2) = B
)");
}

TEST(Multisets, ShareOutTheRestAmongRuns) {
  EXPECT_EQ(
      lowered(kBag + "eq f(m(B, C), none) = f(B, C) .", "f"),
      R"(
_Part3 := $multiset_each_part(-1, multiset_exchange(contents m(_Term2), [], [], )"
      R"([]), 0, -1), _Rest4 := $multiset_subtract(multiset_exchange(contents m(_Term2), [], )"
      R"([], []), _Part3), B := pack m(_Part3), C := pack m(_Rest4) ==> f(_Term2, )"
      R"(none) = f(B, C)
)");
}

TEST(Multisets, MergeEqualElementsWithoutASearch) {
  EXPECT_EQ(lowered(kBag + "eq m(B, B) = B .", "merge m"), R"(
[default] merge m(_X1, _X2) = pack m(multiset_unite(contents m(_X1), )"
                                                           R"(contents m(_X2), -1))
)");
}

TEST(PartSorts, AreDecidedByTheVariantOfTheWhole) {
  EXPECT_EQ(lowered(kBag + "eq f(m(E, R:Bag), B) = B .", "all Bag in m"), R"(
all Bag in m(m'(_X1)) = no
all Bag in m(m''(_X1)) = yes
all Bag in m(_X1) = is Bag(_X1)
)");
}

}  // namespace
