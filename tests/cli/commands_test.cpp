#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "harness/harness.h"

namespace {

using namespace harness;
using testing::HasSubstr;
namespace fs = std::filesystem;

class Commands : public testing::Test {
 protected:
  Commands() { folder.write("a.trs", "f(a) = b\neval f(a)\n"); }

  Outcome trsc(const Arguments& arguments, RunOptions options = {}) const {
    options.folder = folder.path();
    return run_trsc(arguments, options);
  }

  void expect_failure(const Arguments& arguments, int status, const std::string& message,
                      const RunOptions& options = {}) const {
    const Outcome outcome = trsc(arguments, options);
    EXPECT_EQ(outcome.status, status) << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(message));
  }

  TemporaryFolder folder;
};

TEST_F(Commands, WrongUsageIsStatusTwo) {
  expect_failure({}, 2, "no specification");
  expect_failure({"check"}, 2, "no specification");
  expect_failure({"biuld", "a.trs"}, 2, "did you mean 'build'");
  expect_failure({"a.trs", "a.trs"}, 2, "only one");
  expect_failure({"-I", ".", "run", "a.trs"}, 2, "must come first");
  expect_failure({"a.trs", "--emti=c"}, 2, "did you mean '--emit'");
  expect_failure({"a.trs", "--emit=java"}, 2, "java");
  expect_failure({"a.trs", "--disable-pass", "nothing"}, 2, "nothing");
  expect_failure({"build", "a.trs"}, 2, "--output");
  expect_failure({"build", "a.trs", "-o", ""}, 2, "empty");
  expect_failure({"run", "a.trs", "--nonsense"}, 2, "--nonsense");
}

TEST_F(Commands, HelpAndVersion) {
  EXPECT_THAT(trsc({"--version"}).out, testing::MatchesRegex("trsc [0-9.]+\n"));
  EXPECT_THAT(trsc({"--help"}).out, HasSubstr("c|arm|trs"));
  EXPECT_THAT(trsc({"run", "--help"}).out, HasSubstr("--max-memory"));
}

TEST_F(Commands, UnreadableFilesAreStatusOne) {
  expect_failure({"nowhere.trs"}, 1, "No such file");
  expect_failure({"."}, 1, "directory");
  expect_failure({trsc_path()}, 1, "not a text file");
}

TEST_F(Commands, OutputIsWholeOrUntouched) {
  const std::string text = trsc({"a.trs"}).out;
  EXPECT_EQ(trsc({"a.trs", "-o", "/dev/stdout"}).out, text);
  EXPECT_EQ(trsc({"a.trs", "-o", "/dev/null"}).status, 0);
  expect_failure({"a.trs", "-o", "/dev/full"}, 1, "No space");
  expect_failure({"a.trs"}, 1, "No space", {.output_file = "/dev/full"});
  expect_failure({"a.trs", "-o", "./a.trs"}, 1, "part of the specification");

  folder.write("a.c", "as it was");
  expect_failure({"a.trs", "-o", "a.c"}, 1, "too large", {.file_bytes = 100});
  EXPECT_EQ(folder.read("a.c"), "as it was");
  EXPECT_EQ(files_under(folder.path()).size(), 2U);

  fs::create_symlink("a.c", folder.path("link.c"));
  EXPECT_EQ(trsc({"a.trs", "-o", "link.c"}).status, 0);
  EXPECT_EQ(folder.read("a.c"), text);
}

TEST_F(Commands, CheckReportsEveryFile) {
  folder.write("b.trs", "f(X) = Y");
  const Outcome outcome = trsc({"check", "b.trs", "-", "a.trs"}, {.input = "\nX = a"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("b.trs:1:8:"), HasSubstr("stdin:2:1:")));
}

