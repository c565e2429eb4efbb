#include "check/warnings.h"

#include <gmock/gmock.h>

#include "harness/harness.h"
#include "readers/reading.h"

namespace {

using namespace harness;
using testing::HasSubstr;
using trsc::check::Requests;

/// One line for each warning: its line number and its message.
std::string warnings(const std::string& text, Requests requests = {}) {
  Reading reading(text);
  if (!reading.specification) return reading.messages;
  trsc::Diagnostics found;
  trsc::check::warn(*reading.specification, reading.sources, found, requests);
  std::string lines;
  for (const trsc::Diagnostic& each : found.all()) {
    if (each.level != trsc::Diagnostic::Level::Warning) continue;
    lines += std::to_string(reading.sources.position(each.place).line) + ": " + each.message + "\n";
  }
  return lines;
}

void expect_each(const std::string& message, const std::vector<std::string>& texts,
                 Requests requests = {}) {
  for (const std::string& text : texts) {
    EXPECT_THAT(warnings(text, requests), HasSubstr(message)) << text;
  }
}

void expect_silence(const std::vector<std::string>& texts, Requests requests = {}) {
  for (const std::string& text : texts) EXPECT_EQ(warnings(text, requests), "") << text;
}

const std::string numbers =
    "sorts Zero Pos Nat subsorts Zero < Nat subsorts Pos < Nat functions z : Zero s(Nat) : Pos "
    "f(Nat) : Nat variables P : Pos O : Zero N : Nat equations ";
const std::string streams =
    "sorts T functions z : T s, f, from, id(T) : T more(T, lazy T) : T equations ";
const std::string maude = "fmod M is protecting NAT . op f : Nat -> Nat . var N : Nat . ";

TEST(Shadowing, IsFound) {
  expect_each(
      "2: this rule never applies: it is shadowed",
      {"f(X) = a\nf(b) = c", "f(X, X) = a\nf(s(Y), s(Y)) = c", "f(X) = a\nX != b ==> f(X) = c",
       "p(X) = true ==> f(X) = a\nq(Y) = true, true = p(s(Y)) ==> f(s(Y)) = c",
       "s(Y) := p(X) ==> f(X) = Y\ns(z) := p(X) ==> f(X) = c",
       "f([X*, a, Y*]) = a\nf([b, Z*, a]) = c", "f([X+]) = a\nf([X*, Y]) = c",
       "\n[default] f(a) = a f(X) = b", "imports Int\nf(1) = a f(1) = b",
       "options order=specificity\nf(X) = a f(Y) = b", numbers + "f(P) = z\nf(s(N)) = z",
       numbers + "f(N) = z\nf(P) = z"});
}

TEST(Shadowing, RespectsWhatElseDecides) {
  expect_silence({"f(b) = c f(X) = a", "f(X, X) = a f(X, Y) = c",
                  "p(X) = true ==> f(X) = a f(b) = c",
                  "p(X) = true ==> f(X, Y) = a p(Y) = true ==> f(X, Y) = c",
                  "f(true) = a f(false) = b f(X) = c", "[default] f(X) = a f(b) = c",
                  "f([X+]) = a f([X*]) = c", "f([X]) = a f([X+]) = c", "f([X*]) = a f(X) = c",
                  "f([X*, X*]) = a f([X*, Y*]) = c", "options order=specificity\nf(X) = a f(b) = c",
                  numbers + "f(P) = z f(z) = z f(N) = z",
                  maude + "eq f(P:NzNat) = 1 . eq f(0) = 2 . eq f(N) = 3 . endfm red f(1) ."});
}

TEST(RewrittenPatterns, AreFound) {
  expect_each("'g(a)' is always rewritten",
              {"g(X) = b f(s(g(a))) = c", "g(a) = b f([X*, g(a)]) = c",
               "g(X) = b g(a) := X ==> f(X) = c", "options strategy=jitty\ng(X) = b f(g(a)) = c"});
  expect_silence({"g(a) = b f(g(X)) = c", "X != a ==> g(X) = b f(g(X)) = c",
                  "g(X, X) = b f(g(X, Y)) = c", "s(p(X)) = X p(s(X)) = X",
                  streams + "id(X) = X f(more(X, s(id(Y)))) = Y"});
}

TEST(Loops, AreFound) {
  expect_each(
      "this rule loops",
      {"a = a", "f(X) = s(f(s(X)))", "f(z) = z f(s(X)) = f(s(X))", "f(X, Y) = f(Y, X)",
       "f(z) = z f(X) = f(s(X))", "p(X) = true ==> f(X) = f(X)", "f(s(X)) = a ==> f(X) = b",
       "f([X*]) = f([a, X*])", "f(X) = g(s(X)) g(X) = s(f(X))",
       "options strategy=jitty\nf(X) = s(f(X))", streams + "from(X) = more(from(s(X)), X)"});
}

TEST(Loops, AreNotGuessed) {
  expect_silence({"f(s(X)) = f(X)", "f(s(s(z))) = z f(X) = f(s(X))",
                  "p(s(X)) = X f(z) = z f(X) = f(p(X))", "p(X) = true ==> f(X) = f(s(X))",
                  "[default] f(X) = f(a) f(a) = b",
                  "options order=specificity\nf(X) = f(a) f(a) = b", "g(a) = b f(g(X)) = f(g(a))",
                  "g(X) = [] f([X+]) = f([g(a)*])", "f(X) = g(X) g(s(X)) = f(X)",
                  "options strategy=jitty\nk(X, Y) = X f(X) = k(X, f(X))",
                  streams + "from(X) = more(X, s(from(s(X))))", numbers + "f(P) = f(z)",
                  maude + "eq f(N) = if N > 9 then N else f(N + 1) fi . endfm red f(1) .",
                  maude + "eq f(s N) = N . eq f(N) = f(1) . endfm red f(1) ."});
}

TEST(Misspellings, AreFound) {
  expect_each("'Nil' is a variable, and matches anything; did you mean 'nil'?",
              {"rev(Nil) = nil", "len(cons(X, Y)) = s(len(Y)) len(Nil) = z eval len(nil)"});
  expect_each("'Z' is a variable",
              {"plus(Z, N) = N plus(s(M), N) = s(plus(M, N)) eval plus(z, z)"});
  expect_each("is written only here; did you mean 'plus'?",
              {"plus(z, N) = N plus(s(M), N) = s(puls(M, N))", "plus(z, N) = N eval plu(z, z)",
               "pluss(z, N) = N plus(s(M), N) = s(plus(M, N))"});
  expect_each("did you mean 'true'?", {"not(true) = false not(false) = ture eval not(true)"});
  expect_each("did you mean 'int_add'?", {"imports Int\nf(X) = int_ad(X, 1)"});
}

TEST(Misspellings, LeaveOrdinaryNamesAlone) {
  expect_silence({"d(x) = one d(X) = zero",
                  "get(pair(Key, Value)) = Value eval get(pair(key, value))",
                  "env = nil run(Env) = Env eval run(env)", "add(z, N) = N eval and(a, b)",
                  "step1(X) = step2(X)", "f(Off) = p(Off, off) g(Off) = on",
                  "even(z) = true eval event(a, b)", "eval pair(cats, bats) pair(cats, hats)",
                  "sorts T functions nil : T rev(T) : T equations rev(Nil) = nil"});
}

TEST(MissingCases, ComeWithAnExample) {
  const Requests missing{.missing_cases = true};
  const std::vector<std::pair<std::string, std::string>> examples = {
      {"and(true, true) = true and(false, X) = false and2(false, false) = a eval and(true, false)",
       "'and(true, false)'"},
      {"head(cons(X, Y)) = X len(nil) = z len(cons(X, Y)) = s(len(Y))", "'head(nil)'"},
      {"f([]) = a f([X, Y, Z*]) = b", "'f([_])'"},
      {"imports Int\nf(1) = a f(2) = b", "'f(3)'"},
      {numbers + "f(P) = z", "'f(z)'"},
      {numbers + "f(O) = z f(s(z)) = z", "'f(s(s(_)))'"}};
  for (const auto& [text, example] : examples) expect_each("matches " + example, {text}, missing);
  expect_silence({"f(z) = a f(s(z)) = b f(s(s(N))) = c", "f([]) = a f([X*, Y]) = b",
                  "f(a, X) = a f(X, a) = a f(b, b) = b", "p(X) = true ==> f(X) = a",
                  numbers + "f(O) = z f(P) = z", "imports Int\nf(1) = a f(N) = b"},
                 missing);
}

TEST(Overlaps, AreReportedWhereTheOrderDecides) {
  const Requests overlaps{.overlaps = true};
  expect_each("2: this rule and an earlier one both match 'f(a, b)'",
              {"f(a, X) = c\nf(X, b) = d", "p(X) = true ==> f(a, X) = c\nf(X, b) = d"}, overlaps);
  expect_each("both match some terms", {"f([a, X*]) = a f([X*, b]) = b"}, overlaps);
  expect_silence({"f(X, X) = a f(Y, s(Y)) = b", "f(a) = b [default] f(X) = c",
                  "p(z, N) = N p(s(M), N) = s(p(M, N)) p(N, z) = N",
                  "g([X*]) = [X*, X*] f(a, Y) = g([a]) f(Y, a) = [a, a]",
                  "X = Y ==> f(X, Y) = a Y != X ==> f(X, Y) = b",
                  "p(X) = true ==> f(X) = a p(X) = false ==> f(X) = b",
                  "f([a, X*]) = a f([b, X*]) = b f([]) = c", "f([X+]) = a f([]) = c",
                  "f([X*], a) = g([X*]) f([Y*], Z) = g([Y*])",
                  "options order=specificity\nf(X) = a f(b) = c", numbers + "f(P) = z f(O) = s(z)"},
                 overlaps);
}

TEST(Limits, ManyRivalRulesDontHideALaterMistake) {
  std::string text;
  for (int i = 0; i < 1000; ++i) text += "p(X) = c" + std::to_string(i) + " ==> f(X) = X\n";
  EXPECT_THAT(warnings(text + "g(X) = a g(b) = c"), HasSubstr("1001: this rule never applies"));
}

TEST(Commands, AllPrintWarningsAndTakeTheFlags) {
  const TemporaryFolder folder;
  const std::string path = folder.write("a.trs", "f(X) = a\nf(b) = c\neval f(b)");
  for (const Arguments& command :
       {Arguments{path}, Arguments{"check", path}, Arguments{"run", path}}) {
    const Outcome warned = run_trsc(command);
    EXPECT_EQ(warned.status, 0);
    EXPECT_THAT(warned.err, HasSubstr("a.trs:2:1: warning: "));
    const Outcome refused = run_trsc(command + Arguments{"-Werror"});
    EXPECT_EQ(refused.status, 1);
    EXPECT_EQ(refused.out, "");
    EXPECT_THAT(refused.err, HasSubstr("a.trs:2:1: error: "));
    EXPECT_EQ(run_trsc(command + Arguments{"-w"}).err, "");
  }
}

TEST(Commands, FindNothingInTheExamplesAndWorkloads) {
  for (const char* folder : {"examples", "bench"}) {
    const Outcome outcome = run_trsc(Arguments{"check", "-Werror", "-I", source_path("examples")} +
                                     files_under(source_path(folder), ".trs"));
    EXPECT_EQ(outcome.status, 0) << outcome;
  }
}

TEST(Commas, AMissingOneIsFound) {
  const std::string less = "less(z, s(_)) = true less(s(M), s(N)) = less(M, N)\n\n";
  expect_each("is a comma missing before this condition",
              {"imports Int\nint_lt(0, N) = true int_lt(N, 9) = true ==> digit(N) = yes",
               "imports Int\nint_lt(0, N) = true\nint_lt(N, 9) = true\n==> digit(N) = yes",
               "[label] p(X) = true q(X) = true ==> f(X) = a",
               "p(X) = true p(Y) = true ==> p(c(X, Y)) = true",
               "p(X) = true q(X) != a, r(X) = b ==> f(X) = a",
               less + "less(A, B) = true\nless(B, C) = true ==> rises(A, B, C) = yes"});
  expect_silence({"p(X) = true\nq(X) = true ==> f(X) = a", "p(a) = true q(X) = true ==> f(X) = a",
                  "p(X) = true, q(X) = true ==> f(X) = a",
                  "p(X) = true [next] q(X) = true ==> f(X) = a",
                  "p(z) = false\np(N) = true\np(N) = true ==> f(N) = a",
                  "imports Int\nint_lt(N, top) = true\n\nint_lt(N, 9) = true ==> digit(N) = yes"});
}

TEST(Singletons, AreNamedOnRequest) {
  const Requests asked{.singletons = true};
  EXPECT_EQ(warnings("colour(\nRed, X, [Y*]) = X", asked),
            "2: variable 'Red' is used only once; write '_Red' if that is meant, or '|Red|' for a "
            "constant\n"
            "2: variable 'Y' is used only once; write '_Y' if that is meant, or '|Y|' for a "
            "constant\n");
  EXPECT_EQ(warnings(maude + "eq f(N) = 0 . endfm", asked), "1: variable 'N' is used only once\n");
  expect_silence({"colour(Red) = warm"});
  expect_silence({"f(_, _X) = a", "f(X, X) = a", "p(X) = true ==> f(X) = a"}, asked);
}

TEST(Lookalikes, DifferOnlyInHowAnAccentIsWritten) {
  EXPECT_EQ(warnings("f(caf\u00E9) = b\neval f(cafe\u0301)"),
            "2: 'cafe\u0301' is spelt in two ways in Unicode, which are different names: "
            "cafe<U+0301> and caf<U+00E9>\n");
  expect_each(
      "is spelt in two ways",
      {"f(X\u00E9, Xe\u0301) = a", "f(q\u0323\u0307) = q\u0307\u0323",
       "f(\uD55C) = \u1112\u1161\u11AB", "fmod M is sort S . ops \u00E9 e\u0301 : -> S . endfm"});
  expect_silence({"f(cafe\u0301) = g(cafe\u0301, cafe)", "f(X\u00E9) = a g(Xe\u0301) = a"});
}

TEST(LeastSorts, AreMissedWhereTwoDeclarationsDisagree) {
  const std::string diamond = "sorts A B C D subsorts A < B, C < D functions a : A ";
  const std::string module = "fmod P is sorts A B C D . subsorts A < B C < D . op a : -> A . ";
  expect_each("'f(a)' has no least sort: the declarations of 'f' give it both B and C",
              {diamond + "f(B) : B f(C) : C", diamond + "f(D) : B f(A) : C",
               module + "op f : B -> B . op f : C -> C . endfm"});
  expect_each("'g(X:B, X:C)' has no least sort", {diamond + "g(B, D) : B g(D, C) : C"});
  expect_each("'k' has no least sort", {module + "op k : -> B . op k : -> C . endfm"});
  expect_silence({diamond + "f(B) : B f(C) : C f(A) : A", diamond + "f(B) : D f(C) : C",
                  "sorts B C D subsorts B, C < D functions f(B) : B f(C) : C",
                  "fmod M is pr INT . pr STRING . pr QID . endfm"});
}

TEST(LeastSorts, AreCheckedInARunThatTakesNoInput) {
  const harness::Outcome outcome = harness::run_trsc(
      {"run", "-", "--format", "maude"},
      {.input = "fmod P is sorts A B C D . subsorts A < B C < D . op a : -> A . op f : B -> B . "
                "op f : C -> C . endfm red f(a) ."});
  EXPECT_THAT(outcome.err, testing::HasSubstr("'f(a)' has no least sort"));
}

TEST(OpenTerms, FindTheRivalAmongThousandsThatAreNone) {
  std::string text;
  for (int i = 0; i < 3000; ++i) {
    const std::string n = std::to_string(i);
    text += "g(X) = c" + n + " ==> f(X, Y) = d" + n + "\n";
  }
  const Requests asked{.open_terms = true};
  expect_silence({text, text + "g(Y) = other ==> f(Y, b) = e"}, asked);
  expect_each("3001: this rule may apply to an open term",
              {text + "g(Y) = c2000 ==> f(Y, b) = e", text + "g(Y) = other ==> f(b, Y) = e"},
              asked);
}

TEST(MissingImports, AreNamed) {
  EXPECT_THAT(Reading("eval int_add(1, 2)").messages,
              HasSubstr("'int_add' has no rules here; the built-in one needs 'imports Int'"));
  EXPECT_THAT(Reading("imports Int\nf(X) = str_of_int(X)").messages, HasSubstr("'imports String'"));
  EXPECT_THAT(Reading("sorts N functions z : N equations z = int_neg(z)").messages,
              HasSubstr("'imports Int'"));
  for (const char* text : {"int_add(z, N) = N eval int_add(z, z)", "eval int_add(a)",
                           "imports String\neval int_add(1, 2)"}) {
    EXPECT_EQ(Reading(text).messages, "") << text;
  }
}

}  // namespace
