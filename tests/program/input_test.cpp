// What programs read and print.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "program/specifications.h"

namespace program {
namespace {

using namespace harness;
using namespace std::string_literals;
using testing::HasSubstr;
using testing::StartsWith;

struct Case {
  std::string input, expected;
};

void expect_answers(const Rewriter& rewriter, const std::vector<Case>& cases) {
  for (const auto& [input, expected] : cases) {
    const Outcome outcome = rewriter.run({"-"}, {.input = input});
    EXPECT_EQ(outcome.status, 0) << input << outcome;
    EXPECT_EQ(outcome.out, expected) << input;
    EXPECT_EQ(rewriter.run({"-"}, {.input = expected}).out, expected) << "when read back";
  }
}

void expect_errors(const Rewriter& rewriter, const std::vector<Case>& cases) {
  for (const auto& [input, expected] : cases) {
    const Outcome outcome = rewriter.run({"-"}, {.input = input});
    EXPECT_EQ(outcome.status, 1) << input << outcome;
    EXPECT_THAT(outcome.err, StartsWith("<stdin>:" + expected)) << input;
  }
}

std::string utf16(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    bytes += static_cast<char>(big_endian ? unit >> 8 : unit);
    bytes += static_cast<char>(big_endian ? unit : unit >> 8);
  }
  return bytes;
}

TEST(Input, Terms) {
  const std::string long_name(100, 'n');
  const std::string wide = "wide(" + repeated("a,", 299) + "a)\n";
  expect_answers(plain(),
                 {
                     {"", ""},
                     {" % only a comment", ""},
                     {"plus(s(z), s(z))", "s(s(z))\n"},
                     {"a b\tz()\n\nid (c)", "a\nb\nz\nc\n"},
                     {"plus(\n  z, % first\n  s\n(z))% last\n", "s(z)\n"},
                     {"plus(s(z))(z) f()(a) (b)", "s(z)\nf(a,b)\n"},
                     {"[] [[a],b,[ ]] f([g([x]),y],[])", "[]\n[[a],b,[]]\nf([g([x]),y],[])\n"},
                     {"|+|(a, |plain|) |a\\|b\\\\| |a b|", "|+|(a,plain)\n|a\\|b\\\\|\n|a b|\n"},
                     {"größe(大, x', 0) |→|", "größe(大,x',0)\n|→|\n"},
                     {"new(a)\nnew\nnew(a, b)", "new(a)\nnew\nnew(a,b)\n"},
                     {long_name + "(z)", long_name + "(z)\n"},
                     {wide, wide},
                     {repeated("s(", 70) + "a" + repeated(")", 70),
                      repeated("s(", 70) + "a" + repeated(")", 70) + "\n"},
                 });
  expect_answers(sorted(), {
                               {"-7 007 -0 123456789012345678901234567890",
                                "-7\n7\n0\n123456789012345678901234567890\n"},
                               {R"("a\"%|\x41\0\377\u00e9")", "\"a\\\"%|A\\000\\377é\"\n"},
                               {"set([]) some([z]) [z]", "set([])\nsome([z])\n[z]\n"},
                           });
}

TEST(Input, FilesAsPeopleSaveThem) {
  const std::u16string text = u"id(größe)\r\nid(\U00020000)";
  const std::string answers = "größe\n\U00020000\n";
  expect_answers(plain(), {
                              {"\xEF\xBB\xBFid(a)\r\nid(\r\nb)\r\n", "a\nb\n"},
                              {"a\rb % c\rd\x1A", "a\nb\nd\n"},
                              {"f(a,\u00A0b)\u3000c\u200B\xA0", "f(a,b)\nc\n"},
                              {"a % gr\xF6\xDF\n\xEF\xBB\xBFz", "a\nz\n"},
                              {utf16(u"\uFEFF" + text, false), answers},
                              {utf16(u"\uFEFF" + text, true), answers},
                              {utf16(text, false), answers},
                              {utf16(text, true), answers},
                          });
}

