#include "editor.h"

namespace lsp_test {
namespace {

constexpr const char* naturals = R"(%% Peano's numbers.
exports plus
sorts Nat
functions
  z : Nat
  s(Nat) : Nat  % The successor.
  %% Adds two
  %% numbers.
  plus(Nat, lazy Nat) : Nat
  own : Nat
equations
  plus(z, N) = N
  plus(s(M), N) = s(plus(M, N))
  own = z
)";

constexpr const char* user = R"(imports Naturals
functions
  double(Nat) : Nat
  own : Nat
equations
  double(N) = plus(N, N)
  own = s(z)
)";

class Names : public testing::Test {
 protected:
  Names() {
    editor.folder.write("Naturals.trs", naturals);
    editor.open("user.trs", user);
  }

  std::string hover(const std::string& name, const std::string& at) {
    return editor.ask("hover", name, at).at("contents").at("value");
  }
  Lines completions(const std::string& name, const std::string& at) {
    Lines labels;
    const Json list = editor.ask("completion", name, at);
    for (const Json& item : list.at("items")) labels.push_back(item.at("label"));
    return labels;
  }

  Editor editor;
};

TEST_F(Names, LeadToTheirDeclarationsAndRules) {
  EXPECT_THAT(editor.places("declaration", "user.trs", "pl^us"),
              ElementsAre("Naturals.trs:9 plus"));
  EXPECT_THAT(editor.places("definition", "user.trs", "plus^"),
              ElementsAre("Naturals.trs:12 plus"));
  EXPECT_THAT(editor.places("implementation", "user.trs", "plus"),
              ElementsAre("Naturals.trs:12 plus", "Naturals.trs:13 plus"));
  EXPECT_THAT(editor.places("definition", "user.trs", "double(N) ="),
              ElementsAre("user.trs:3 double"));
  EXPECT_THAT(editor.places("definition", "user.trs", "(^Nat)"), ElementsAre("Naturals.trs:3 Nat"));
  EXPECT_THAT(editor.places("definition", "user.trs", "Naturals"), ElementsAre("Naturals.trs:1 "));
  EXPECT_THAT(editor.places("references", "user.trs", "own"),
              ElementsAre("user.trs:4 own", "user.trs:7 own"));
  EXPECT_TRUE(editor.ask("definition", "user.trs", "equations").is_null());
}

TEST_F(Names, ShowTheirSortsAndComments) {
  EXPECT_EQ(hover("user.trs", "plus"),
            "```trs\n%% Adds two\n%% numbers.\nplus(Nat, lazy Nat) : Nat\n```\n2 rules.");
  EXPECT_THAT(hover("user.trs", "s(z)"), HasSubstr("% The successor.\ns(Nat) : Nat\n"));
  EXPECT_THAT(hover("user.trs", "N, N"), HasSubstr("\nN : Nat\n"));
  EXPECT_THAT(hover("user.trs", "Naturals"), HasSubstr("%% Peano's numbers.\n"));
  editor.open("std.trs", "imports Std\n% ``` <b>\nf(X) = int_abs(X)");
  EXPECT_THAT(hover("std.trs", "int_abs"), HasSubstr("int_abs(Int) : Int\n```\nBuilt in."));
  EXPECT_THAT(hover("std.trs", "f("), StartsWith("````trs\n% ``` <b>\nf(_)\n````"));
}

TEST_F(Names, AreKnownInARuleThatIsHalfTyped) {
  editor.replace("user.trs", "double(N) = plus(N, N)", "double(Number) = plus(pl, Nu");
  EXPECT_THAT(completions("user.trs", "(pl^"), ElementsAre("plus"));
  EXPECT_THAT(completions("user.trs", ", Nu^"), ElementsAre("Number"));
  EXPECT_THAT(completions("user.trs", "own = s(^"), testing::Not(testing::Contains("M")));
  EXPECT_THAT(editor.places("declaration", "user.trs", "plus"), ElementsAre("Naturals.trs:9 plus"));
  EXPECT_EQ(editor.rename("user.trs", "double", "twice"), "");
  EXPECT_THAT(editor.text("user.trs"), HasSubstr("twice(Number)"));
}

