// --apply, text and JSON, stuck calls as errors, and tests among the eval terms.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr Mode kBothBackEnds[] = {Mode::Compiled, Mode::Interpreted};

std::string repeated(const std::string& text, std::size_t count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

const Rewriter& data_program(Mode mode) {
  static const std::string text = R"trs(imports Std
    options apply=same
    same(X) = X
    shout(S) = str_upper(S) when is_string(S)
    samples(_) = [f(a, (1, "x")), map_of([(2, b), (1, a)]), object([(1, 2)]), number("1"),
                  object([("g()", [])]), "\xff\n", shout]
    eval shout("a") = "A")trs";
  static const Rewriter compiled = Rewriter::from_text(text, Mode::Compiled);
  static const Rewriter interpreted = Rewriter::from_text(text, Mode::Interpreted);
  return mode == Mode::Compiled ? compiled : interpreted;
}

Outcome with_json(const Arguments& flags, const std::string& input, Mode mode = Mode::Compiled) {
  return data_program(mode).run(Arguments{"--input", "json"} + flags, {.input = input});
}

TEST(Data, TextComesAndGoesByteForByte) {
  for (const Mode mode : kBothBackEnds) {
    const std::string text("a\0\r\n\xff z", 7);
    const Outcome outcome = data_program(mode).run(
        {"--input", "text", "--output=text", "--apply", "shout"}, {.input = text});
    EXPECT_EQ(outcome.out, std::string("A\0\r\n\xff Z", 7)) << outcome;
    EXPECT_EQ(data_program(mode).run({"--input", "text", "-"}).out, "\"\"\n");
    EXPECT_EQ(data_program(mode).run({"--output", "text", "-e", "f(1) \"a\""}).out, "f(1)\na");
    EXPECT_EQ(data_program(mode).run().out, "\"A\"\n");
  }
}

TEST(Data, ApplyNeedsAFunction) {
  const Outcome outcome = data_program(Mode::Compiled).run({"--apply", "shuot", "-e", "1"});
  EXPECT_EQ(outcome.status, 2);
  EXPECT_THAT(outcome.err, HasSubstr("did you mean 'shout'?"));
}

TEST(Data, JsonIsATermAndStaysItself) {
  const std::string json =
      R"json({"b":[1,-20000000000000000000000,1.50e3,-0,true,null],"a":{},"é\n\ud800":{"f()":[],"g":0}})json";
  for (const Mode mode : kBothBackEnds) {
    EXPECT_EQ(with_json({}, R"( {"k": [1, 2.5, "\u00e9\ud83d\ude00", false]} )", mode).out,
              "object([(\"k\",[1,number(\"2.5\"),\"é😀\",false])])\n");
    EXPECT_EQ(with_json({"--output", "json"}, json, mode).out, json + "\n");
  }
}

TEST(Data, AnyAnswerReadsBackFromJson) {
  for (const Mode mode : kBothBackEnds) {
    const Arguments terms{"--apply", "samples", "-e", "0"};
    const Outcome json = data_program(mode).run(terms + Arguments{"--output", "json"});
    EXPECT_THAT(json.out, HasSubstr(R"json([{"f()":[{"a()":[]},{"()":[1,"x"]}]},)json"));
    EXPECT_EQ(with_json({}, json.out, mode).out, data_program(mode).run(terms).out);
    EXPECT_EQ(with_json({"--output", "json"}, R"json({"X()": null})json", mode).out,
              "{\"X()\":null}\n");
  }
}

TEST(Data, JsonMayHaveAnyDepth) {
  constexpr std::size_t depth = 100000;
  const std::string json = repeated(R"json({"a":[{"s()":[)json", depth) + repeated("]}]}", depth);
  const Outcome outcome = data_program(Mode::Compiled)
                              .run({"--input=json", "--output=json"},
                                   {.input = json, .stack_bytes = std::size_t{256} << 10});
  // The innermost `s` has no argument, and is another symbol.
  EXPECT_TRUE(outcome.out == json + "\n") << outcome;
}

