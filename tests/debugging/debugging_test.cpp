#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>

#include "harness/cases.h"
#include "harness/harness.h"

namespace {

using namespace harness;
using testing::AllOf;
using testing::HasSubstr;
using testing::Not;

constexpr const char* kRules = R"([zero] plus(z, N) = N
[succ] plus(s(M), N) = s(plus(M, N))
[same] max(N, N) = N
[less] less(M, N) = true ==> max(M, N) = N
less(z, s(_)) = true
[ping] ping(N) = pong(N)
[pong] pong(N) = ping(N)
[grow] grow(N) = grow(pair(N, N))
[nest] nest(N) = a ==> nest(N) = b
[find] less(z, I) = true ==> find([_X*, I, _Y*]) = I
)";

constexpr const char* kPeano = R"(fmod PEANO is
  sorts Nat NzNat List . subsorts NzNat < Nat < List .
  op 0 : -> Nat . op s : Nat -> NzNat . op _+_ : Nat Nat -> Nat . op p : Nat -> Nat .
  op nil : -> List . op _;_ : List List -> List [assoc id: nil] . op last : List -> Nat .
  vars M N : Nat . var K : NzNat . var L : List .
  eq [base] : M + 0 = M .
  eq M + s(N) = s(M + N) .
  eq p(K) = 0 .
  ceq last(L ; N) = M if s(M) := N .
endfm
)";

constexpr const char* kJitty = R"(options strategy=jitty
[yes] if(true, X, Y) = X
[no] if(false, X, Y) = Y
[id] id(X) = X
[spin] spin(N) = if(id(false), id(N), spin(N))
[pick] pick(N) = if(N, z, id(N))
)";

class Debugging : public testing::Test {
 protected:
  Debugging() {
    folder.write("a.trs", kRules);
    folder.write("peano.maude", kPeano);
    folder.write("jitty.trs", kJitty);
  }

  RunOptions here(const std::string& input = "") const {
    return {.input = input,
            .folder = folder.path(),
            .environment = {"HOME=" + folder.path(), "TERM=xterm"}};
  }

  Outcome interpret(const std::string& file, const std::string& term,
                    const Arguments& flags) const {
    return run_trsc(Arguments{"run", "-w", file, "-e", term} + flags, here());
  }

  std::string repl(const Arguments& arguments, const std::string& input) const {
    RunOptions options = here(input);
    options.merge_streams = true;
    const Outcome outcome = run_trsc(Arguments{"repl", "-w"} + arguments, options);
    EXPECT_EQ(outcome.status, 0) << outcome;
    return outcome.out;
  }

  // The command on a terminal of its own.
  static Arguments on_terminal(const std::string& arguments) {
    return {"script", "-qec", "exec '" + trsc_path() + "' " + arguments, "/dev/null"};
  }

  TemporaryFolder folder;
};

TEST_F(Debugging, TraceShowsEachStep) {
  const Outcome outcome = interpret("a.trs", "max(z, plus(s(z), z))", {"--trace"});
  EXPECT_EQ(outcome.out, "s(z)\n");
  EXPECT_EQ(outcome.err,
            "     1  a.trs:2 [succ]  plus(s(z),z) -> s(plus(z,z))\n"
            "     2  a.trs:1 [zero]  plus(z,z) -> z\n"
            "     3  a.trs:5  less(z,s(z)) -> true\n"
            "     4  a.trs:4 [less]  max(z,s(z)) -> s(z)\n");
  EXPECT_THAT(interpret("a.trs", "max(z, plus(s(z), z))", {"--trace=less,max"}).err,
              AllOf(HasSubstr("3  a.trs:5"), HasSubstr("[less]"), Not(HasSubstr("plus"))));
}

