#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "harness/harness.h"

namespace {

using harness::Mode;
using harness::Outcome;
using harness::Rewriter;

std::string emitted(const std::string& text, const std::string& what,
                    const std::string& strategy = "jitty") {
  const harness::TemporaryFolder folder;
  const Outcome outcome = harness::run_trsc(
      {folder.write("spec.trs", text), "--strategy=" + strategy, "--emit=" + what});
  EXPECT_EQ(outcome.status, 0) << outcome;
  return outcome.out;
}

std::string nested(const std::string& symbol, std::size_t depth, const std::string& core) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += symbol + "(";
  return text + core + std::string(depth, ')');
}

TEST(Strategy, FollowsThePaperAndTheWrittenOrder) {
  const std::pair<const char*, const char*> table[] = {
      {"[a] f(X, t) = X  [b] f(X, u) = X", "f: [{2},{a,b},{1}]\n"},
      {"[a] f(X, X) = t  [b] f(X, Y) = u", "f: [{1,2},{a,b}]\n"},
      // b waits for a, which overlaps it; c doesn't.
      {"[a] f(t, t) = t  [b] f(t, Y) = u  [c] f(u, Y) = u", "f: [{1},{c},{2},{a,b}]\n"},
      {"[a] f(Y, X, X) = t  [b] f(t, X, s(X)) = u", "f: [{2,3},{a},{1},{b}]\n"},
      {"[default] f(X, Y) = t  [b] f(t, Y) = u", "f: [{1},{b,default},{2}]\n"},
      {"[a] f([t, X*], t) = t  [b] f([u, X*], Y) = u", "f: [{1},{b},{2},{a}]\n"},
      {"[a] f([t, X*], t) = t  [b] f([X*, u], Y) = u", "f: [{1},{2},{a,b}]\n"},
      {"f(X) = t\n\nf(X) = u", "f: [{line 1,line 3},{1}]\n"},
  };
  for (const auto& [rules, strategy] : table) EXPECT_EQ(emitted(rules, "strategy"), strategy);
}

TEST(Jitty, CostsNothingWhereEveryArgumentIsNeeded) {
  const std::string rules = R"(
    plus(z, N) = N
    plus(s(M), N) = s(plus(M, N))
    sum(nil, A) = A
    sum(cons(N, L), A) = sum(L, plus(N, A)))";
  EXPECT_EQ(emitted(rules, "arm"), emitted(rules, "arm", "innermost"));
}

TEST(Jitty, AgreesWithInnermostOnTheQuickRecSpecifications) {
  if (!harness::has_shared()) GTEST_SKIP() << "needs ../shared";
  const std::string folder = harness::shared_path("rec/");
  const auto names = harness::lines_of(harness::read_file(folder + "quick.txt"));
  for (const std::string& name : harness::sampled(names)) {
    const std::string file = name + ".rec";
    const std::string part = harness::exists(folder + "REC/" + file) ? "REC/" : "REC-SIMPLE/";
    const auto answers = [&](const std::string& strategy) {
      const Outcome outcome = harness::run_trsc(
          {"run", folder + part + file, "-I", folder + "REC-LIB", "--strategy=" + strategy});
      EXPECT_EQ(outcome.status, 0) << name << outcome;
      return outcome.out;
    };
    EXPECT_TRUE(answers("jitty") == answers("innermost")) << name;
  }
}

// In each the last argument is an accumulator, or a stream that nothing else holds.
TEST(Loops, RunInConstantSpace) {
  const std::string declarations = R"(
    imports Int
    sorts Stream
    functions
      more(Int, lazy Stream) : Stream  from(Int) : Stream  nth(Int, Stream) : Int
      sum(Int, Int) : Int)";
  const std::string rules = R"(
    equations
      if(true, X, Y) = X
      if(false, X, Y) = Y
      sum(N, A) = if(int_le(N, 0), A,
                     if(int_le(N, 5), sum(int_sub(N, 1), A), sum(int_sub(N, 1), int_add(A, 2))))
      from(N) = more(N, from(int_add(N, 1)))
      nth(N, more(X, S)) = if(int_le(N, 0), X, nth(int_sub(N, 1), S)))";
  for (const auto& [strategy, declaration] :
       {std::pair{"jitty", " if(Bool, Int, Int) : Int"},
        std::pair{"innermost", " if(Bool, lazy Int, lazy Int) : Int"}}) {
    for (const Mode mode : {Mode::Compiled, Mode::Interpreted}) {
      const Rewriter rewriter = Rewriter::from_text(declarations + declaration + rules, mode,
                                                    {std::string("--strategy=") + strategy});
      const Outcome outcome = rewriter.run(
          {"--max-memory", "32M", "-e", "sum(1000000, 0)", "-e", "nth(1000000, from(0))"});
      EXPECT_EQ(outcome.out, "1999990\n1000000\n") << strategy << name_of(mode) << outcome;
    }
  }
}

TEST(Depth, AMillionSuspensionsAreMadeComparedForcedAndPrinted) {
  const Rewriter rewriter = Rewriter::from_text(R"(
    options strategy=jitty
    sorts T
    functions
      z : T  id(T) : T  box(lazy T) : T  open(T) : T  same(T, T) : T  keep(T) : T
    equations
      id(X) = X
      open(box(X)) = X
      same(X, X) = z
      keep(X) = X)",
                                                Mode::Compiled);
  const std::string deep = nested("id", harness::sanitized() ? 100'000 : 1'000'000, "z");
  const std::string boxed = "box(" + deep + ")";
  const Outcome outcome =
      rewriter.run({"-"}, {.input = deep + "\nopen(" + boxed + ")\nsame(" + boxed + "," + boxed +
                                    ")\nkeep(" + boxed + ")\n",
                           .stack_bytes = 8 << 20});
  EXPECT_TRUE(outcome.out == "z\nz\nz\n" + boxed + "\n") << outcome;
}

}  // namespace
