// The folder of compiled code, and the processes that fill it.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <csignal>
#include <deque>
#include <filesystem>
#include <thread>

#include "harness/harness.h"
#include "harness/native_cache.h"

namespace {

using namespace harness;
using testing::HasSubstr;
namespace fs = std::filesystem;

class Cache : public testing::Test {
 protected:
  Outcome run_native(const std::vector<std::string>& environment = {}) const {
    const Outcome outcome =
        cache.run(path, {"--stats", "-e", "f(s(z))"}, {.environment = environment});
    EXPECT_EQ(outcome.out, "g(z)\n") << outcome;
    return outcome;
  }

  std::vector<fs::path> entries() const {
    std::vector<fs::path> found;
    for (const fs::directory_entry& each : fs::directory_iterator(cache.path())) {
      if (each.path().extension() == ".so" && !each.path().stem().has_extension())
        found.push_back(each.path());
    }
    return found;
  }

  template <class Condition>
  static bool eventually(const Condition& holds) {
    for (int tries = 0; tries < 6000 && !holds(); ++tries)
      std::this_thread::sleep_for(std::chrono::milliseconds(10));
    return holds();
  }

  const NativeCache cache;
  const TemporaryFolder folder;
  const std::string path = folder.write("spec.trs", "f(s(X)) = g(X)  h(a) = b");
};

TEST_F(Cache, FindsCodeByContent) {
  EXPECT_EQ(compiled_share(run_native()), "2 of 2");
  cache.stop_compiler();
  const std::string copy = folder.write("elsewhere/spec.trs", read_file(path));
  EXPECT_EQ(compiled_share(cache.run(copy, {"--stats"})), "2 of 2");
  EXPECT_EQ(entries().size(), 1);
  EXPECT_EQ(fs::status(cache.path()).permissions(), fs::perms::owner_all);
}

TEST_F(Cache, TheCompilerCatchesUpAfterTheRun) {
  run_native();
  folder.write("spec.trs", "f(s(X)) = g(X)  h(a) = c");
  const Outcome edited = run_trsc({"run", path, "--native", "--stats", "-e", "h(a)"},
                                  {.environment = cache.environment()});
  EXPECT_EQ(edited.out, "c\n");
  ASSERT_TRUE(eventually([&] { return entries().size() == 2; }));
  cache.stop_compiler();
  EXPECT_EQ(compiled_share(run_native()), "2 of 2");
}

TEST_F(Cache, ADamagedEntryIsMadeAgain) {
  run_native();
  for (const std::size_t kept : {0, 100, 5000}) {
    fs::resize_file(entries().at(0), kept);
    EXPECT_EQ(compiled_share(run_native()), "2 of 2");
  }
}

TEST_F(Cache, KeepsToItsSize) {
  run_native();
  const std::uintmax_t limit = 3 * fs::file_size(entries().at(0)) + 12288;
  for (const char* result : {"c", "d", "e", "i", "j"}) {
    folder.write("spec.trs", std::string("f(s(X)) = g(X)  h(a) = ") + result);
    EXPECT_EQ(compiled_share(run_native({"TRSC_CACHE_SIZE=" + std::to_string(limit)})), "2 of 2");
    EXPECT_LE(entries().size(), 3);
  }
  folder.write("spec.trs", "f(s(X)) = g(X)  h(a) = k");
  EXPECT_THAT(run_native({"TRSC_CACHE_SIZE=1K"}).err, HasSubstr("does not fit the cache"));
  EXPECT_THAT(run_native({"TRSC_CACHE_SIZE=much"}).err, HasSubstr("TRSC_CACHE_SIZE is no size"));
}

TEST_F(Cache, ServesSeveralRunsAtOnce) {
  std::deque<Process> runs;
  while (runs.size() < 4)
    runs.emplace_back(cache.command(path) + Arguments{"--stats", "-e", "f(s(z))"});
  for (Process& each : runs) {
    const Outcome outcome = each.finish();
    EXPECT_EQ(outcome.out, "g(z)\n");
    EXPECT_EQ(compiled_share(outcome), "2 of 2");
  }
  EXPECT_EQ(entries().size(), 1);
}

// This C compiler leaves half an object, and kills the process that waits for it.
TEST_F(Cache, SurvivesAKill) {
  const std::string script = cache.environment().back().substr(3);
  const std::string working = read_file(script);
  write_file(script,
             "#!/bin/sh\nwhile [ \"$1\" != -o ]; do shift; done\necho half >\"$2\"\n"
             "kill -9 $PPID\n");
  EXPECT_EQ(compiled_share(run_native()), "0 of 2");
  EXPECT_EQ(entries().size(), 0);
  write_file(script, working);
  EXPECT_EQ(compiled_share(run_native()), "2 of 2");
}

TEST_F(Cache, SaysWhyItInterprets) {
  const auto warning = [&](const std::vector<std::string>& changes) {
    const Outcome outcome = run_trsc({"run", path, "--native=wait", "-e", "h(a)"},
                                     {.environment = cache.environment() + changes});
    EXPECT_EQ(outcome.out, "b\n");
    EXPECT_EQ(outcome.status, 0);
    return outcome.err;
  };
  EXPECT_THAT(warning({"CC=no-such-cc"}), HasSubstr("cannot run the C compiler 'no-such-cc'"));
  EXPECT_THAT(warning({"CC=false"}), HasSubstr("failed with status 1"));
  EXPECT_THAT(warning({"XDG_CACHE_HOME=" + path}), HasSubstr("cannot write in"));
  EXPECT_THAT(warning({"XDG_CACHE_HOME=relative", "HOME"}), HasSubstr("neither XDG_CACHE_HOME"));
  EXPECT_EQ(warning({"XDG_CACHE_HOME", "HOME=" + folder.path()}), "");
  EXPECT_TRUE(fs::is_directory(folder.path(".cache/trsc")));
}

TEST_F(Cache, RunsNothingThatOthersCouldHaveWritten) {
  run_native();
  fs::permissions(cache.path(), fs::perms::others_write, fs::perm_options::add);
  const Outcome outcome = run_native();
  EXPECT_EQ(compiled_share(outcome), "0 of 2");
  EXPECT_THAT(outcome.err, HasSubstr("not a folder that you alone can write in"));
}

TEST_F(Cache, ServesThePromptAsRulesAreAdded) {
  const auto prompt = [&](const Arguments& flags) {
    return run_trsc(Arguments{"repl", path, "--stats"} + flags,
                    {.input = "h(c) = d\n[h(c), f(s(z))]\n", .environment = cache.environment()});
  };
  run_trsc({"repl", path, "--native=wait"},
           {.input = "h(a)\n", .environment = cache.environment()});
  cache.stop_compiler();
  const Outcome outcome = prompt({"--native=wait"});
  EXPECT_THAT(outcome.out, HasSubstr("[d,g(z)]"));
  EXPECT_EQ(compiled_share(outcome), "1 of 2");
  EXPECT_THAT(prompt({"--native=off"}).err, testing::Not(HasSubstr("compiled:")));
}

}  // namespace
