// Each pass on a small program: the rules before, and the rules after.
#include <gtest/gtest.h>

#include "lower/lower_branches.h"
#include "lower/lower_builtins.h"
#include "lower/lower_externs.h"
#include "lower/lower_functions.h"
#include "lower/lower_laziness.h"
#include "lower/lower_memo.h"
#include "lower/lower_specificity.h"
#include "rules_after.h"

namespace trsc::lower {
namespace {

TEST(Lower, Specificity) {
  EXPECT_EQ(after(lower_specificity, "options order=specificity\nf(X) = a\nf(b) = c"), R"(
f(b) = c
f(X) = a
)");
}

TEST(Lower, Builtins) {
  EXPECT_EQ(after(lower_builtins, "imports Int\nf(X) = int_lt(X, 1)", "int_lt"), R"(
[int_lt] R := $int_lt(A, B, true, false) ==> int_lt(A, B) = R
f(X) = int_lt(X, 1)
)");
}

// As a reader would whose conditional is no name in input terms.
void lower_marked_if(rules::Specification& specification, Diagnostics& diagnostics) {
  for (rules::Symbol& symbol : specification.signature.symbols) {
    if (symbol.name != "cond") continue;
    symbol.builtin = rules::Builtin::branch;
    symbol.hidden = true;
  }
  lower_branches(specification, diagnostics);
  EXPECT_TRUE(std::ranges::none_of(specification.signature.symbols, &rules::Symbol::is_lazy));
}

TEST(Lower, Branches) {
  EXPECT_EQ(after(lower_marked_if, "p(true) = false\nf(X) = cond(p(X), g(X), a)", "choose"), R"(
choose cond'(true, _X1) = g(_X1)
choose cond'(false, _X1) = a
choose cond'(_X2, _X1) = cond'(_X2, choose cond'(true, _X1), choose cond'(false, _X1))
f(X) = choose cond'(p(X), X)
)");
}

TEST(Lower, Externs) {
  EXPECT_EQ(after(lower_externs, "sorts S\nfunctions\n  f(S) : S {extern}\nequations\nf(X) = X"),
            R"(
[extern] R := $call_extern(0, [X1]) ==> f(X1) = R
f(X) = X
)");
}

TEST(Lower, Memo) {
  EXPECT_EQ(after(lower_memo, "sorts S\nfunctions\n  f(S) : S {memo}\nequations\nf(X) = X"), R"(
f'(X) = X
[memo] R := $memo_find(f(X1)) ==> f(X1) = R
[memo] V := f'(X1), R := $memo_keep(f(X1), V) ==> f(X1) = R
[default-memo] f'(X1) = f(X1)
)");
}

TEST(Lower, Functions) {
  const char* before = R"(
sorts N
functions
  z, go : N
  s(N) : N
  twice(N -> N, N) : N
variables
  F : N -> N
equations
  twice(F, X) = F(F(X))
  go = twice(s, z)
)";
  EXPECT_EQ(after(lower_functions, before), R"(
twice(F, X) = (apply)'(F, (apply)'(F, X))
go = twice(s, z)
(apply)'(s, _0) = s(_0)
(apply)'(twice(_0), _1) = twice(_0, _1)
_2 := $term_extend(_0, _1) ==> (apply)'(_0, _1) = _2
)");
}

TEST(Lower, LazyArguments) {
  const char* before = R"(
sorts N, L
functions
  s(N) : N
  cons(N, lazy L) : L
  from(N) : L
  tail(L) : L
equations
  from(N) = cons(N, from(s(N)))
  tail(cons(H, T)) = T
)";
  EXPECT_EQ(after(lower_laziness, before, "cons("), R"(
(resume)'(cons(_0, _1)) = cons((force)'(_0), _1)
(input)'(cons(_0, _1)) = cons((input)'(_0), (quote)'(_1))
from(N) = cons(N, (suspend)'(from(s(N))))
tail(cons(H, T)) = (force)'(T)
)");
}

TEST(Lower, JittyInlinesIf) {
  const char* before = R"(
options strategy=jitty
if(true, X, Y) = X
if(false, X, Y) = Y
f(N) = if(N, z, f(g(N)))
)";
  EXPECT_EQ(after(lower_laziness, before, ", N)"), R"(
f(N) = if'(N, N)
if'(true, N) = z
if'(false, N) = f(g(N))
[default] if'(_0, N) = if(_0, z, f(g(N)))
)");
}

}  // namespace
}  // namespace trsc::lower
