#pragma once

#include <optional>
#include <vector>

#include "readers/resolve/term_resolver.h"
#include "readers/resolve/types.h"

namespace trsc::readers::resolve {

/// What is known of a term's sort, or of the sort that a place wants.
struct KnownSort {
  /// As declarations without sort variables give it. It knows of subsorts and overloading, and a
  /// generic symbol takes and gives any sort.
  std::optional<SortId> sort;
  bool loose = false;  ///< Only its connected component is known.
  /// As unification refines it, in a file with generic sorts. Here an overloaded symbol takes and
  /// gives any sort.
  std::optional<TypeId> type = std::nullopt;
};

/// Checks the terms of one rule, in the order of binding, and gives undeclared variables the sorts
/// of their places. With `cons : ?A # List(?A) -> List(?A)`, the term `cons(1, cons(X, nil))` gives
/// X the sort Int, and `cons(1, cons("a", nil))` is an error at the string.
class SortChecker {
 public:
  SortChecker(Declarations& declarations, std::vector<RuleVariable>& variables)
      : declarations_(declarations), variables_(variables), types_(declarations) {}

  /// Checks a term against its place, up to connected components. Gives the term's own sort.
  KnownSort check(const ResolvedTerm& resolved, KnownSort wanted);
  /// For `?=`. A failure such as `error(String) : Result(?A)` has every instance of its sort.
  void check_passed_on(KnownSort value, KnownSort result, Place place);
  /// Leaves a variable a sort only where that is known, and doesn't limit it wrongly.
  void settle_variables();

 private:
  class Walk;

  TypeId type_of_variable(std::uint32_t index);

  Declarations& declarations_;
  std::vector<RuleVariable>& variables_;
  Types types_;
  std::vector<TypeId> variable_types_;
  /// After one failure to unify, later ones in the rule may only follow from it.
  bool has_failed_ = false;
};

}  // namespace trsc::readers::resolve
