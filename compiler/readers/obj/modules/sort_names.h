#pragma once

#include <functional>
#include <map>
#include <string>
#include <vector>

#include "readers/obj/modules/module.h"

/// A sort is known by its name alone, so the sorts of two instances of one module need two names.
///
/// Maude's users write those names: `X$Elt` is the sort `Elt` of the parameter `X`, and `List{X}`
/// becomes `List{Nat}` under the view `Nat`. OBJ3's users write `Elt` and `List` for all of them.
/// There the reader adds a part in parentheses, which is never shown: `Elt(:X)` is the parameter's
/// sort, and `List(Elt(:X))` becomes `List(Nat)`.
namespace trsc::readers::obj {

SortName parameter_sort(const std::string& parameter, const SortName& sort, Dialect dialect);

/// The first sort in `[A]` or `[A,B]`.
SortName member_of_kind(std::string_view kind);

/// What OBJ3's users call the sort.
std::string shown_name(const SortName& sort);
/// The part in parentheses for a module whose parameters have these sorts.
std::string hidden_part(const std::vector<SortName>& parameter_sorts);
/// Applies `image` to each sort in the name's hidden part.
SortName map_hidden_part(const SortName& sort,
                         const std::function<SortName(const SortName&)>& image);

/// What takes a parameter's place between braces.
struct ArgumentName {
  std::string name;
  /// A view to a theory leaves its parameter open: `List{X}` becomes `List{TOTAL-ORDER}{X}`.
  bool leaves_open = false;
};
std::string substitute_parameters(std::string_view name,
                                  const std::map<std::string, ArgumentName>& arguments);

}  // namespace trsc::readers::obj
