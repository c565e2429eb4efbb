// An edited specification runs over the code that was compiled before the edit.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "harness/cases.h"
#include "harness/harness.h"
#include "harness/native_cache.h"

namespace {

using namespace harness;

class Edits : public testing::Test {
 protected:
  void compile(const std::string& text) {
    text_ = text;
    const Outcome outcome = cache_.run(folder_.write("spec.trs", text), {"--stats"});
    ASSERT_THAT(outcome.err, testing::Not(testing::HasSubstr("warning"))) << outcome;
    cache_.stop_compiler();
  }

  // Gives the compiled share. The answer must be `expected`, and that of the interpreter alone.
  std::string after(const std::string& old, const std::string& edit, const std::string& term,
                    const std::string& expected) {
    std::string text = text_;
    const std::string path =
        folder_.write("spec.trs", text.replace(text.find(old), old.size(), edit));
    const Outcome outcome = cache_.run(path, {"--stats", "-e", term});
    EXPECT_EQ(outcome.out, expected + "\n") << outcome;
    EXPECT_EQ(run_trsc({"run", path, "-e", term}).out, outcome.out);
    return compiled_share(outcome);
  }

 private:
  NativeCache cache_;
  TemporaryFolder folder_;
  std::string text_;
};

TEST_F(Edits, OnlyTheChangedFunctionIsInterpreted) {
  compile(R"(imports Int
    finish(A) = total(A)
    sum(0, A) = finish(A)
    sum(N, A) = sum(int_sub(N, 1), int_add(A, weight(N)))
    weight(N) = int_mul(N, 2)
  )");
  EXPECT_EQ(after("sum(0", "%% A comment.\n sum(0", "sum(3, 0)", "total(12)"), "11 of 11");
  EXPECT_EQ(after("total(A)", "all(A, more)", "sum(3, 0)", "all(12,more)"), "10 of 11");
  EXPECT_EQ(after("N, 2)", "N, 3)", "sum(100000, 0)", "total(15000150000)"), "10 of 11");
  EXPECT_EQ(
      after("finish(A) =", "early(a) = b  finish(A) =", "[early(a), sum(1, 0)]", "[b,total(2)]"),
      "11 of 12");
  // Its caller now builds what it used to call.
  EXPECT_EQ(after("finish(A) = total(A)", "", "sum(3, 0)", "finish(12)"), "9 of 10");
}

TEST_F(Edits, TheTwoKindsOfCodeCallEachOtherAtAnyDepth) {
  compile(R"(imports Int
    ping(0) = 0
    ping(N) = int_add(pong(int_sub(N, 1)), 1)
    pong(0) = 0
    pong(N) = int_add(ping(int_sub(N, 1)), 1)
  )");
  EXPECT_EQ(after("ping(int_sub(N, 1)), 1)", "ping(int_sub(N, 1)), 3)", "ping(2000000)", "4000000"),
            "9 of 10");
}

TEST_F(Edits, WhatTheOptimiserTookFromAFunctionGoesWithIt) {
  compile(R"(
    next(red) = green  next(green) = blue  next(blue) = red
    twice(X) = next(next(X))
    start = twice(red)
    walk(z, C) = C
    walk(s(N), C) = walk(N, twice(C))
    other(cons(X, Xs)) = cons(X, other(Xs))
  )");
  EXPECT_EQ(
      after("next(green) = blue", "next(green) = red", "[start, walk(s(z), red)]", "[red,red]"),
      "1 of 5");
  // The enumeration keeps a constant that is gone, and lacks the one that is new.
  after("next(green) = blue  next(blue) = red", "next(green) = pink  next(pink) = red",
        "[start, walk(s(s(z)), red), next(blue)]", "[pink,green,next(blue)]");
}

TEST_F(Edits, CompiledCodeMeetsFieldsThatItDidNotExpect) {
  compile(R"(imports Int
    upto(0) = nil
    upto(N) = cons(N, upto(int_sub(N, 1)))
    sum(nil) = 0
    sum(cons(X, Xs)) = int_add(X, sum(Xs))
    main(N) = sum(upto(N))
  )");
  after("cons(N, upto", "cons(box(N), upto", "main(2)", "int_add(box(2),int_add(box(1),0))");
  after("upto(0) = nil", "upto(0) = last(a)", "main(2)", "int_add(2,int_add(1,sum(last(a))))");
}

TEST_F(Edits, ABaseMayHaveOnlyBuiltInOperations) {
  compile("imports Int\n%% None yet.");
  EXPECT_EQ(after("%% None yet.", "square(X) = int_mul(X, X)", "square(4294967296)",
                  "18446744073709551616"),
            "8 of 9");
}

TEST_F(Edits, ConstantsKeepTheirValues) {
  compile(R"(imports String
    first(X) = pair(X, "the first long string, which is no word")
    second(X) = pair(X, [a, "the second long string, which is no word"])
  )");
  EXPECT_EQ(after("first(X) = pair(X, \"the first", "first(X) = pair([b, c], \"a new",
                  "[first(a), second(a)]",
                  R"([pair([b,c],"a new long string, which is no word"),)"
                  R"(pair(a,[a,"the second long string, which is no word"])])"),
            "16 of 17");
}

// The base's symbols take the first numbers, so each of a case's is stored under another than its
// own. That tries every part of the runtime that reads a symbol from a term.
TEST(StoredNumbers, ChangeNoAnswerOfTheCases) {
  const NativeCache cache;
  const TemporaryFolder folder;
  const std::string base =
      "sorts U functions u1, u2 : U  u3(U, U, U) : U {memo} equations "
      "u3(u1, X, _) = X";
  const std::string path = folder.write("spec", base);
  ASSERT_EQ(compiled_share(cache.run(path, {"--format=trs", "--stats"})), "2 of 2");
  cache.stop_compiler();
  const char* const all = std::getenv("TRSC_ALL_CASES");
  std::size_t seen = 0;
  for (const Case& each : answer_cases()) {
    if (each.is_large() || (++seen % (sanitized() ? 16 : 2) != 0 && all == nullptr)) continue;
    folder.write("spec", read_file(each.path));
    const std::filesystem::path own(each.path);
    Arguments flags = {"-I", own.parent_path()};
    // A .trs file may be in either of two formats.
    if (own.extension() != ".trs")
      flags.push_back("--format=" + own.extension().string().substr(1));
    const Outcome outcome = cache.run(path, flags + each.arguments(), each.options());
    EXPECT_EQ(outcome.out, read_file(each.beside(".out"))) << each.path << '\n' << outcome;
  }
  EXPECT_GT(seen, 100);
}

}  // namespace