TEST_F(Names, AreCompletedFromTheLibraryAndTheFolder) {
  editor.open("a.trs", "imports Std Na\nf(X) = int_g % int_g");
  EXPECT_THAT(completions("a.trs", "Na^"), ElementsAre("Naturals"));
  EXPECT_THAT(completions("a.trs", "int_g^"), ElementsAre("int_gcd"));
  EXPECT_THAT(completions("a.trs", "% int_g^"), IsEmpty());
}

TEST_F(Names, MakeAnOutline) {
  const auto outline = [&](const Json& symbols) {
    Lines lines;
    for (const Json& each : symbols)
      lines.push_back(each["name"].get<std::string>() + '|' + each["detail"].get<std::string>());
    return lines;
  };
  editor.open("Naturals.trs", naturals);
  EXPECT_THAT(outline(editor.ask("documentSymbol", "Naturals.trs")),
              ElementsAre("Nat|", "z|: Nat", "s|(Nat) : Nat", "plus|(Nat, lazy Nat) : Nat",
                          "own|: Nat", "plus|2 rules", "own|1 rule"));
  editor.open("a.maude",
              "mod A is sort T . ops a _+_ : T T -> T . var X : T .\n"
              "eq a(X, X) + X = X . eq X + X = X . rl [go] : a(X, X) => X . endm");
  const Json modules = editor.ask("documentSymbol", "a.maude");
  EXPECT_THAT(outline(modules), ElementsAre("A|mod"));
  EXPECT_THAT(outline(modules[0]["children"]),
              ElementsAre("T|", "a|: T T -> T", "_+_|: T T -> T", "_+_|2 rules", "[go]|1 rule"));
}

TEST_F(Names, AreRenamedInImportersThatAreNotOpen) {
  editor.folder.write("Other.trs", "twice(N) = plus(N, N)");
  editor.folder.write("both.trs", "imports Naturals Other");
  editor.folder.write("deep/er.trs", "imports |../user|\neval plus(z, z) % plus");
  editor.folder.write("unrelated.trs", "% Like Naturals.\nplus(a) = a");
  EXPECT_EQ(editor.places("references", "user.trs", "plus").size(), 8);
  EXPECT_EQ(editor.rename("user.trs", "plus", "+"), "");
  EXPECT_EQ(editor.text("Other.trs"), "twice(N) = |+|(N, N)");
  EXPECT_EQ(editor.text("deep/er.trs"), "imports |../user|\neval |+|(z, z) % plus");
  EXPECT_EQ(editor.text("unrelated.trs"), "% Like Naturals.\nplus(a) = a");
  EXPECT_THAT(editor.text("Naturals.trs"), HasSubstr("exports |+|\n"));
  EXPECT_EQ(editor.rename("user.trs", "|+|", "twice"),
            "'+' can't become 'twice': in both.trs, a function symbol has that name already");
  EXPECT_EQ(editor.rename("user.trs", "(^Nat)", "Number"), "");
  EXPECT_THAT(editor.text("Naturals.trs"), HasSubstr("|+|(Number, lazy Number) : Number"));
  EXPECT_THAT(editor.problems("user.trs"), IsEmpty());
}