TEST_F(Debugging, TraceElidesATermOfExponentialSize) {
  const Outcome outcome =
      interpret("a.trs", "grow(z)", {"--trace", "--max-steps=200", "--trace-width=40"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err,
              HasSubstr("   200  a.trs:8 [grow]  grow(pair(pair(...,...),pair(...,...))) ->"));
}

TEST_F(Debugging, TraceHasOnlyTheStepsThatJittyNeeds) {
  EXPECT_EQ(interpret("jitty.trs", "pick(true)", {"--trace"}).err,
            "     1  jitty.trs:6 [pick]  pick(true) -> if(true,z,id(true))\n"
            "     2  jitty.trs:2 [yes]  if(true,z,id(true)) -> z\n");
}

TEST_F(Debugging, TraceIsInMixfixAndPeanoTakesTwoRewrites) {
  EXPECT_EQ(interpret("peano.maude", "s(0) + s(0)", {"--trace"}).err,
            "     1  peano.maude:7  s(0) + s(0) -> s(s(0) + 0)\n"
            "     2  peano.maude:6 [base]  s(0) + 0 -> s(0)\n");
  EXPECT_THAT(interpret("peano.maude", "s(0) + s(0)", {"--instrument", "--stats"}).err,
              HasSubstr("rewrites:           2\n"));
  EXPECT_THAT(interpret("peano.maude", "last(0 ; 0 ; s(0))", {"--trace"}).err,
              HasSubstr("last(0 ; 0 ; s(0)) -> 0\n"));
}

TEST_F(Debugging, ProfileCountsApplicationsAndFailures) {
  const std::string err =
      interpret("a.trs", "f(plus(s(s(z)), z), max(a, b), find([z, z, s(z)]))", {"--profile"}).err;
  EXPECT_THAT(err, HasSubstr("rewrites: 5\n"));
  EXPECT_THAT(err, HasSubstr(" 2          0             0  a.trs:2  [succ]"));
  EXPECT_THAT(err, HasSubstr(" 1          2             0  a.trs:1  [zero]"));
  EXPECT_THAT(err, HasSubstr(" 1          0             2  a.trs:10  [find]"));
  EXPECT_THAT(err, HasSubstr("never fired:\n"
                             "         0          1             0  a.trs:3  [same] max(N, N) = N\n"
                             "         0          1             1  a.trs:4  [less]"));
}

TEST_F(Debugging, StepLimitIsExactAndForEachTerm) {
  EXPECT_EQ(interpret("a.trs", "plus(s(z), z) plus(s(z), z)", {"--max-steps", "2"}).out,
            "s(z)\ns(z)\n");
  for (const char* jobs : {"1", "2"}) {
    const Outcome outcome = interpret("a.trs", "z plus(s(z), z)", {"--max-steps", "1", "-j", jobs});
    EXPECT_EQ(outcome.status, 3);
    EXPECT_EQ(outcome.out, "z\n");
  }
}

TEST_F(Debugging, StepLimitNamesTheCycleAndKeepsConstantSpace) {
  const Arguments limits{"--max-steps", "1000000", "--max-memory", "8M"};
  EXPECT_THAT(interpret("a.trs", "ping(plus(z, z))", limits).err,
              AllOf(HasSubstr("after 1000000 steps"), HasSubstr("500  a.trs:6  [ping]"),
                    HasSubstr("500  a.trs:7  [pong]"), Not(HasSubstr("[zero]"))));
  EXPECT_THAT(interpret("jitty.trs", "spin(z)", limits).err,
              AllOf(HasSubstr("after 1000000 steps"), HasSubstr("[no]"), Not(HasSubstr("[yes]"))));
}

TEST_F(Debugging, StepLimitStopsConditionsThatTakeNoStep) {
  const Outcome outcome = interpret("a.trs", "nest(z)", {"--max-steps", "100"});
  EXPECT_EQ(outcome.status, 3);
  EXPECT_THAT(outcome.err, AllOf(HasSubstr("conditions call each other"), HasSubstr("[nest]")));
}

TEST_F(Debugging, InterruptShowsTheRulesWithOrWithoutProbes) {
  for (const char* flag : {"-O1", "--instrument"}) {
    Process process(on_terminal(std::string("run -w a.trs -e 'ping(z)' ") + flag), here());
    const std::string progress = process.read_until("MB of memory");
    EXPECT_EQ(progress.find(" steps, ") != std::string::npos, flag[1] == '-') << progress;
    process.write("\003");
    EXPECT_THAT(process.read_until("last steps"),
                AllOf(HasSubstr("interrupted"), HasSubstr("a.trs:6  [ping]"),
                      HasSubstr("a.trs:7  [pong]")));
    EXPECT_EQ(process.finish().status, 3);
  }
}

TEST_F(Debugging, CompiledProgramsNeedInstrument) {
  const Rewriter plain(folder.path("a.trs"), Mode::Compiled);
  const Rewriter probed(folder.path("a.trs"), Mode::Compiled, {"--instrument"});
  for (const char* flag : {"--trace", "--profile", "--max-steps=3"}) {
    const Arguments arguments{"-e", "find([z, max(z, plus(s(z), z))])", flag};
    const Outcome refused = plain.run(arguments);
    EXPECT_EQ(refused.status, 2);
    EXPECT_THAT(refused.err, HasSubstr("trsc --instrument"));
    const Outcome compiled = probed.run(arguments, {.environment = {"RTRS_COLLECT_ALWAYS=1"}});
    const Outcome interpreted = run_trsc(Arguments{"run", "-w", folder.path("a.trs")} + arguments);
    EXPECT_EQ(compiled.status, interpreted.status);
    EXPECT_EQ(lines_of(compiled.err).at(2), lines_of(interpreted.err).at(2));
    EXPECT_EQ(lines_of(compiled.err).back(), lines_of(interpreted.err).back());
  }
  EXPECT_THAT(probed.run({"--explain"}).err, HasSubstr("trsc run"));
}

TEST_F(Debugging, WrongUsageIsRefused) {
  EXPECT_THAT(interpret("a.trs", "z", {"--trace=pluss"}).err, HasSubstr("did you mean 'plus'?"));
  for (const char* flag :
       {"--trace=pluss", "--trace=", "--max-steps=-1", "--max-steps=1.5", "--trace-width=1"}) {
    EXPECT_EQ(interpret("a.trs", "z", {flag}).status, 2) << flag;
  }
  EXPECT_EQ(run_trsc({"a.trs", "--instrument", "--prefix", "p"}, here()).status, 2);
}

TEST_F(Debugging, ExplainNamesThePlaceOrTheCondition) {
  EXPECT_EQ(interpret("a.trs", "f(max(a, b), max(a, b))", {"--explain"}).err,
            "stuck: max(a,b)\n"
            "  a.trs:3  [same] max(N, N) = N\n"
            "    at argument 2: b does not match N, which is already a\n"
            "  a.trs:4  [less] less(M, N) = true ==> max(M, N) = N\n"
            "    the condition less(M,N) = true failed: less(a,b) is not true\n"
            "    with M = a, N = b\n"
            "stuck: less(a,b)\n"
            "  it decided a condition of a.trs:4  [less] less(M, N) = true ==> max(M, N) = N\n"
            "  a.trs:5  less(z, s(_)) = true\n"
            "    at argument 1: a does not match z\n");
  EXPECT_THAT(interpret("peano.maude", "p(0)", {"--explain"}).err,
              HasSubstr("0 has sort Nat, but K needs NzNat"));
  EXPECT_THAT(interpret("peano.maude", "last(s(0) ; 0)", {"--explain"}).err,
              HasSubstr("s(M) := N failed: 0 does not match s(M)\n    with L = s(0), N = 0\n"));
}

TEST(Explain, NamesTheStuckCallThatDecidedACondition) {
  const TemporaryFolder folder;
  folder.write("k.trs",
               "even(z) = true\n"
               "even(N) = false ==> kind(N) = odd\n"
               "kind(_) = other\n"
               "even(N) != true ==> unlike(N) = yes\n"
               "box(true) := box(even(N)) ==> inner(N) = yes\n"
               "inner(_) = no\n"
               "Kept := even(N) ==> binds(N) = drop(Kept)\n"
               "drop(_) = done\n");
  const auto explained = [&](const std::string& term, const std::string& flag = "--prefix-form") {
    return run_trsc({"run", "k.trs", "--explain", flag, "-e", term}, {.folder = folder.path()}).err;
  };
  const std::string report =
      "stuck: even(s(z))\n"
      "  it decided a condition of k.trs:2  even(N) = false ==> kind(N) = odd\n"
      "  k.trs:1  even(z) = true\n"
      "    at argument 1: s(z) does not match z\n";
  EXPECT_EQ(explained("drop([kind(s(z)), kind(z), kind(s(z))])"), report);
  EXPECT_EQ(explained("kind(s(z))", "--max-steps=100"), report);
  EXPECT_EQ(explained("kind(s(z))", "--strategy=jitty"), report);
  EXPECT_EQ(explained("kind(s(z)) kind(z)"), report + "no call is stuck\n");
  EXPECT_THAT(explained("unlike(a)"), HasSubstr("even(a)\n  it decided a condition of k.trs:4"));
  EXPECT_THAT(explained("inner(a)"), HasSubstr("even(a)\n  it decided a condition of k.trs:5"));
  EXPECT_EQ(explained("binds(a)"), "no call is stuck\n");
}

// The explainer has a matcher of its own, which must fail wherever the compiled rules did.
TEST(DebuggingCases, ProbesKeepTheAnswersAndEachStuckCallHasACause) {
  for (const Case& each : sampled(answer_cases())) {
    if (each.is_large() || each.area == "examples" || each.path.ends_with(".arm")) continue;
    const Outcome outcome =
        run_trsc(Arguments{"run", each.path, "--max-steps=20000", "--explain"} + each.arguments(),
                 each.options());
    const std::string answers = read_file(each.beside(".out"));
    const bool is_cut_short = outcome.err.find("after 20000 steps") != std::string::npos;
    EXPECT_EQ(outcome.status, is_cut_short ? 3 : 0) << each.path << outcome;
    EXPECT_TRUE(is_cut_short ? answers.starts_with(outcome.out) : outcome.out == answers)
        << each.path;
    EXPECT_EQ(outcome.err.find("it matches now"), std::string::npos) << each.path;
  }
}

TEST_F(Debugging, ReplAddsSwitchesAndScopesRules) {
  EXPECT_EQ(repl({"a.trs"},
                 "plus(z,\n a)\n:push\n[new] plus(z, a) = b\nplus(z, a)\n:off new 1\nplus(z, a)\n"
                 ":on zero\nplus(z, a)\n:on new\n:rules plus\n:pop\n:trace\n:pop\n"),
            "a\nb\nplus(z,a)\na\n"
            "repl:1  [new] plus(z, a) = b\n"
            "a.trs:1  [zero] plus(z, N) = N\n"
            "a.trs:2  [succ] plus(s(M), N) = s(plus(M, N))\n"
            "     1  a.trs:1 [zero]  plus(z,a) -> a\na\n"
            "trsc: error: :pop has no :push before it\n");
}

TEST_F(Debugging, ReplSurvivesErrors) {
  EXPECT_THAT(repl({"a.trs", "--max-steps", "9"},
                   "f(X) = Y\nplus(z)\nping(z)\n:off zeor\n:nope\n:set --nope\n:load "
                   "none\nf(a,\n:eval f(end)"),
              AllOf(HasSubstr("repl:1:8: error"), HasSubstr("<input>:1:1: error"),
                    HasSubstr("after 9 steps"), HasSubstr("did you mean 'zero'?"),
                    HasSubstr("unknown command"), HasSubstr("unknown option"),
                    HasSubstr("cannot read 'none'"), testing::EndsWith("f(end)\n")));
}

TEST_F(Debugging, ReplTakesEachFormatsOwnSyntax) {
  folder.write("w.trs", "(VAR x) (RULES f(x) -> g(x))");
  folder.write("r.rec",
               "REC-SPEC R\nSORTS\n S\nCONS\n a : -> S\nOPNS\n g : S -> S\nVARS\n X : "
               "S\nRULES\nEVAL\n a\nEND-SPEC\n");
  folder.write("t.ari", "(format TRS) (fun g 1) (fun a 0)");
  folder.write("m.mcrl2", "map g: Nat -> Nat;");
  EXPECT_EQ(repl({"w.trs"}, "g(x) -> x\nf(a)\n"), "a\n");
  EXPECT_EQ(repl({"r.rec"}, "g(X) -> X\ng(a)\n"), "a\n");
  EXPECT_EQ(repl({"t.ari"}, "(rule (g x) x)\ng(a)\n"), "a\n");
  EXPECT_EQ(repl({"m.mcrl2"}, "var n: Nat; eqn g(n) = n + 1;\ng(2)\n"), "3\n");
  EXPECT_EQ(repl({"peano.maude"}, "op d : Nat -> Nat .\neq d(N) = N + N .\nred d(s(0)) .\n"),
            "s(s(0))\n");
  EXPECT_EQ(repl({}, "imports Int\nd(N) = int_add(N, N)\nd(21)\n"), "42\n");
}

TEST_F(Debugging, ReplReloadsAndKeepsItsRulesAfterABadEdit) {
  RunOptions options = here();
  options.merge_streams = true;
  folder.write("b.trs", "f(a) = b");
  Process process({trsc_path(), "repl", "b.trs"}, options);
  process.write("g(X) = f(X)\ng(a)\n");
  EXPECT_EQ(process.read_until(), "b\n");
  folder.write("b.trs", "f(a) = c");
  process.write(":reload\ng(a)\n");
  EXPECT_EQ(process.read_until(), "c\n");
  folder.write("b.trs", "f(a) = Z");
  process.write(":reload\ng(a)\n");
  EXPECT_THAT(process.finish().out, AllOf(HasSubstr("b.trs:1:8: error"), testing::EndsWith("c\n")));
}

TEST_F(Debugging, ReplOnATerminalCompletesRecallsAndSurvivesInterrupts) {
  Process process(on_terminal("repl -w a.trs"), here());
  const auto type = [&](const std::string& keys, const std::string& awaited) {
    process.read_until("trsc> ");
    process.write(keys);
    EXPECT_THAT(process.read_until(awaited), HasSubstr(awaited));
  };
  type("pl\t(s(z), a)\n", "s(a)");
  type("\020\n", "s(a)");
  type("ping(z)\n", "MB of memory");
  process.write("\003");
  EXPECT_THAT(process.read_until("last steps"), HasSubstr("[pong]"));
  type("plus(s(z), b)\n", "s(b)");
  type(":quit\n", ":quit");
  EXPECT_EQ(process.finish().status, 0);
  EXPECT_THAT(folder.read(".trsc_history"), HasSubstr("ping(z)"));
}

}  // namespace
