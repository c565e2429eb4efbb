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

bool is_literal(const std::string& token, const Scope& scope);
/// As the constant `0` is beside NAT. Both then print with their sorts, where nothing else tells.
bool is_named_like_literal(const Operator& declared, const Scope& scope);

rules::Syntax syntax_of(const Operator& declared, const Family& family, const Scope& scope,
                        Overloading overloading);

}  // namespace trsc::readers::obj
