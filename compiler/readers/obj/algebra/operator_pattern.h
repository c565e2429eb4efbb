#pragma once

#include <optional>

#include "readers/obj/modules/scope.h"

namespace trsc::readers::obj {

/// What stands between `op` and `to` in a renaming or a view: a name, and perhaps `: A B -> C`.
struct OperatorPattern {
  Tokens written;  ///< Without the sorts.
  std::string name;
  std::vector<SortName> sorts;  ///< The arguments and the result, or none.

  std::vector<std::size_t> families_in(const Library& library, const Scope& scope) const;
};

/// Takes the `to` as well.
OperatorPattern take_operator_pattern(Cursor& cursor);

/// The tokens, less any parentheses around them all.
Tokens without_parentheses(Tokens tokens);

}  // namespace trsc::readers::obj
