#pragma once

#include "readers/obj/modules/scope.h"

namespace trsc::readers::obj {

/// OBJ3 keeps a variable from taking an identity where the equation would then loop: where its
/// sides become equal, or its left side a bare variable. With `id: none` on `_+_`,
///
///     eq S + S = none .     becomes     cq S + S = none if S =/= none .
///
/// Gives nothing for an equation that only restates an identity.
std::optional<Equation> with_identity_guards(Syntax& terms, const Scope& scope, Equation equation);

}  // namespace trsc::readers::obj
