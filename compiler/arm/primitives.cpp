#include "arm/primitives.h"

#include <algorithm>
#include <stdexcept>

namespace trsc::arm {

const Primitive& primitive_of(const Terms& terms, TermId call) {
  const Primitive* primitive = find_primitive(terms.text(call));
  if (primitive == nullptr) throw std::logic_error("unknown primitive " + terms.text(call));
  return *primitive;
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
