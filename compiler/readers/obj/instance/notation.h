#pragma once

#include <string>
#include <vector>

#include "readers/obj/modules/scope.h"

namespace trsc::readers::obj {

/// What a family shares with the others of its name and arity.
struct Overloading {
  bool name = false;
  bool argument_kinds = false;
  bool result_kind = false;
};

/// For each family of the scope.
std::vector<Overloading> find_overloading(const Library& library, const Scope& scope);

/// Symbol::notation, in the form that runtime/text/mixfix.h describes.
std::string notation_of(const Operator& declared, const Family& family, const Scope& scope,
                        Overloading overloading);

}  // namespace trsc::readers::obj