TEST(Data, AMistakeInJsonHasItsPlaceAndCause) {
  for (const auto& [json, message] : std::vector<std::pair<std::string, std::string>>{
           {"[1,\n 2,]", "<stdin>:2:4: error: expected a value in JSON; no comma follows the last"},
           {"{'a': 1}", "1:2: error: expected a member's name between double quotes"},
           {"[[1]", "1:1: error: the input ends before this JSON array is closed"},
           {"\"a\\q\"", "1:3: error: this is no escape of JSON"},
           {"\"a", "1:1: error: this string has no closing"},
           {"012", "a number has no leading zero"},
           {"True", "the only words are true, false and null"},
           {"1 2", "1:3: error: expected the end of the input"},
           {"", "expected a value in JSON, but the input ends"}}) {
    const Outcome outcome = with_json({}, json);
    EXPECT_EQ(outcome.status, 1) << json;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }
}

TEST(Input, HasTheNotationOnlyInTheInterpreter) {
  const std::string terms =
      "1 + 2 * 3\nlist_map(shout, [\"a\",\n \"\\{0x10}\"]) (a, b)\n"
      "if not true then 1 div 0 else bottomup(shout, f(\"x\", 1))\n";
  const std::string answers = "7\n[\"A\",\"16\"]\n(a,b)\nf(\"X\",1)\n";
  EXPECT_EQ(data_program(Mode::Interpreted).run({"-"}, {.input = terms}).out, answers);
  EXPECT_EQ(data_program(Mode::Interpreted).run({"-e", terms}).out, answers);
  EXPECT_EQ(data_program(Mode::Interpreted).run({"--let", "X=1 + 1", "-e", "X * X"}).out, "4\n");
  EXPECT_THAT(data_program(Mode::Interpreted).run({"-"}, {.input = "a\n1 +2\n"}).err,
              HasSubstr("<stdin>:2:3: error: the operator '+' needs white space"));

  const Outcome refused = data_program(Mode::Compiled).run({"-e", "(list_reverse([a]), b)"});
  EXPECT_EQ(refused.status, 1);
  EXPECT_THAT(refused.err, HasSubstr("1:2: error: this program was built without the library "
                                     "function 'list_reverse'"));
}

TEST(Input, HasTheNotationAtThePrompt) {
  const Outcome outcome =
      run_trsc({"repl"}, {.input = "imports Std\nf(N) = N * 2 when N >= 0\nf(2) == 4\n"
                                   "list_map(f, [1, -1])\n"});
  EXPECT_THAT(outcome.out, AllOf(HasSubstr("true\n"), HasSubstr("[2,f(-1)]\n"))) << outcome;
}

TEST(Library, GivesWayToAFileOfItsName) {
  const TemporaryFolder folder;
  folder.write("Std.trs", "show(X) = mine");
  const std::string spec = folder.write("spec.trs", "imports Std\neval show (1_0)");
  EXPECT_EQ(run_trsc({"run", spec}).out, "mine\n");
}

TEST(Library, LeavesOutWhatIsNotUsed) {
  const Outcome outcome = run_trsc({"-"}, {.input = "imports Std\nf(L) = list_length(L) + 1"});
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("primitive_list_length"), Not(HasSubstr("primitive_list_reverse")),
                    Not(HasSubstr("merge"))));
}

TEST(Trace, ShowsWhatWasWritten) {
  const Outcome outcome =
      Rewriter::from_text(R"(imports Std
    f(N) = if N > 0 and not N == 2 then (N + 1) * -N else "\{N}!" when ok(_) ?= ok(N)
    drop(g(X)) = X
    pass(X) = Y when ok(Y) ?= X)",
                          Mode::Interpreted)
          .run({"--trace", "-e", "f(1)", "-e", "bottomup(drop, h(g(a))) pass(no)"});
  EXPECT_THAT(outcome.err,
              HasSubstr(R"(f(1) -> if 1 > 0 and not 1 == 2 then (1 + 1) * -1 else "\{1}!")"));
  EXPECT_THAT(outcome.err, HasSubstr("spec.trs:3  drop(g(a)) -> a"));
  EXPECT_THAT(outcome.err, HasSubstr("spec.trs:4  pass(no) -> no"));
}

