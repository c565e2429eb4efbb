// The layout, on small examples. Each expected text must also be left as it is.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"
#include "tools/format/format.h"

namespace {

using testing::HasSubstr;

std::string formatted(const std::string& text, const std::string& name = "a.trs") {
  const trsc::format::Result result = trsc::format::format_text(name, text);
  return result.text.value_or(result.diagnostics.render(result.sources));
}

void expect_layout(const std::string& text, const std::string& expected) {
  EXPECT_EQ(formatted(text), expected);
  EXPECT_EQ(formatted(expected), expected);
}

/// The text, from the same with each rule on one line.
void expect_wrapping(const std::string& expected) {
  std::string joined;
  for (const std::string& line : harness::lines_of(expected))
    joined += (line.starts_with(' ') ? "" : "\n") + line;
  expect_layout(joined, expected);
}

TEST(Layout, SpacesAndSections) {
  expect_layout(
      "\n\n module  M\nimports Int,String\noptions order = written\n\n\n\n"
      "sorts\nA,B\nTree(?X) subsorts A,B<C functions a,b:A f (A "
      "*,lazy(A->B)):Tree(A)+{memo,total}\n"
      "variables X,Y:A equations [ l-1.x ]X!=a,[Z *]:=Y==>f (X,Y)=g(a) (-7) a~>b eval a=b",
      "module M\nimports Int, String\noptions order=written\n\n"
      "sorts A, B Tree(?X)\nsubsorts A, B < C\nfunctions\n  a, b : A\n"
      "  f(A*, lazy (A -> B)) : Tree(A)+ {memo, total}\nvariables\n  X, Y : A\nequations\n"
      "  [l-1.x] X != a, [Z*] := Y ==> f(X, Y) = g(a)(-7)\n  a ~> b\neval a = b\n");
  expect_layout("", "");
  expect_layout(" \n\t\n", "");
}

TEST(Layout, KeepsWhatSpacesMeanUnderStd) {
  expect_layout(
      "imports Std\nf( [ X* ] )=[ g(X)* ,X*]  ++  [- X,-3,- 3,( 1  *  2 )  -  1]when not  X\n"
      "div=if(a,b,c)  mod  token(if)\neval(a)=\"\\{ 1 + 2 }%\" eval (a,b) -1 (2) + 1",
      "imports Std\nf([X*]) = [g(X)*, X*] ++ [-X, -3, - 3, (1 * 2) - 1] when not X\n"
      "div = if(a, b, c) mod token(if)\neval(a) = \"\\{ 1 + 2 }%\"\n"
      "eval\n  (a, b)\n  -1\n  (2) + 1\n");
}

TEST(Layout, WrapsRulesAtTheirLoosestJoints) {
  expect_wrapping(R"(imports Std
operation(Least, Tokens) = operators(Least, Expression, Rest)
  when got(First, Next) ?= atom(Tokens), got(Expression, Rest) ?= arguments(First, Next)
require(Expression, Wanted, Environment, Line, State) =
  agree(unify(Type, Wanted, Next), resolve(Next, [Type, Wanted]), line(Expression, Line))
  when got(Type, Next) ?= infer(Expression, Environment, Line, State),
       is_complete(Type, Environment),
       Wanted != nothing
int_mod(Bits, 2) = 0 ==>
  put_by(entry(Other, Value, Even, Odd), Key, Bits, New) =
    entry(Other, Value, put_by(Even, Key, int_div(Bits, 2), New), Odd)
insert(Key, node(Left, Middle, Right)) =
  if Key < Middle then node(insert(Key, Left), Middle, Right)
  else if Key == Middle then node(Left, Middle, Right)
  else node(Left, Middle, insert(Key, Right))
text(Definition) =
  header_of(Definition, default_options) ++ parameters_of(Definition, default_options)
  ++ body_of(Definition, 2 * margin + 1)
levels = map_of([("||", 1), ("&&", 2), ("=", 3), ("<>", 3), ("<", 3), ("<=", 3), (">", 3),
                 (">=", 3), ("^", 4)])
prelude =
  bind("identity", forall(1, fn(A, A)), bind("tail", forall(1, fn(list(A), list(A))),
       bind("head", forall(1, fn(list(A), A)), bind("length", forall(1, fn(list(A), int)),
       bind("pair", forall(2, fn(A, fn(B, pair(A, B)))), empty)))))
)");
}

TEST(Layout, KeepsAndAlignsComments) {
  expect_layout(
      "  % top  \nfunctions % why\nlong(A) : A % one\na : A    %% two\n% after\n\n% before\n"
      "equations\nf(X, % first\n% second\nY) = % result\nY\n% end",
      "% top\nfunctions      % why\n  long(A) : A  % one\n  a : A        %% two\n  % after\n\n"
      "% before\nequations\n  f(X,  % first\n    % second\n    Y) =  % result\n    Y\n  % end\n");
}

TEST(Layout, AlignsNeighbouringLabels) {
  expect_layout("[a] f(a) = b [default] f(_) = c\n\n[b]   g = h",
                "[a]       f(a) = b\n[default] f(_) = c\n\n[b] g = h\n");
}

TEST(Layout, LeavesATableAlone) {
  expect_layout("a=b\n% fmt: off\n a=1   b=2 % c\n\n%% fmt: on\nc=d\n% fmt: off\ne=f",
                "a = b\n% fmt: off\n a=1   b=2 % c\n\n%% fmt: on\nc = d\n% fmt: off\ne=f\n");
}

TEST(Layout, KeepsLineEndsAndTheMarkAndGivesUtf8) {
  using namespace std::string_literals;
  expect_layout("\xEF\xBB\xBF% c\r\na=b\nc=d", "\xEF\xBB\xBF% c\r\na = b\r\nc = d\r\n");
  expect_layout("a=b\rc=d\r", "a = b\nc = d\n");
  expect_layout("\xE9=b", "é = b\n");
  expect_layout("\xFF\xFE\x61\0=\0b\0\r\0\n\0"s, "a = b\r\n");
}

TEST(Layout, TakesTermsOfAnyDepth) {
  constexpr std::size_t depth = 3000;
  for (const std::string start : {"s(", "cons(a, ", "f(g(a), h(", "(1 + ", "(if a then b else "}) {
    std::string text = "imports Std\neval ";
    for (std::size_t i = 0; i < depth; ++i) text += start;
    text += 'z';
    text.append(2 * depth, ')').resize(text.size() - (start[0] == 'f' ? 0 : depth));
    const std::string result = formatted(text);
    EXPECT_TRUE(result.starts_with("imports Std\neval\n")) << result.substr(0, 200);
    EXPECT_LT(result.size(), 4 * text.size()) << start;
    EXPECT_TRUE(std::ranges::all_of(harness::lines_of(result), [](const std::string& line) {
      return line.size() <= 100;
    })) << start;
  }
}

TEST(Layout, RefusesWhatItCannotRead) {
  using namespace std::string_literals;
  EXPECT_THAT(formatted("f(a = b"), HasSubstr("a.trs:1:5: error: expected ',' or ')'"));
  EXPECT_THAT(formatted("(VAR x) (RULES f(x) -> x)"), HasSubstr("its format is 'wst'"));
  EXPECT_THAT(formatted("", "a.maude"), HasSubstr("its format is 'maude'"));
  EXPECT_THAT(formatted("", "a.arm"), HasSubstr("its format is 'arm'"));
  EXPECT_THAT(formatted("first = rule\0 lost = rule"s), HasSubstr("zero bytes"));
}

}  // namespace
