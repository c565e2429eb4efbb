#include "editor.h"

namespace lsp_test {
namespace {

TEST(Problems, FollowTheTypingInAFileThatWasNeverSaved) {
  Editor editor;
  editor.open("a b.trs", "f(X) = X\n");
  EXPECT_THAT(editor.problems("a b.trs"), IsEmpty());
  editor.replace("a b.trs", "= X", "= Y");
  EXPECT_THAT(editor.problems("a b.trs"), ElementsAre(StartsWith("Y: variable 'Y' is not bound")));
  editor.replace("a b.trs", "= Y", "= X\nf(a) = b");
  EXPECT_THAT(editor.problems("a b.trs"), ElementsAre(StartsWith("f(a) = b: this rule")));
  EXPECT_EQ(editor.published["a b.trs"][0]["severity"], 2);
  EXPECT_EQ(
      editor.covered("a b.trs",
                     editor.published["a b.trs"][0]["relatedInformation"][0]["location"]["range"]),
      "f(X) = X");
}

TEST(Problems, HaveTheirPlacesWhateverTheLineEndsAndCharacters) {
  for (const std::string end : {"\n", "\r\n", "\r", "\r\r\n"}) {
    Editor editor;
    editor.open("a.trs",
                "\uFEFFimports String" + end + "% 😀é" + end + "f(\"😀😀\", 𝔸) = g(\"é😀\", a)" + end);
    editor.replace("a.trs", "a)", "Lost)");
    EXPECT_THAT(editor.problems("a.trs"), ElementsAre(StartsWith("Lost: ")));
    EXPECT_EQ(editor.rename("a.trs", "𝔸", "b"), "");
    EXPECT_THAT(editor.text("a.trs"), HasSubstr("f(\"😀😀\", b) = g(\"é😀\", Lost)" + end));
  }
}

TEST(Problems, OfAnImporterComeFromItsUnsavedImport) {
  Editor editor;
  editor.folder.write("Lib.trs", "sorts T functions a : T  b : T");
  editor.folder.write("Middle.trs", "imports Lib\n");
  editor.open("main.trs", "imports Middle\nfunctions f : T equations f = b");
  EXPECT_THAT(editor.problems("main.trs"), IsEmpty());
  editor.open("Lib.trs", "sorts T functions a : T");
  EXPECT_THAT(editor.problems("main.trs"), ElementsAre(StartsWith("b: 'b' is not declared")));
  editor.replace("Lib.trs", "a : T", "b : T\nc : Wrong");
  EXPECT_THAT(editor.problems("main.trs"),
              ElementsAre("Middle: Lib.trs:2: sort 'Wrong' is not declared"));
  editor.close("Lib.trs");
  EXPECT_THAT(editor.problems("main.trs"), IsEmpty());
}

TEST(Problems, OfAMissingImportEndWhenItsBufferOpens) {
  Editor editor;
  editor.open("main.trs", "imports New\neval f");
  EXPECT_THAT(editor.problems("main.trs"), ElementsAre(StartsWith("New: cannot find 'New.trs'")));
  editor.open("New.trs", "imports main\nf = unsaved");
  EXPECT_THAT(editor.answers("main.trs"), ElementsAre("= unsaved"));
}

TEST(Problems, DoNotHideEachOther) {
  const std::vector<std::tuple<std::string, std::string, Lines>> cases{
      {"a.trs", "f(X) = Y\ng(X = X\nh(X) = Z\n", {"=", "Y", "Z"}},
      {"std.trs", "imports Std\nf(X) = X +* 1\ng(X) = (X\nh(X) = Z\n", {"+", "", "Z"}},
      {"a.rec",
       "REC-SPEC A\nSORTS T\nCONS a : -> T\nRULES\n a -> (\n a -> b\nEND-SPEC",
       {"(", "b"}},
      {"wst.trs", "(VAR x y) (RULES\nf(x, -> x\ng(x) -> y\n)", {"->", "y"}},
      {"a.ari", "(format TRS) (fun f 1) (rule (f x)) (rule (f x) y)", {")", "y"}},
      {"a.maude",
       "fmod A is sort T . op a : -> T . op b : -> Wrong .\neq a = b .\neq a = c .\nendfm",
       {"Wrong", "c"}},
      {"b.maude",
       "fmod A is sort T . op a : -> T . eq a = x-1 . endfm\nfmod B is pr A . eq a = y+1 . endfm",
       {"x-1", "y+1"}},
      {"a.mcrl2",
       "map f: Nat -> Nat;\neqn f(0) = ;\n f(1) = f(2) < 3 && true;\n f(2) = [1, 2];",
       {"&&", "[1, 2]", ";"}},
  };
  Editor editor;
  for (const auto& [name, text, expected] : cases) {
    editor.open(name, text);
    Lines covered;
    for (const std::string& each : editor.problems(name))
      covered.push_back(each.substr(0, each.find(": ")));
    EXPECT_EQ(covered, expected) << name << editor.published[name];
  }
}

TEST(Problems, ThatWereThereStayWhileAnErrorIsTyped) {
  Editor editor;
  editor.open("a.trs", "f(X) = a\nf(b) = c\nh = a\ng(X) = a\ng(b) = c\nY := h ==> k = a");
  ASSERT_EQ(editor.problems("a.trs").size(), 3);
  editor.replace("a.trs", "h = a", "h = pair(Lost, a)");
  EXPECT_THAT(editor.problems("a.trs"),
              testing::UnorderedElementsAre(StartsWith("Lost: "), StartsWith("f(b) = c: "),
                                            StartsWith("g(b) = c: "), StartsWith("Y: ")));
  editor.replace("a.trs", "g(X)", "g(d)");
  EXPECT_THAT(editor.problems("a.trs"),
              testing::UnorderedElementsAre(StartsWith("Lost: "), StartsWith("f(b) = c: "),
                                            StartsWith("Y: ")));
}

TEST(Problems, SpanAWholeEquationOfMaudeOrMcrl2) {
  Editor editor;
  editor.open("a.maude", "fmod A is sort T . ops a b : -> T . eq a = b . eq a = b . endfm");
  EXPECT_THAT(editor.problems("a.maude"), ElementsAre(StartsWith("eq a = b .: ")));
  editor.open("a.mcrl2", "map f: Nat -> Nat; var n: Nat; eqn f(n) = f(n);");
  EXPECT_THAT(editor.problems("a.mcrl2"), ElementsAre(StartsWith("f(n) = f(n);: ")));
}

TEST(Problems, OfLoweringComeLater) {
  Editor editor;
  editor.open(
      "a.maude",
      "fmod A is sort T . op a : -> T . op _;_ : T T -> T [assoc comm strat (0)] . endfm red a .");
  EXPECT_THAT(editor.problems("a.maude"),
              ElementsAre(testing::AllOf(StartsWith("_;_: "), HasSubstr("'strat'"))));
}

TEST(Problems, FollowTheOptions) {
  Editor editor({"--singletons", "--stdio"});
  editor.open("a.trs", "f(X) = a");
  EXPECT_EQ(editor.fix("a.trs"), "Change 'X' to '_X'");
}

TEST(Fixes, LeaveNoProblem) {
  const std::vector<std::array<std::string, 3>> cases{
      {".trs", "sorts T functions z : T  double(T) : T eval duoble(z)", "eval double(z)"},
      {".trs", "sorts T functions |a+b| : T  c : T equations c = |a-b|", "c = |a+b|"},
      {".trs", "sorts Tree functions a : Tere", "a : Tree"},
      {".trs", "f(Rest) = Rset", "= Rest"},
      {".trs", "% About.\r\n\r\n% One.\r\nf(X) = X + 1\r\n", "\r\n\r\nimports Std\r\n% One."},
      {".trs", "module M\nf = \"a\"", "module M\nimports String\n"},
      {".trs", "f(X) = int_add(X, X)", "imports Int\n"},
      {".trs", "f(X) -> X", "f(X) = X"},
      {".trs", "imports Std\nf(X) = X&&X", "X and X"},
      {".trs", "imports Std\nf(X) = X<1", "X < 1"},
      {".trs", "imports Std\nf(X) = 1 if X > 1", "1 when X"},
      {".trs", "Y := g(X) ==> f(X) = a", "_Y :="},
      {".trs", "eval Big", "|Big|"},
      {".trs", "f = a\nevla f", "\neval f"},
      {".trs", "exports reverce\nreverse(X) = X", "exports reverse\n"},
      {".trs", "length(nil) = z\nlength(cons(_, L)) = s(lenght(L))\neval length(nil)",
       "s(length(L))"},
      {".trs", "p(X) = true  q(X) = true ==> f(X) = a", "true,  q(X)"},
      {".maude", "fmod A is sort Tree . op leaf : -> Tree . endfm red laef .", "red leaf ."},
      {".maude", "fmod A is pr NTA . endfm", "pr NAT ."},
      {".maude", "fmod A is sort T endfm", "sort T . endfm"},
      {".mcrl2", "map first: Nat; eqn frist = 1;", "eqn first"},
      {".mcrl2", "map a: Nat\neqn a = 1;", "Nat;\neqn"},
  };
  Editor editor;
  for (const auto& [extension, text, expected] : cases) {
    SCOPED_TRACE(text);
    const std::string name = "a" + extension;
    editor.open(name, text);
    EXPECT_NE(editor.fix(name), "");
    EXPECT_THAT(editor.text(name), HasSubstr(expected));
    EXPECT_THAT(editor.problems(name), IsEmpty());
  }
}

TEST(Formatting, KeepsTheLineEndsAndRefusesWhatDoesNotParse) {
  Editor editor;
  editor.open("a.trs", "f(a) = b\r\ng( X,Y )=X\r\nh(X)=X\r\nk = a\r\n");
  editor.apply("a.trs", editor.ask("formatting", "a.trs"));
  EXPECT_EQ(editor.text("a.trs"), "f(a) = b\r\ng(X, Y) = X\r\nh(X) = X\r\nk = a\r\n");
  EXPECT_EQ(editor.ask("formatting", "a.trs"), Json::array());
  editor.replace("a.trs", "h(X)", "h(X");
  EXPECT_THAT(editor.ask("formatting", "a.trs")["message"], StartsWith("line 3: "));
}

}  // namespace
}  // namespace lsp_test
