#include "rules/analysis/sort_graph.h"

#include <gtest/gtest.h>

namespace trsc::rules {
namespace {

using Sorts = std::vector<SortId>;
enum : SortId { Zero, Positive, Nat, Int, Bool, Nats, SomePositives };

SortGraph numbers() {
  Signature signature;
  signature.sorts.resize(Nats);
  signature.sorts.push_back({"Nat*", Sort::Form::List, Nat});
  signature.sorts.push_back({"Positive+", Sort::Form::NonemptyList, Positive});
  signature.subsorts = {{Nat, Int}, {Zero, Nat}, {Positive, Nat}};
  return SortGraph(signature);
}

TEST(SortGraph, ClosesTheOrder) {
  SortGraph graph = numbers();
  EXPECT_EQ(graph.at_or_above(Zero), (Sorts{Zero, Nat, Int}));
  EXPECT_FALSE(graph.is_subsort(Int, Zero));
  EXPECT_TRUE(graph.is_subsort(SomePositives, Nats));
  EXPECT_FALSE(graph.is_subsort(Nats, SomePositives));
  EXPECT_FALSE(graph.have_common_subsort(Zero, Positive));
  EXPECT_EQ(graph.kind_of(Zero), graph.kind_of(Positive));
  EXPECT_NE(graph.kind_of(Zero), graph.kind_of(Bool));
  EXPECT_TRUE(graph.add_subsort(Int, Bool));
  EXPECT_FALSE(graph.add_subsort(Int, Bool));
  EXPECT_TRUE(graph.is_subsort(Zero, Bool));
}

TEST(SortGraph, FindsLeastSorts) {
  const SortGraph graph = numbers();
  std::vector<Profile> profiles{{{Int}, Int}, {{Nat}, Positive}};
  EXPECT_EQ(graph.least_sort(profiles, Sorts{Zero}), SortId{Positive});
  EXPECT_EQ(graph.least_sort(profiles, Sorts{Int}), SortId{Int});
  EXPECT_EQ(graph.least_sort(profiles, Sorts{Bool}), std::nullopt);
  profiles.push_back({{Zero}, Zero});
  EXPECT_TRUE(graph.is_preregular_at(profiles, Sorts{Positive}));
  EXPECT_FALSE(graph.is_preregular_at(profiles, Sorts{Zero}));
}

}  // namespace
}  // namespace trsc::rules