TEST_F(Commands, CheckOpenNamesTheUnsafeRules) {
  const std::pair<const char*, const char*> cases[] = {
      {"X != a ==> f(X) = b", "1:1: warning: this '!='"},
      {"f(a) = b\nf(X) = c", "2:1: warning: this rule may apply"},
      {"[default] f(X) = c\ng(X) = a ==> f(X) = b", "1:1: warning: this rule may apply"},
      {"f([_*, k(V), _*]) = V", "1:1: warning: this rule searches"},
      {"f(z) = a\nf(s(X)) = b", ""},
      {"add(z, X) = X\nadd(X, z) = X", ""},
      {"f(X, X) = a\nf(X, s(X)) = b", ""},
      {"f([]) = a\nf([X, Y*]) = X", ""},
      {"lt(X, Y) = t ==> min(X, Y) = X\nlt(A, B) = f ==> min(A, B) = B", ""},
      {"lt(X, Y) = t ==> min(X, Y) = X\nlt(B, A) = f ==> min(A, B) = B", "2:1: warning"}};
  for (const auto& [text, warning] : cases) {
    const Outcome outcome = trsc({"check", "--open", "-"}, {.input = text});
    EXPECT_EQ(outcome.status, 0) << text;
    EXPECT_EQ(outcome.err.empty(), *warning == 0) << text << outcome;
    EXPECT_THAT(outcome.err, HasSubstr(warning)) << text;
  }
}

TEST_F(Commands, RunKeepsTheOrderOfItsInput) {
  folder.write("lib/L.trs", "g = h");
  folder.write("m.trs", "imports L a Int");
  folder.write("terms", "f(a)");
  EXPECT_EQ(trsc({"run", "-e", "g", "-Ilib", "m.trs", "terms", "-O0", "-e", "-7", "--strategy",
                  "jitty", "-", "--max-memory", "100M"},
                 {.input = "c"})
                .out,
            "h\nb\n-7\nc\n");
}

TEST_F(Commands, RunReadsMixfixTerms) {
  folder.write("m.maude",
               "fmod M is sort N . op 0 : -> N . op _+_ : N N -> N . eq 0 + N:N = N:N . endfm");
  EXPECT_EQ(trsc({"run", "m.maude", "-e", "0 + 0", "--eval=_+_(0, 0)"}).out, "0\n0\n");
  expect_failure({"run", "m.maude", "-e", "0 +"}, 1, "<command line>:1:4:");
}

TEST_F(Commands, FormatComesFromTheFlagTheExtensionOrTheContent) {
  folder.write("w.txt", "(RULES a -> b)");
  EXPECT_EQ(trsc({"run", "w.txt", "-e", "a"}).out, "b\n");
  expect_failure({"check", "w.txt", "--format=trs"}, 1, "expected a rule");
  expect_failure({"check", folder.write("r.REC", "a = b")}, 1, "REC-SPEC");
}

TEST_F(Commands, AnImportsOptionsMustAgree) {
  folder.write("Lazy.trs", "options strategy=jitty\nloop = loop\nfirst(X, _) = X");
  folder.write("m.trs", "imports Lazy\neval first(a, loop)");
  expect_failure({"check", "m.trs"}, 1, "Lazy.trs:1:9: error: the option strategy=jitty differs");
  EXPECT_EQ(trsc({"run", "m.trs", "--strategy=jitty"}).out, "a\n");
}

TEST_F(Commands, BuildRunsTheWordsOfCcWithoutAShell) {
  const std::string program = folder.path("my $(program); 'x'");
  const RunOptions options{.environment = {"CC=env \"A=b c\" " + c_compiler(), "LD_LIBRARY_PATH"}};
  const Outcome built =
      trsc(Arguments{"build", "a.trs", "-o", program, "--", "-O0"} + compile_flags(), options);
  ASSERT_EQ(built.status, 0) << built;
  EXPECT_EQ(run({program}, options).out, "b\n");

  expect_failure({"build", "a.trs", "-o", program, "--", "-lnowhere"}, 1, "failed", options);
  expect_failure({"build", "a.trs", "-o", program}, 1, "trsc run",
                 {.environment = {"CC=no-such-compiler"}});
  EXPECT_EQ(run({program}).out, "b\n");
}

TEST_F(Commands, RunningOutOfMemoryIsStatusThree) {
  if (sanitized()) GTEST_SKIP() << "sanitizers need all the address space";
  const RunOptions small{.address_bytes = std::size_t{100} << 20};
  EXPECT_EQ(trsc({"a.trs"}, small).status, 0);
  folder.write("deep.trs", "eval " + std::string(8000000, '['));
  expect_failure({"deep.trs"}, 3, "out of memory", small);
}

}  // namespace
