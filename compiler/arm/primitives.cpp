#include "arm/primitives.h"

#include <algorithm>
#include <cassert>

namespace trsc::arm {

TermId make_primitive(Terms& terms, rules::Builtin operation, std::span<const TermId> arguments) {
  assert(find_primitive(operation) != nullptr);
  return terms.make(Kind::Primitive, static_cast<std::uint32_t>(operation), arguments);
}

rules::Builtin operation_of(const Terms& terms, TermId call) {
  assert(terms.kind(call) == Kind::Primitive);
  return static_cast<rules::Builtin>(terms.value(call));
}

const Primitive& primitive_of(const Terms& terms, TermId call) {
  return *find_primitive(operation_of(terms, call));
}

TermId built_in_operation(const Terms& terms, const Function& function) {
  if (function.body.empty()) return no_term;
  const Statement& let = function.body.front();
  if (terms.kind(let.term) != Kind::Primitive || !primitive_of(terms, let.term).is_pure() ||
      let.body.empty())
    return no_term;
  const Statement& then = let.body.front();
  const auto is_at_hand = [&](TermId input) {
    return terms.is_value(input) || terms.kind(input) == Kind::Variable;
  };
  const bool gives_result = then.form == Statement::Form::Proceed &&
                            terms.kind(then.term) == Kind::Variable &&
                            terms.value(then.term) == let.local;
  return gives_result && std::ranges::all_of(terms.children(let.term), is_at_hand) ? let.term
                                                                                   : no_term;
}

}  // namespace trsc::arm