TEST_F(Names, AreRenamedInEachFormat) {
  const std::vector<std::array<std::string, 5>> cases{
      {"a.trs", "f(X) = X  g(X) = X", "X", "Y", "f(Y) = Y  g(X) = X"},
      {"a.trs", "variables N : T equations f(N, N2') = N2'", "N :", "M",
       "variables M : T equations f(M, M2') = M2'"},
      {"a.trs", "options apply=f\nexports g\nf(X) = g  g = a", "f(", "h",
       "options apply=h\nexports g\nh(X) = g  g = a"},
      {"a.trs", "f(a) = \"a\" % a", "a)", "Big", "f(|Big|) = \"a\" % a"},
      {"a.rec", "REC-SPEC A\nSORTS T\nOPNS f : T -> T\nVARS x : T\nRULES f(x) -> x\nEND-SPEC",
       "x :", "y", "REC-SPEC A\nSORTS T\nOPNS f : T -> T\nVARS y : T\nRULES f(y) -> y\nEND-SPEC"},
      {"w.trs", "(VAR x) (RULES +(0, x) -> +(x, x))", "+", "*",
       "(VAR x) (RULES *(0, x) -> *(x, x))"},
      {"a.ari", "(format TRS) (fun |f| 1) (rule (f x) x)", "f x", "g",
       "(format TRS) (fun g 1) (rule (g x) x)"},
      {"a.arm", "arm 1\nselect { f(X): proceed g(X) }\neval f(g(a))", "g", "h",
       "arm 1\nselect { f(X): proceed h(X) }\neval f(h(a))"},
      {"a.mcrl2", "map f: Nat -> Nat; eqn f = lambda f: Nat . f; init a(f(1));", "f:", "g",
       "map g: Nat -> Nat; eqn g = lambda f: Nat . f; init a(g(1));"},
      {"a.maude",
       "fmod A is sort T . op _&_ : T T -> T . eq [&] : X:T & X:T = _&_(X:T, Y:T) [nonexec] . "
       "endfm\nfmod B is sort T . op & : -> T . endfm",
       "& X", "with",
       "fmod A is sort T . op _with_ : T T -> T . eq [&] : X:T with X:T = _with_(X:T, Y:T) "
       "[nonexec] . endfm\nfmod B is sort T . op & : -> T . endfm"},
      {"a.maude",
       "fmod A is sort T . op t : -> T . endfm view V from TRIV to A is sort Elt to T . endv\nfmod "
       "B is pr A * (sort T to U) . endfm red in A : (t).T .",
       "T .", "S",
       "fmod A is sort S . op t : -> S . endfm view V from TRIV to A is sort Elt to S . endv\nfmod "
       "B is pr A * (sort S to U) . endfm red in A : (t).S ."},
  };
  for (const auto& [name, text, at, to, expected] : cases) {
    editor.open(name, text);
    EXPECT_EQ(editor.rename(name, at, to), "");
    EXPECT_EQ(editor.text(name), expected);
  }
}

TEST_F(Names, AreNotRenamedIntoAnotherMeaning) {
  const std::vector<std::array<std::string, 5>> cases{
      {"a.trs", "f(X, Y) = X", "X", "Y", "it would clash with another 'Y'"},
      {"a.trs", "f(X) = X", "X", "x", "'x' would be a function symbol"},
      {"a.trs", "f(X) = X", "X", "A B", "'A B' is not a name"},
      {"a.trs", "f(X) = X", "X", "A,B", "there would be an error"},
      {"a.trs", "variables N : T equations f(N1) = N1", "N1", "K", "'K' would have another sort"},
      {"a.trs", "imports Std\nf(X) = int_abs(X)", "int_abs", "g", "'int_abs' is built in"},
      {"a.trs", "imports Std\nf(X) = X", "f", "int_gcd", "that name is built in"},
      {"a.trs", "imports Int\nsorts T", "T", "Bool", "that name is built in"},
      {"a.trs", "imports Naturals", "Naturals", "N", "is a module"},
      {"a.trs", "f = a % b", "b", "c", "there is no symbol"},
      {"a.mcrl2", "map f: Nat; var n: Nat; eqn f = 1; f == n = true;", "f:", "n",
       "'n' would be a variable"},
      {"a.maude", "fmod A is pr NAT . sort T . op _+_ : T T -> T . endfm", "_^+", "plus",
       "'+' is built in"},
  };
  for (const auto& [name, text, at, to, why] : cases) {
    editor.open(name, text);
    EXPECT_THAT(editor.rename(name, at, to), HasSubstr(why)) << text;
  }
}

}  // namespace
}  // namespace lsp_test
