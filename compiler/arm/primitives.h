#pragma once

#include "arm/program.h"
#include "rules/builtins.h"

namespace trsc::arm {

using rules::all_primitives;
using rules::find_primitive;
using rules::Primitive;

TermId make_primitive(Terms& terms, rules::Builtin operation, std::span<const TermId> arguments);
/// These two are of a term of Kind::Primitive.
rules::Builtin operation_of(const Terms& terms, TermId call);
const Primitive& primitive_of(const Terms& terms, TermId call);

/// If a function is a built-in operation, the primitive call whose result is the function's
/// whenever it applies; else no_term. The rest of the body is for stuck calls and users' own rules.
TermId built_in_operation(const Terms& terms, const Function& function);

}  // namespace trsc::arm
