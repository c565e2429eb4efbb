// Each pass of the optimiser on a small program: what it removes, and what it adds.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <algorithm>

#include "driver/session.h"
#include "harness/harness.h"
#include "optimize/optimize.h"

namespace {

using testing::HasSubstr;
using testing::Not;

struct Example {
  std::string pass;
  std::string rules;
  std::string before;  // Is in the program before the pass, and not after it. May be empty.
  std::string after;   // Is in the program after the pass, and not before it. May be empty.
};

const std::string plus = "plus(z, Y) = Y\nplus(s(X), Y) = s(plus(X, Y))\n";
const std::string append = "app(nil, Y) = Y\napp(cons(X, Xs), Y) = cons(X, app(Xs, Y))\n";
const std::string colours = R"(sorts Colour
functions red : Colour  green : Colour  blue : Colour  next(Colour) : Colour
equations next(red) = green  next(green) = blue  next(blue) = red
)";

// Twelve bits of arguments: too many for a table, and few enough for a cache.
std::string costly_function_of_octets() {
  std::string rules = R"(sorts Bit Word
functions o : Bit  i : Bit  xor(Bit, Bit) : Bit  w(Bit, Bit, Bit, Bit, Bit, Bit) : Word
  mix(Word, Word) : Word  stir(Word, Word) : Word
variables A, B, C, D, E, F, G, H, I, J, K, L : Bit  X, Y : Word
equations xor(o, A) = A  xor(i, o) = i  xor(i, i) = o
  mix(w(A, B, C, D, E, F), w(G, H, I, J, K, L)) =
    w(xor(A, H), xor(B, I), xor(C, J), xor(D, K), xor(E, L), xor(F, G))
)";
  return rules + "  stir(X, Y) = mix(mix(mix(X, Y), X), mix(Y, mix(Y, X)))\n";
}

const std::vector<Example> examples = {
    {"layouts", plus, "", "% count s: z"},
    {"tables", colours, "", "% next: table of"},
    {"unfold", "first(pair(X, Y)) = X\nf(X) = g(first(pair(X, b)))\n", "g(first(", "g(X1[])"},
    {"choices", append + "if(yes, A, B) = A\nif(no, A, B) = B\nf(C, X) = if(C, app(X, X), nil)\n",
     "", "yes: proceed app(X2[],X2[])"},
    {"prune", colours, "red: proceed green()", ""},
    {"dead-functions", "imports Std\nf(X) = if X < 1 then a else b\n", "if_then_else@1(X1,X2,X3)",
     ""},
    {"numerals", plus + "f(s(s(s(s(z))))) = yes\n", "select X1[1,1,1]", "s(s(s(s(z()))))"},
    {"count-loops", plus, "", "@raise<s^1>(plus(@lower<s^1>(X1[],@quotient<s^1>(X1[]))"},
    {"ground-terms", append + "big = app(unknown(big), nil)\nf(X) = app(X, big)\n", "",
     "@once(big())"},
    {"recall", "size(leaf) = z\nsize(node(L, R)) = pair(size(L), size(R))\n", "",
     "% size: memoised"},
    {"contexts", append, "", "% app: loops under nodes"},
    {"plain-functions", "swap(pair(X, Y)) = pair(Y, X)\n", "", "% swap: leaf"},
    {"caches", costly_function_of_octets(), "", "% stir: leaf; cached"},
    {"fast-functions", append, "", "fast on (any, any)"},
    {"types",
     "imports Int\nsum(nil) = 0\nsum(cons(X, Xs)) = int_add(X, sum(Xs))\n"
     "upto(0) = nil\nupto(N) = cons(N, upto(int_sub(N, 1)))\nmain(N) = sum(upto(N))\n",
     "", "% cons: fields ({small}, "},
};

void check(const Example& example) {
  const std::vector<std::string> passes = trsc::driver::all_passes();
  const std::string earlier = *(std::ranges::find(passes, example.pass) - 1);
  trsc::driver::Session session(
      {.hide_warnings = true, .dumped_passes = {earlier, example.pass}, .verify = true},
      "example.trs", example.rules);
  const bool is_translated = session.translated().has_value();
  const std::vector<trsc::driver::Report> dumps = session.take_reports();
  ASSERT_TRUE(is_translated) << dumps.at(0).diagnostics.render(session.context().sources);
  ASSERT_EQ(dumps.size(), 2U);
  EXPECT_NE(dumps[0].text, dumps[1].text);
  if (!example.before.empty()) {
    EXPECT_THAT(dumps[0].text, HasSubstr(example.before));
    EXPECT_THAT(dumps[1].text, Not(HasSubstr(example.before)));
  }
  if (!example.after.empty()) {
    EXPECT_THAT(dumps[0].text, Not(HasSubstr(example.after)));
    EXPECT_THAT(dumps[1].text, HasSubstr(example.after));
  }
}

const bool registered = [] {
  for (const std::string& pass : trsc::optimize::pass_names()) {
    harness::add_test("Passes", pass, [pass] {
      const auto example = std::ranges::find(examples, pass, &Example::pass);
      ASSERT_NE(example, examples.end()) << "every pass needs an example";
      check(*example);
    });
  }
  return true;
}();

}  // namespace