TEST(Input, TokensMayCrossTheEndsOfReads) {
  std::u16string text;
  for (int i = 0; i < 20000; ++i) text += u"f(|a b|,\u00A0\U00020000é)\r\n";
  const std::string answers = repeated("f(|a b|,\U00020000é)\n", 20000);
  EXPECT_TRUE(plain().run({}, {.input = utf16(text, false)}).out == answers);
  const std::string input = repeated("f(|a b|,\u00A0\U00020000é)\r\n", 20000);
  for (const char* jobs : {"1", "3"}) {
    const Outcome outcome = plain().run({"--jobs", jobs}, {.input = input + ")"});
    EXPECT_TRUE(outcome.out == answers);
    EXPECT_THAT(outcome.err, StartsWith("<stdin>:20001:1: error"));
  }
}

TEST(Input, SyntaxErrors) {
  expect_errors(
      plain(),
      {
          {"f(a b)", "1:5: error: expected ',' or ')', but found 'b'\n  f(a b)\n      ^\n"},
          {"f(a,)", "1:5: error: expected a term, but found ')'"},
          {"[a)", "1:3: error: expected ',' or ']'"},
          {"f(a))", "1:5: error: expected the end of the term"},
          {"f(a)g", "1:5: error: expected the end of the term"},
          {"a , b", "1:3: error: expected the end of the term"},
          {"f\n(a)", "2:1: error: expected a term"},
          {"a\r\nf(\r\n g(a,\r\n", "3:2: error: the input ends before the ')'"},
          {"\xEF\xBB\xBFé(\t|a\n|)", "1:4: error: this name has no closing '|'"},
          {"|a\\b|", "1:3: error: unknown escape"},
          {"||", "1:1: error: unknown symbol ''"},
          {"gr\xF6", "1:3: error: the byte 0xF6 is not UTF-8"},
          {"abc\0"s, "1:4: error: a null byte"},
          {"\x1B[0m", "1:1: error: expected a term, but found the control character"},
          {"z + z", "1:3: error: expected a term, but found '+'; such a name goes"},
          {"\"a\"", "1:1: error: expected a term, but found '\"'; strings need"},
          {"id(plus(z))", "1:4: error: 'plus' takes 2 arguments, but has 1 here"},
          {"f(g, g(a))", "1:6: error: 'g' has 0 arguments elsewhere in this term"},
          {"f(_, _)", "1:6: error: a second '_'"},
          {repeated("é ", 100000) + "]", "1:200001: error: expected the end of the term"},
      });
}

TEST(Input, SortErrors) {
  expect_errors(
      sorted(),
      {
          {"s(pluss(z, z))", "1:3: error: unknown symbol 'pluss'; did you mean 'plus'?"},
          {"Plus(z, z)", "1:1: error: unknown symbol 'Plus'; did you mean 'plus'?"},
          {"elephant", "1:1: error: unknown symbol 'elephant'\n"},
          {"plus(true, 1)",
           "1:6: error: 'true' has sort Bool, but argument 1 of 'plus' must have sort Nat"},
          {"fib(\"1\")", "1:5: error: this literal has sort String"},
          {"set([z, 1])", "1:9: error: this literal has sort Int, but element 2 of the list"},
          {"set(z)", "1:5: error: 'z' has sort Nat, but argument 1 of 'set' must have sort Nat*"},
          {"s([z])", "1:3: error: this is a list"},
          {"some([])", "1:6: error: this is an empty list"},
          {"s(S1)", "1:3: error: the variable 'S1' has sort Set"},
          {"member(X, X)", "1:11: error: the variable 'X' has sort Nat"},
          {"\"a\\q\"", "1:3: error: unknown escape"},
          {"\"\\ud800\"", "1:2: error: unknown escape"},
          {"\"a", "1:1: error: this string has no closing"},
      });
}

