#include "reading.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/cases.h"
#include "harness/harness.h"
#include "rules/print.h"
#include "rules/verify.h"

namespace {

using namespace harness;
using namespace std::string_literals;
using testing::HasSubstr;
namespace rules = trsc::rules;

std::string printed(const std::string& text) {
  Reading reading(text);
  return reading.specification ? rules::print(*reading.specification, reading.diagnostics)
                               : reading.messages;
}

std::string widened(const std::u16string& text, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    for (const bool high : {big_endian, !big_endian})
      bytes += static_cast<char>(high ? unit >> 8 : unit);
  }
  return bytes;
}

std::string nested(std::size_t depth, const std::string& symbol, const std::string& core) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += symbol + "(";
  return text + core + std::string(depth, ')');
}

TEST(Reading, TakesFilesAsPeopleSaveThem) {
  const std::u16string wide = u"% c\r\nimports Int\r\nf(é) = 𝔞\r\n";
  for (const std::string& saved :
       {"\xEF\xBB\xBF% c\r\nimports Int\r\nf(é) = 𝔞\r\n"s, "% c\rimports Int\rf(é) = 𝔞"s,
        "% caf\xE9\nimports\xC2\xA0Int\n\tf(é)\xA0=\xE2\x80\xAF𝔞\n\x1A"s, widened(wide, false),
        widened(wide, true), widened(u"\uFEFF" + wide, false), widened(u"\uFEFF" + wide, true)}) {
    EXPECT_EQ(printed(saved), "module a\nimports Int\nequations\n  f(é) = 𝔞\n");
  }
}

TEST(Reading, DataMayBeDeepButCodeMayNot) {
  const std::string sorted = "sorts N functions z, c : N  s, f(N) : N equations f(z) = z ";
  const Reading deep(sorted + "c = f(" + nested(100000, "s", "z") + ") eval " +
                     nested(200000, "f", "z"));
  ASSERT_TRUE(deep.specification) << deep.messages;
  EXPECT_EQ(deep.specification->terms.depth(deep.specification->evals[0]), 200001U);
  EXPECT_EQ(Reading("f(" + nested(rules::max_nesting - 2, "s", "z") + ") = z").messages, "");
  for (const std::string& rule :
       {"f(" + nested(rules::max_nesting - 1, "s", "z") + ") = z",
        "f(X) = " + nested(3000, "s", "X"), "c = " + nested(3000, "f", "z"),
        nested(3000, "s", "z") + " := X ==> f(X) = z"}) {
    EXPECT_THAT(Reading(sorted + rule).messages, HasSubstr("the limit is 2000"));
  }
}

TEST(Printing, RenamesWhatTrsWouldMisread) {
  EXPECT_EQ(printed("(VAR x X y#)(RULES +(x, X, y#) -> Y(eval, x) | x == Nil)"),
            "module a\nequations\n  |Nil| := X ==> |+|(X, X_2_, V) = |Y|(|eval|, X)\n");
}

TEST(Printing, EveryCaseReadsBackToTheSameAnswers) {
  const TemporaryFolder folder;
  for (const Case& each : sampled(answer_cases())) {
    // Other formats print their names without bars.
    if (!each.path.ends_with(".trs") || each.area == "wst") continue;
    const Outcome text = run_trsc({each.path, "--emit=trs"});
    if (each.area == "std" && text.err.find("can't be written as one") != std::string::npos)
      continue;
    ASSERT_EQ(text.status, 0) << each.path << text;
    Arguments command{"run", folder.write("printed.trs", text.out)};
    if (exists(each.beside(".in"))) command.push_back(each.beside(".in"));
    EXPECT_EQ(run_trsc(command).out, read_file(each.beside(".out"))) << each.path;
  }
}

TEST(Printing, OtherFormatsReadBack) {
  const TemporaryFolder folder;
  const auto answer = [&](const std::string& path, const std::string& term) {
    return run_trsc(
               {"run", folder.write("printed.trs", run_trsc({path, "--emit=trs"}).out), "-e", term})
        .out;
  };
  EXPECT_EQ(answer(source_path("tests/cases/rec/includes.rec"), "max(Zero, succ(Zero))"),
            "succ(Zero)\n");
  EXPECT_EQ(answer(source_path("tests/cases/ari/sensitive.ari"), "from(0)"),
            "cons(0,from(s(0)))\n");
  const std::string module =
      "fmod M is sorts P N . subsort P < N . op 0 : -> N . op s_ : N -> P . op p? : N -> Bool . ";
  EXPECT_EQ(answer(folder.write("m.maude",
                                module + "eq p?(N:N) = false [owise] . eq p?(P:P) = true . endfm"),
                   "|p?|(s_(0)) |p?|(0)"),
            "true\nfalse\n");
  EXPECT_THAT(run_trsc({folder.write("m.maude",
                                     module + "op _+_ : N N -> N [assoc] . eq 0 + 0 = 0 . endfm"),
                        "--emit=trs"})
                  .err,
              HasSubstr("'_+_', which is associative"));
}

