#pragma once

#include <string_view>

/// How a reader of order-sorted modules tells lower_subsorts what a signature can't say.
namespace trsc::rules::order_sorted {

// Values of Symbol::builtin, which lower_subsorts consumes.
inline constexpr std::string_view associative = "associative";
/// `if_then_else_fi`. Outside patterns it rewrites only the branch that its condition chooses.
inline constexpr std::string_view branch = "branch";
/// As a pattern, it also matches positive integers. `int_neg` likewise matches negative ones.
inline constexpr std::string_view successor = "successor";

/// A table with rows `SYMBOL TERM SIDES`: two numbers, and `left`, `right` or `both`.
inline constexpr const char* identities = "identities";
/// A table with rows `CLASS SORT`: `negative`, `zero`, `positive`, `character` or `string`, and
/// the number of a sort that such values have. The runtime reads it too.
inline constexpr const char* value_sorts = "value_sorts";

/// A kind, such as `[Nat]`, is the sort above all others of a connected component. Terms that fit
/// no declaration have only their kind.
inline bool is_kind(std::string_view sort_name) { return sort_name.starts_with('['); }

}  // namespace trsc::rules::order_sorted
