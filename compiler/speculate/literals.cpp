#include "speculate/literals.h"

#include "rtrs/program.h"

namespace trsc::speculate {
namespace {

const flow::KnownConstant* known_constant(const flow::Program& program, flow::Operand operand) {
  const auto index = static_cast<std::size_t>(operand.value);
  const bool is_built =
      operand.form == flow::Operand::Form::Constant && index < program.built_constants.size();
  return is_built ? &program.built_constants[index] : nullptr;
}

}  // namespace

flow::Operand widened(const flow::Program& program, flow::Operand operand) {
  const flow::KnownConstant* known = known_constant(program, operand);
  return known != nullptr ? known->wide.value_or(operand) : operand;
}

Type type_of_literal(const flow::Program& program, flow::Operand operand) {
  using Form = flow::Operand::Form;
  operand = widened(program, operand);
  if (operand.form == Form::Small) return Type::small;
  if (operand.form == Form::Constant) {
    const flow::KnownConstant* known = known_constant(program, operand);
    if (known == nullptr) return Type(Type::any_term) | Type::zero;
    if (known->symbol && program.layouts.wrapper_kind_of(*known->symbol) == 0)
      return Type::headed_by(*known->symbol);
  }
  if (operand.form != Form::Word || operand.value == RTRS_SPLICE) return Type::any_term;
  if (operand.value == 0) return Type::zero;
  if (operand.kind() == RTRS_STRING_KIND) return Type::chunk;
  return Type::headed_by(program.layouts.top_symbol(operand.as_immediate()));
}

}  // namespace trsc::speculate
