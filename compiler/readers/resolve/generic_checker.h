#pragma once

#include <optional>
#include <vector>

#include "readers/resolve/term_resolver.h"
#include "readers/resolve/types.h"

namespace trsc::readers::resolve {

/// Checks one rule against generic declarations, by unification. To check_sorts, which knows of
/// subsorts and overloading, a generic symbol takes and gives any sort. Here an overloaded one
/// does.
class GenericChecker {
 public:
  GenericChecker(Declarations& declarations, std::vector<RuleVariable>& variables)
      : declarations_(declarations), variables_(variables), types_(declarations) {}

  /// Gives the term's type. Terms come in the order of binding.
  TypeId check(const ResolvedTerm& resolved, std::optional<TypeId> wanted);
  /// The rule must hold for every sort that its left side leaves open.
  void fix_left_side();
  /// For `?=`. A failure such as `error(String) : Result(?A)` has every instance of its sort.
  void check_passed_on(std::optional<TypeId> value, std::optional<TypeId> result, Place place);
  /// Where that has no effect on what they match.
  void give_sorts_to_variables();

 private:
  TypeId type_of_head(const syntax::Node& node, Meaning meaning);
  TypeId type_of_variable(std::uint32_t index);
  void report(const syntax::Node& node, Place place, TypeId actual, TypeId wanted);

  Declarations& declarations_;
  std::vector<RuleVariable>& variables_;
  Types types_;
  std::vector<TypeId> variable_types_;
  std::optional<TypeId> first_head_;
  bool has_failed_ = false;  ///< Later faults in the rule may only follow from the first.
};

}  // namespace trsc::readers::resolve
