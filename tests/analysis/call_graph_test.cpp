#include "support/call_graph.h"

#include <gtest/gtest.h>

namespace trsc {
namespace {

TEST(CallGraph, PutsCalleesFirst) {
  using Nodes = std::vector<CallGraph::Node>;
  const CallGraph graph({{1, 1}, {2}, {3, 1}, {}}, {0});
  EXPECT_EQ(graph.components(), (std::vector<Nodes>{{3}, {1, 2}, {0}}));
  EXPECT_EQ(graph.callers(1), (Nodes{0, 2}));
  EXPECT_EQ(graph.roots(), Nodes{0});
  EXPECT_TRUE(graph.is_recursive(2));
  EXPECT_FALSE(graph.is_recursive(0));
}

TEST(CallGraph, ReachesCalleesAndNoCallers) {
  const CallGraph graph({{1}, {2}, {3, 1}, {}, {}}, {0, 4});
  EXPECT_EQ(graph.reached_from({2}), (std::vector<bool>{false, true, true, true, false}));
  EXPECT_EQ(graph.reached_from({4, 3}), (std::vector<bool>{false, false, false, true, true}));
}

}  // namespace
}  // namespace trsc
