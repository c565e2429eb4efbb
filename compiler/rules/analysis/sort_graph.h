#pragma once

#include <algorithm>
#include <optional>
#include <unordered_map>
#include <vector>

#include "rules/signature.h"

namespace trsc::rules {

/// The subsort order: the reflexive and transitive closure of the declared pairs, extended to lists
/// by their elements. A sort's supersorts are found when first asked for, so a large signature
/// pays only for the sorts that its rules test. Cycles are allowed, so that a reader can report
/// them.
class SortGraph {
 public:
  /// Above every sort: where a polymorphic declaration takes anything.
  static constexpr SortId any_sort = UINT32_MAX;

  SortGraph() = default;
  /// Sorts keep their numbers. Later changes to the signature are not seen.
  explicit SortGraph(const Signature& signature);

  /// Its name doesn't matter here.
  SortId add(const Sort& sort = {});
  /// False if that pair was declared before.
  bool add_subsort(SortId lower, SortId upper);

  std::size_t size() const { return nodes_.size(); }
  /// In the order of declaration.
  const std::vector<SortId>& direct_supersorts(SortId sort) const { return nodes_[sort].uppers; }
  const std::vector<SortId>& direct_subsorts(SortId sort) const { return nodes_[sort].lowers; }
  /// By declared pairs alone, in ascending order of number. Valid until the next add_subsort.
  const std::vector<SortId>& at_or_above(SortId sort) const;

  bool is_list(SortId sort) const { return nodes_[sort].element.has_value(); }
  /// lower <= upper. `A+ <= B+ <= B*` if `A <= B`.
  bool is_subsort(SortId lower, SortId upper) const;
  /// Whether some sort lies below both. Any two list sorts are taken to have one.
  bool have_common_subsort(SortId one, SortId other) const;
  /// A kind is a connected component of the declared pairs. This is one of its members, the same
  /// for all of them until the next add_subsort.
  SortId kind_of(SortId sort) const;

  /// Whether one of the symbol's declarations has a result at or below `sort`.
  bool can_give(const Symbol& symbol, SortId sort) const;

  /// The least result among the declarations that take arguments of these sorts, or nothing if none
  /// does. Where the declarations are not preregular, it is the first minimal one that descent from
  /// the earliest reaches. A declaration is a Profile, or has the same members.
  template <class Declarations, class Sorts>
  std::optional<SortId> least_sort(const Declarations& declarations, const Sorts& arguments) const {
    std::optional<SortId> least;
    for (const auto& each : declarations) {
      if (takes(each, arguments) && is_subsort(each.result, least.value_or(any_sort))) {
        least = each.result;
      }
    }
    return least;
  }

  /// Preregularity at one tuple of arguments: the results that apply have a least, if any applies.
  template <class Declarations, class Sorts>
  bool is_preregular_at(const Declarations& declarations, const Sorts& arguments) const {
    const std::optional<SortId> least = least_sort(declarations, arguments);
    return std::ranges::all_of(declarations, [&](const auto& each) {
      return !takes(each, arguments) || is_subsort(*least, each.result);
    });
  }

 private:
  struct Node {
    std::optional<SortId> element;  ///< Set for a list sort.
    bool may_be_empty = false;
    std::vector<SortId> uppers, lowers;
  };

  template <class Declaration, class Sorts>
  bool takes(const Declaration& declaration, const Sorts& arguments) const {
    return std::ranges::equal(arguments, declaration.arguments, [&](SortId given, SortId wanted) {
      return is_subsort(given, wanted);
    });
  }

  std::vector<Node> nodes_;
  mutable std::vector<SortId> kind_links_;  ///< A union-find forest.
  mutable std::unordered_map<SortId, std::vector<SortId>> closures_;
};

}  // namespace trsc::rules