TEST(Input, ALongLineIsCutInAMessage) {
  const std::string side = repeated("a,", 5000);
  const Outcome outcome = plain().run({"-e", "[" + side + "?" + side + "]"});
  const std::vector<std::string> lines = lines_of(outcome.err);
  ASSERT_EQ(lines.size(), 3U) << outcome;
  EXPECT_LT(lines[1].size(), 140U);
  EXPECT_EQ(lines[1].find('?'), lines[2].find('^'));
}

TEST(Input, OtherFormatsKeepTheirNames) {
  const Rewriter rewriter = Rewriter::from_text(
      "(VAR x) (RULES +(0, x) -> x  <=(x, x) -> True  %(x) -> B'8(x))", Mode::Interpreted);
  expect_answers(rewriter, {
                               {"+(0, <=(0,0)) +(x, 0)", "True\n+(x,0)\n"},
                               {"%(0) % a comment", "B'8(0)\n"},
                               {"|+|(0, _+_(B\"8, |a,b|, |%x|))", "_+_(B\"8,|a,b|,|%x|)\n"},
                           });
}

TEST(Input, MaudeModulesReadPrefixFormAndPrintMixfix) {
  const Rewriter rewriter = Rewriter::from_text(R"(
fmod PAIRS is
  protecting NAT .
  protecting QID .
  sorts Pair Box .
  op _,_ : Qid Nat -> Pair .
  op [_] : Pair -> Box .
endfm)",
                                                Mode::Compiled, {}, "pairs.maude");
  const std::string term = "`[_`](_`,_('abc, _+_(1, 2)))";
  EXPECT_EQ(rewriter.run({"--show-sort", "-e", term}).out, "Box: ['abc,3]\n");
  const std::string prefix_form = rewriter.run({"--prefix-form", "-e", term}).out;
  EXPECT_EQ(prefix_form, "`[_`](_`,_(qid(\"abc\"),3))\n");
  EXPECT_EQ(rewriter.run({"-e", prefix_form}).out, "['abc,3]\n");
  EXPECT_THAT(rewriter.run({"-e", "_`,_(1, 2)"}).err, HasSubstr("a term of sort Qid"));
}

TEST(OpenTerms, AVariableEqualsOnlyItself) {
  expect_answers(plain(), {
                              {"plus(s(z), N) plus(N, z)", "s(N)\nplus(N,z)\n"},
                              {"same(X, X) same(X, Y) same(X, |X|)", "true\nfalse\nfalse\n"},
                              {"is_nil(Nil) f(Other(), _)", "true\nf(|Other|,_)\n"},
                          });
  expect_answers(sorted(), {
                               {"plus(s(m1), m') Z", "s(plus(m1,m'))\nZ\n"},
                               {"member(X, set([Y, X])) member(X, S)", "true\nmember(X,S)\n"},
                               {"s(X) fib(int_mul(0, 1)) int_neg(X)", "s(X)\n0\nint_neg(X)\n"},
                           });
}

TEST(OpenTerms, LetGivesValues) {
  for (const Mode mode : {Mode::Compiled, Mode::Interpreted}) {
    for (const char* jobs : {"1", "2"}) {
      const Outcome outcome = sorted(mode).run(
          {"--let", "N=plus(s(z), m)", "--let=L = [N, z]", "--let", "I=fib(10)", "-j", jobs, "-"},
          {.input = "plus(N, N1) set(L) int_add(I, 1)"});
      EXPECT_EQ(outcome.out, "s(plus(m,N1))\nset([s(m),z])\n56\n") << outcome;
    }
  }
  EXPECT_THAT(sorted().run({"--let", "N=1"}).err, HasSubstr("must have sort Nat"));
  EXPECT_THAT(sorted().run({"--let", "X=[z]", "-e", "s(X)"}).err,
              HasSubstr("the value of 'X' has another sort"));
}

}  // namespace
}  // namespace program