TEST(Verifier, FindsBrokenRules) {
  const rules::Specification sound = Reading("f(X, [Y*]) = g(X)").specification.value();
  const auto flaw = [&](rules::Stage stage, rules::Kind kind, std::uint32_t value) {
    rules::Specification broken = sound;
    broken.rules[0].variables.push_back({"Z"});
    broken.rules[0].right = broken.terms.make(kind, value);
    return rules::verify(broken, stage).value_or("");
  };
  EXPECT_EQ(rules::verify(sound, rules::Stage::Lowered), std::nullopt);
  EXPECT_THAT(flaw(rules::Stage::Read, rules::Kind::Variable, 2), HasSubstr("before it is bound"));
  EXPECT_THAT(flaw(rules::Stage::Read, rules::Kind::Apply, 9), HasSubstr("not in the signature"));
  EXPECT_THAT(flaw(rules::Stage::Read, rules::Kind::Splice, 0), HasSubstr("outside a list"));
  EXPECT_EQ(flaw(rules::Stage::Read, rules::Kind::Apply, 0), "");
  EXPECT_THAT(flaw(rules::Stage::Lowered, rules::Kind::Apply, 0), HasSubstr("number of arguments"));
}

TEST(Paths, MayHaveSpaces) {
  const TemporaryFolder folder;
  folder.write("my rules/Base.trs", "f(a) = b");
  const std::string main = folder.write("a (copy 2)/main file.trs", "imports Base\ng(X) = f(X)");
  const std::string terms = folder.write("my terms.txt", "g(a)");
  for (const Mode mode : {Mode::Compiled, Mode::Interpreted}) {
    EXPECT_EQ(Rewriter(main, mode, {"-I", folder.path("my rules")}).run({terms}).out, "b\n");
  }
}

TEST(Mcrl2, InputTermsAreCheckedAndMayBeDeep) {
  constexpr std::size_t depth = 100000;
  const std::string text =
      "sort D = struct z | s(D); E = struct z;\n"
      "map f: Nat -> Nat; var n: Nat; eqn f(n) = if(n == 0, 0, f(Int2Nat(n - 1)));";
  std::string deep;
  for (std::size_t i = 0; i < depth; ++i) deep += "s(";
  deep += 'z' + std::string(depth, ')');
  const Rewriter rewriter = Rewriter::from_text(text, Mode::Interpreted, {}, "a.mcrl2");
  EXPECT_EQ(rewriter.run({"-"}, {.input = deep + " < s(" + deep + ")"}).out, "true\n");
  EXPECT_EQ(rewriter.run({"--let", "n=2", "-e", "f(n - 1)", "-e", "[7] . (n - 3)"}).out,
            "0\n.([7],Int2Nat(-1))\n");
  for (const auto& [term, message] : std::vector<std::pair<std::string, std::string>>{
           {"f(true)", "1:3: error: 'true' has sort Bool, but Nat is wanted"},
           {"f(-1)", "1:3: error: this number has sort Int, but Nat is wanted"},
           {"[1, s(z)]", "1:2: error: this number has sort Pos, but D is wanted"},
           {"1 + true", "1:3: error: no declaration of '+' fits"},
           {"z", "'z' is ambiguous"},
           {"heda([1])", "did you mean 'head'"},
           {"f(1, 2)", "'f' takes 1 argument"},
           {"(1 + ", "expected a term"},
           {"[f(1), 2", "1:1: error: the input ends before the ']'"},
       }) {
    const Outcome outcome = rewriter.run({"-e", term});
    EXPECT_EQ(outcome.status, 1) << term;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Mcrl2, ConditionalsStayLazyUnderInnermost) {
  const std::string file = source_path("tests/cases/mcrl2/operators.mcrl2");
  EXPECT_EQ(run_trsc({"run", "--strategy=innermost", file, "-e", "truths"}).out,
            "[true,true,true,true,true,false,true,true,true]\n");
}

TEST(Mcrl2, FirstOrderRulesCanBeWrittenAsTrs) {
  const TemporaryFolder folder;
  const std::string cases = source_path("tests/cases/mcrl2/");
  const std::string rules = run_trsc({cases + "overloading.mcrl2", "--emit=trs"}).out;
  EXPECT_EQ(run_trsc({"run", folder.write("a.trs", rules), "-e",
                      "[fib(20), sign(-5), half(7), same(residue(1), residue(4)), fib(N)]"})
                .out,
            "[6765,-1,3,1,fib(N)]\n");
  EXPECT_THAT(run_trsc({cases + "functions.mcrl2", "--emit=trs"}).err,
              HasSubstr("functions as values"));
}

TEST(SharedFiles, Mcrl2GivesItsAnswers) {
  if (!has_shared()) GTEST_SKIP() << "no shared folder";
  for (const std::string& path : files_under(shared_path("formats/mcrl2"), ".mcrl2")) {
    const std::string stem = path.substr(0, path.rfind('.'));
    EXPECT_EQ(run_trsc({"run", path, stem + ".expressions"}).out, read_file(stem + ".out")) << path;
  }
}

TEST(SharedFiles, WstAndAriAreReadOrRefusedByName) {
  if (!has_shared()) GTEST_SKIP() << "no shared folder";
  for (const char* format : {"formats/wst", "formats/ari"}) {
    for (const std::string& path : files_under(shared_path(format))) {
      const std::string text = read_file(path);
      EXPECT_EQ(Reading(text, path).messages, "");
    }
  }
}

}  // namespace
