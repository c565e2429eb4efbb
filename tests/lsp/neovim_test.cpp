#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace lsp_test {
namespace {

using testing::HasSubstr;

TEST(Neovim, OpensBreaksFixesJumpsAndRenames) {
  if (!harness::has_program("nvim")) GTEST_SKIP() << "there is no nvim";
  const harness::TemporaryFolder folder;
  folder.write("Naturals.trs", "%% Adds.\r\nplus(z, N) = N\r\nplus(s(M), N) = s(plus(M, N))\r\n");
  folder.write("main.trs",
               "imports Naturals String\ntwice(\"😀\", Number) = plus(Number, Number)\neval "
               "twice(\"😀\", s(z))\n");
  folder.write("closed.trs", "imports Naturals\neval plus(z, z)\n");
  const harness::Outcome outcome = harness::run(
      {"nvim", "--headless", "--clean", "-n", "--cmd",
       "let &runtimepath = $RUNTIME . ',' . &runtimepath", "-c", "lua dofile(vim.env.SCRIPT)"},
      {.folder = folder.path(),
       .environment = {
           "TRSC=" + harness::trsc_path(), "RUNTIME=" + harness::source_path("editors/vim"),
           "SCRIPT=" + harness::source_path("tests/lsp/neovim.lua"),
           "XDG_CACHE_HOME=" + folder.path(".cache"), "XDG_STATE_HOME=" + folder.path(".state")}});
  ASSERT_EQ(outcome.status, 0) << outcome;
  EXPECT_EQ(folder.read("Naturals.trs"),
            "%% Adds.\r\nadd(z, N) = N\r\nadd(s(M), N) = s(add(M, N))\r\n");
  EXPECT_THAT(folder.read("main.trs"), HasSubstr("\ntwice(\"😀\", Number) = add(Number, Number)\n"));
  EXPECT_EQ(folder.read("closed.trs"), "imports Naturals\neval add(z, z)\n");
}

}  // namespace
}  // namespace lsp_test
