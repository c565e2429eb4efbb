// What only `trsc run` reads, the two notations of answers, and limits.
#include <fmt/format.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <sstream>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;
using Pairs = std::vector<std::pair<std::string, std::string>>;

const std::string small_model = R"(
  sort Colour = struct red | green;  Table = Nat -> Nat;
  map n: Nat;  table: Table;  add: Nat -> Nat -> Nat;  adder: Int -> Int -> Int;  odd: Nat -> Bool;
  var k: Nat;  i: Int;
  eqn table(k) = 0;
      adder(i) = lambda j: Int. (i - j) * 2;
      odd(k) = exists j: Nat. 2 * j + 1 == k + j - j;)";

Rewriter small_rewriter() {
  return Rewriter::from_text(small_model, Mode::Interpreted, {}, "a.mcrl2");
}

TEST(Input, MayHoldBindersAndAnswersReadBack) {
  std::string input;
  std::string answers;
  for (const auto& [term, answer] : Pairs{
           {"(lambda a, b: Nat. a * b + n)(2, 3)", "6 + n"},
           {"(lambda f: Table. f(f(1)))(lambda k: Nat. k + 1)", "3"},
           {"a + b whr a = 1, b = (a whr a = 5 end) end", "6"},
           {"exists k: Nat. forall j: Nat. j < 5 => k > j * j", "true"},
           {"forall k: Nat. k < 2 => exists k: Colour. k != red", "true"},
           {"exists s: FSet(Colour). s == {red, green}", "true"},
           {"{lambda b: Bool. b, lambda b: Bool. !(!b)} == {lambda b: Bool. b && b}", "true"},
           {"(lambda a: Nat. lambda b: Nat. ((exists c: Nat. c < a + d) whr d = b end))(4)",
            "lambda b: Nat. ((exists c: Nat. c < 4 + d) whr d = b end)"},
           {"adder(1)", "lambda j: Int. (1 - j) * 2"},
           {"adder(-1)(2)", "-6"},
           {"add(1)(2)", "add(1)(2)"},
           {"table[2 -> 3][1 -> 4]", "table[1 -> 4][2 -> 3]"},
           {"(n + 1) * 2 - (n - 1) div 2 < -n", "(n + 1) * 2 - (n - 1) div 2 < -n"},
           {"[{2, 1}, {n}, !{1}, { k: Nat | k < n } + {1}]",
            "[{1, 2}, {n}, !{1}, { k: Nat | k < n } + {1}]"},
           {"{red: 2} + {green: n}", "{green: n, red: 2}"},
           {"n * (2 / 4)", "n * (1 / 2)"},
           {"forall r: Real. r < n", "forall r: Real. r < n"},
       }) {
    input += term + '\n';
    answers += answer + '\n';
  }
  const Rewriter rewriter = small_rewriter();
  const std::string in_prefix_form = rewriter.run({"-"}, {.input = input}).out;
  const Outcome outcome =
      rewriter.run({"--infix-form", "-"}, {.input = input + answers + in_prefix_form});
  EXPECT_EQ(outcome.out, answers + answers + answers) << outcome.err;
}

TEST(Input, IsRefusedWithItsPlace) {
  const Rewriter rewriter = small_rewriter();
  for (const auto& [term, message] : Pairs{
           {"exists k: Nta. true", "1:11: error: unknown sort 'Nta'"},
           {"forall k: Nat. k", "1:16: error: 'k' has sort Nat, but Bool is wanted"},
           {"{red: green}", "1:7: error: 'green' has sort Colour, but Nat is wanted"},
           {"(1)(2)", "1:2: error: this number has sort Pos, so it can't take an argument"},
           {"@closure(1, 2, 3)", "unknown symbol '@closure'"},
       }) {
    EXPECT_THAT(rewriter.run({"-e", term}).err, HasSubstr(message));
  }
}

TEST(Input, NamesWhatACompiledProgramLacks) {
  const Rewriter rewriter = Rewriter::from_text("map n: Nat;", Mode::Unoptimized, {}, "a.mcrl2");
  for (const auto& [term, lack] : Pairs{{"{1}", "sets"},
                                        {"1 / 2", "the sort Real"},
                                        {"k whr k = 1 end", "the reading of bound variables"}}) {
    EXPECT_THAT(rewriter.run({"-e", term}).err, HasSubstr("compiled without " + lack));
  }
}

TEST(Quantifiers, StopAtTheLimitWithTheirPlace) {
  const Outcome outcome = small_rewriter().run(
      {"--max-cases", "500", "-e", "odd(7)", "-e", "exists k: Nat. k < 9 && odd(k) && k > 7"});
  EXPECT_EQ(outcome.out, "true\n");
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, testing::ContainsRegex("'exists' at .*a.mcrl2:7:16 .* 500 cases"));
}

TEST(Quantifiers, GuardOrderedRulesOnlyWhereThereAreSome) {
  const TemporaryFolder folder;
  const auto rules_of = [&](const std::string& body) {
    const std::string text =
        "map f: Nat -> Bool; b: Bool; var k: Nat; eqn f(0) = true; f(k) = false; b = " + body + ';';
    return run_trsc({folder.write("a.mcrl2", text), "--dump-after=cases", "--emit=arm"}).err;
  };
  EXPECT_THAT(rules_of("exists n: Nat. f(n)"), HasSubstr("cases_excludes"));
  EXPECT_THAT(rules_of("f(1)"), testing::Not(HasSubstr("cases_")));
}

TEST(Structs, TakeCodeInProportionToTheirFields) {
  const TemporaryFolder folder;
  const auto size_of_code = [&](int count) {
    std::string text = "map apply: (Nat -> Nat) -> Nat; sort S = struct s(f0: Nat";
    for (int i = 1; i < count; ++i) text += fmt::format(", f{}: Nat", i);
    const Outcome outcome =
        run_trsc({folder.write("a.mcrl2", text + ");"), "-o", folder.path("a.c")});
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return read_file(folder.path("a.c")).size();
  };
  EXPECT_LT(size_of_code(300), 10 * size_of_code(30));
}

TEST(SharedFiles, DataExpressionsGiveTheirValues) {
  if (!has_shared()) GTEST_SKIP() << "no shared folder";
  std::istringstream rows(read_file(shared_path("cases/mcrl2/data.tsv")));
  std::string text = read_file(shared_path("cases/mcrl2/data.mcrl2"));
  const Rewriter interpreted = Rewriter::from_text(text, Mode::Interpreted, {}, "a.mcrl2");
  std::string terms;
  std::string names;
  std::string values;
  for (std::string term, value; std::getline(rows, term, '\t') && std::getline(rows, value);) {
    const char* const sort = value == "true" || value == "false" ? "Bool" : "Int";
    text += fmt::format("map t{0}: {1}; eqn t{0} = {2};\n", names.size(), sort, term);
    names += fmt::format("t{}\n", names.size());
    terms += term + '\n';
    values += value + '\n';
  }
  EXPECT_EQ(interpreted.run({"-"}, {.input = terms}).out, values);
  EXPECT_EQ(
      Rewriter::from_text(text, Mode::Compiled, {}, "a.mcrl2").run({"-"}, {.input = names}).out,
      values);
}

TEST(SharedFiles, ModelsAreRead) {
  if (!has_shared()) GTEST_SKIP() << "no shared folder";
  for (const std::string& path : files_under(shared_path("models/mcrl2"), ".mcrl2"))
    EXPECT_EQ(run_trsc({"check", path}).status, 0) << path;
}

}  // namespace