TEST(StuckCalls, EndTheRunWithTheirCallers) {
  for (const Mode mode : kModes) {
    const Rewriter rewriter = Rewriter::from_text(R"(imports Std
      functions maybe(Int) : Int {partial}  even(Int) : Bool  half, sum, choose(Int) : Int
        top(Int) : Int*
      equations
      maybe(0) = 0
      even(N) = N mod 2 == 0 when N >= 0
      half(N) = N div 2 when even(N)
      half(N) = N
      sum(N) = if N == 0 then half(-1) + 1 else 1 + sum(N - 1)
      top(N) = [sum(N)]
      choose(N) = if int_lt(maybe(N), 1) then 1 else 2)",
                                                  mode, {"--stuck=error"});
    const Outcome outcome = rewriter.run({"-e", "half(4) maybe(1) top(1000) 0"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "2\nmaybe(1)\n");
    EXPECT_THAT(outcome.err,
                HasSubstr("no rule applies to even(-1)\n  called from half, sum, top"));
    if (mode == Mode::Interpreted) {
      EXPECT_THAT(outcome.err, HasSubstr("the condition N >= 0 = true failed"));
    }
    EXPECT_THAT(rewriter.run({"-e", "int_div(1, 0)"}).err, HasSubstr("applies to 1 div 0"));
  }
}

TEST(StuckCalls, KeepSmallCallersInSight) {
  const Outcome outcome =
      run_trsc({"run", "-", "--stuck=error"},
               {.input = "inner(z) = z  mid(X) = s(inner(X))  outer(X) = [mid(X)]\neval outer(a)"});
  EXPECT_THAT(outcome.err, HasSubstr("called from mid, outer\n"));
}

TEST(StuckCalls, AreErrorsOnlyWhereThatIsAsked) {
  const Rewriter rewriter = Rewriter::from_text(
      "sorts S\nfunctions a, b : S  f(S) : S {total}  g(S) : S\nequations f(a) = a  g(a) = a",
      Mode::Interpreted);
  EXPECT_EQ(rewriter.run({"-e", "g(b)"}).out, "g(b)\n");
  EXPECT_EQ(rewriter.run({"-e", "f(b)"}).status, 1);
  const Outcome choice =
      run_trsc({"run", "-"}, {.input = "imports Std\noptions stuck=error\n"
                                       "f(X) = if X then 1 else 2\neval f(maybe)"});
  EXPECT_THAT(choice.err, HasSubstr("neither true nor false, but maybe\n  in a rule of f"));
}

constexpr const char* kTested = R"(f(a) = p(b, [c, d])
f(b) = b
f(c) = c
eval f(b) = b
  f(a) = p(b, [c, e])
  f(c)
  f(b) = f(b))";

TEST(Tests, EndARunAtTheFirstThatFails) {
  for (const Mode mode : kBothBackEnds) {
    const Outcome outcome = Rewriter::from_text(kTested, mode).run();
    EXPECT_EQ(outcome.status, 1);
    EXPECT_EQ(outcome.out, "b\np(b,[c,d])\n");
    EXPECT_THAT(outcome.err, HasSubstr("spec.trs:5:3: error: the two sides differ"));
  }
}

TEST(Tests, AreAllRunByTheirCommand) {
  const TemporaryFolder folder;
  folder.write("a.trs", kTested);
  folder.write("b.trs", "options stuck=error\ng(a) = g(a)\neval g(a) = a  g(|<&|) = a");
  const Outcome outcome =
      run_trsc({"test", "-w", "a.trs", "b.trs", "--max-steps", "50", "--junit", "r.xml"},
               {.folder = folder.path()});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(
      outcome.out,
      AllOf(HasSubstr("a.trs:5:3: FAILED: f(a)\n"),
            HasSubstr("they differ at argument 2.2: d is not e\na.trs: 3 tests, 1 failed\n"),
            HasSubstr("no normal form after 50 steps"), HasSubstr("b.trs: 2 tests, 2 failed"),
            HasSubstr("1 rule never applied:\n  a.trs:3  f(c) = c\n")));
  EXPECT_THAT(folder.read("r.xml"), AllOf(HasSubstr(R"(<testsuites tests="5" failures="3")"),
                                          HasSubstr("g(|&#60;&#38;|)")));
}

}  // namespace
