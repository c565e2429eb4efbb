// How blocks become nested C.
#include "backends/emit/structure.h"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "harness/harness.h"

namespace {

using trsc::emit::BlockCode;
using trsc::emit::Branch;
using trsc::emit::Condition;
using trsc::flow::BlockId;

BlockCode ending(const std::string& statement) { return {.lines = {{statement}}}; }

BlockCode going_to(BlockId target, const std::string& statement) {
  return {.lines = {{statement}}, .rest = Branch{target}};
}

BlockCode testing_block(const std::string& test, BlockId holds, BlockId fails) {
  return {.groups = {{"", {{holds, "", Condition::of(test)}}}}, .rest = Branch{fails}};
}

std::string nested(std::vector<BlockCode> blocks) {
  return trsc::emit::structured(std::move(blocks),
                                [](BlockId id) { return "L" + std::to_string(id); });
}

TEST(Structure, PutsTheShorterWayUnderTheTest) {
  BlockCode longer = ending("a();");
  longer.lines.push_back({"return 1;"});
  EXPECT_EQ(nested({testing_block("p", 1, 2), longer, ending("return 2;")}),
            "  if (!p) return 2;\n  a();\n  return 1;\n");
}

TEST(Structure, FallsIntoAJoin) {
  EXPECT_EQ(nested({testing_block("p", 1, 2), going_to(2, "a();"), ending("return 2;")}),
            "  if (p) a();\n  return 2;\n");
  EXPECT_EQ(nested({testing_block("p", 1, 2), going_to(3, "a();"), going_to(3, "b();"),
                    ending("return 3;")}),
            "  if (p) { a(); goto L3; }\n  b();\nL3:\n  return 3;\n");
}

TEST(Structure, LabelsALoop) {
  EXPECT_EQ(nested({testing_block("p", 1, 2), ending("return 1;"), going_to(0, "a();")}),
            "L0:\n  if (p) return 1;\n  a();\n  goto L0;\n");
}

TEST(Structure, LetsNoCaseFallIntoTheNext) {
  const BlockCode choice{
      .groups = {{"switch (x)", {{1, "", std::nullopt, "A"}, {2, "", std::nullopt, "B"}}}},
      .rest = Branch{3}};
  EXPECT_EQ(nested({choice, going_to(3, "a();"), going_to(3, "b();"), ending("return 3;")}),
            "  switch (x) {\n    case A: a(); goto L3;\n    case B: b(); goto L3;\n  }\nL3:\n"
            "  return 3;\n");
}

TEST(Structure, KeepsABlockThatOnlyAReturnAddressEnters) {
  const BlockCode resumed{.lines = {{"R_f:", true}, {"return 1;"}}};
  EXPECT_EQ(nested({ending("return 0;"), resumed}), "  return 0;\nR_f:\n  return 1;\n");
}

// A full tree of tests has no longer way that could stay outside the braces.
TEST(Structure, NestsNoDeeperThanC89Promises) {
  constexpr BlockId tests = (1 << 10) - 1;
  std::vector<BlockCode> tree;
  for (BlockId id = 0; id <= 2 * tests; ++id)
    tree.push_back(id < tests ? testing_block("p", 2 * id + 1, 2 * id + 2) : ending("return 0;"));
  std::size_t returns = 0;
  std::size_t deepest = 0;
  for (const std::string& line : harness::lines_of(nested(tree))) {
    returns += line.ends_with("return 0;") ? 1 : 0;
    deepest = std::max(deepest, line.find_first_not_of(' ') / 2);
  }
  EXPECT_EQ(returns, tests + 1);
  EXPECT_EQ(deepest, 7U);
}

}  // namespace
