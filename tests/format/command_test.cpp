// trsc fmt, on files.
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <filesystem>

#include "harness/harness.h"

namespace {

namespace fs = std::filesystem;

class FormatCommand : public testing::Test {
 protected:
  harness::Outcome run(const harness::Arguments& arguments, const std::string& input = "") const {
    harness::Arguments all{"fmt"};
    all.insert(all.end(), arguments.begin(), arguments.end());
    return harness::run_trsc(all, {.input = input, .folder = folder.path()});
  }

  harness::TemporaryFolder folder;
};

TEST_F(FormatCommand, KeepsTheModeAndLinksAndTouchesNothingTwice) {
  folder.write("a.trs", "a=b");
  fs::permissions(folder.path("a.trs"), fs::perms{0640});
  fs::create_symlink("a.trs", folder.path("link.trs"));
  EXPECT_EQ(run({"link.trs"}).status, 0);
  EXPECT_EQ(folder.read("a.trs"), "a = b\n");
  EXPECT_TRUE(fs::is_symlink(folder.path("link.trs")));
  EXPECT_EQ(fs::status(folder.path("a.trs")).permissions(), fs::perms{0640});
  const auto earlier = fs::last_write_time(folder.path("a.trs")) - std::chrono::hours(1);
  fs::last_write_time(folder.path("a.trs"), earlier);
  EXPECT_EQ(run({"a.trs"}).status, 0);
  EXPECT_TRUE(fs::last_write_time(folder.path("a.trs")) == earlier);
}

TEST_F(FormatCommand, CheckNamesTheLineAndChangesNothing) {
  folder.write("a.trs", "a = b\nc=d\n");
  const harness::Outcome outcome = run({"--check", "a.trs"});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, testing::StartsWith("a.trs:2: error:"));
  EXPECT_EQ(folder.read("a.trs"), "a = b\nc=d\n");
  EXPECT_EQ(run({"--check", "-"}, "a = b\n").status, 0);
}

TEST_F(FormatCommand, FiltersStandardInput) {
  EXPECT_EQ(run({"-"}, "a=b").out, "a = b\n");
  const harness::Outcome faulty = run({"-"}, "a=");
  EXPECT_EQ(faulty.status, 1);
  EXPECT_EQ(faulty.out, "");
  EXPECT_EQ(run({}).status, 2);
}

TEST_F(FormatCommand, GoesThroughFoldersAndPastFaults) {
  for (const char* name : {"lib", ".hidden"}) fs::create_directory(folder.path(name));
  for (const char* name : {"lib/b.trs", ".hidden/c.trs", "d.txt"}) folder.write(name, "a=b");
  folder.write("wst.trs", "(RULES a -> b)");
  EXPECT_EQ(run({"wst.trs"}).status, 1);
  folder.write("a.trs", "f(a=b");
  const harness::Outcome outcome = run({"missing.trs", "."});
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.err, testing::AllOf(testing::HasSubstr("cannot read 'missing.trs': No such"),
                                          testing::HasSubstr("a.trs:1:4: error"),
                                          testing::Not(testing::HasSubstr("wst"))));
  EXPECT_EQ(folder.read("a.trs"), "f(a=b");
  EXPECT_EQ(folder.read("lib/b.trs"), "a = b\n");
  EXPECT_EQ(folder.read(".hidden/c.trs") + folder.read("d.txt"), "a=ba=b");
}

TEST_F(FormatCommand, KnowsWhenStdIsTheUsersOwn) {
  fs::create_directory(folder.path("lib"));
  folder.write("lib/Std.trs", "");
  EXPECT_EQ(run({"-I", "lib", "-"}, "imports Std\nf (X) = X *").out, "imports Std\nf(X) = X*\n");
}

}  // namespace
