// The specialiser's instructions.
#include <algorithm>
#include <utility>

#include "speculate/specialiser.h"

namespace trsc::speculate {

using arm::Primitive;

Specialiser::Paths Specialiser::execute(const Activation& activation, Path path,
                                        const flow::Instruction& instruction) {
  const std::vector<ValueId> inputs = values_of(path, instruction.inputs);
  const std::uint32_t value = instruction.value;
  Paths paths;
  if (instruction.op == Op::Call) {
    const Operand return_address{Operand::Form::ReturnAddress, instruction.return_address};
    const Continuation next{frames_with(activation, path, instruction.frame, return_address)};
    paths = call(activation, std::move(path), value, inputs, next);
  } else if (instruction.op == Op::CallLeaf) {
    paths = call(activation, std::move(path), value, inputs, {.has_frames = false});
  } else if (instruction.op == Op::Primitive) {
    paths = apply_primitive(std::move(path), value, inputs);
  } else if (instruction.result == flow::no_register) {
    if (instruction.op == Op::Fill)
      writer_.require_type(path, inputs[2],
                           program_.expectations.results.at(activation.function.symbol));
    writer_.perform(path, instruction.op, value, inputs);
    return {std::move(path)};
  } else {
    path.result = evaluate(path, instruction, inputs);
    paths.push_back(std::move(path));
  }
  for (Path& each : paths) each.registers[instruction.result] = each.result;
  return paths;
}

ValueId Specialiser::evaluate(Path& path, const flow::Instruction& instruction,
                              std::vector<ValueId> inputs) {
  const ValueId nothing = writer_.literal({});
  switch (instruction.op) {
    case Op::Move:
      return inputs[0];
    case Op::Build:
      // A node with a hole can't be virtual, since a later Fill changes it.
      return std::ranges::count(inputs, nothing) > 0
                 ? writer_.build(path, instruction.value, inputs)
                 : writer_.node(path, instruction.value, inputs);
    case Op::Lookup:
      return writer_.table_entry(path, instruction.value, inputs);
    case Op::Add:
    case Op::Subtract:
      return writer_.index_arithmetic(path, instruction.op, inputs[0], inputs[1]);
    case Op::Slice: {
      const auto [list, from, to] = writer_.range(path, inputs[0], inputs[1], inputs[2]);
      return writer_.slice(list, from, to);
    }
    case Op::Length:
      if (const Value& list = writer_.at(inputs[0]); list.form == Value::Form::Slice)
        return writer_.index_arithmetic(path, Op::Subtract, list.parts[2], list.parts[1]);
      break;
    case Op::Element: {
      const auto [list, index, unused] = writer_.range(path, inputs[0], inputs[1], inputs[1]);
      inputs = {list, index};
      break;
    }
    case Op::Join:
      for (auto piece = inputs.begin(); piece != inputs.end(); piece += 3) {
        const Value& list = writer_.at(piece[0]);
        if (piece[1] == nothing || list.form != Value::Form::Slice) continue;
        if (piece[2] == nothing) {
          std::ranges::copy(list.parts, piece);
        } else {
          std::ranges::copy(writer_.range(path, piece[0], piece[1], piece[2]), piece);
        }
      }
      break;
    default:
      break;
  }
  return writer_.compute(path, instruction.op, instruction.value, inputs,
                         result_type(instruction.op));
}

Specialiser::Paths Specialiser::apply_primitive(Path path, std::uint32_t index,
                                                const std::vector<ValueId>& inputs) {
  const Primitive& primitive = *program_.primitives[index];
  const std::vector<ValueId> operands(inputs.begin(), inputs.begin() + primitive.operand_count());
  const bool is_test = primitive.gives == Primitive::Gives::Truth;
  if (primitive.behaviour != Primitive::Behaviour::Arithmetic) {
    const Type type = is_test ? writer_.type_of(path, inputs[operands.size()]) |
                                    writer_.type_of(path, inputs.back())
                              : Type::any_term;
    path.result = writer_.compute(path, Op::Primitive, index, inputs, type | Type::zero);
    if (is_test) writer_.last_instruction(path).bailout = flow::no_block;  // It allocates nothing.
    if (primitive.behaviour == Primitive::Behaviour::Effect) path.bailout = flow::no_block;
    return {std::move(path)};
  }
  for (const ValueId operand : operands)
    writer_.require_type(path, operand, arm::Expectations::small);
  if (!is_test) {
    path.result = writer_.compute(path, Op::Arithmetic, index, operands, Type::small);
    return {std::move(path)};
  }
  flow::Exit test{flow::Exit::Form::IfHolds, index, writer_.operands(path, operands)};
  Paths outcomes;
  for (const ValueId truth : std::span(inputs).last(2)) {
    outcomes.push_back(writer_.branch(path));
    outcomes.back().result = truth;
    test.edges.push_back({outcomes.back().block});
  }
  writer_.leave(path, std::move(test));
  return outcomes;
}

Type Specialiser::result_type(Op op) {
  switch (op) {
    case Op::Cached:
      return Type(Type::any_term) | Type::zero;
    case Op::Join:
      return Type::list;
    case Op::CacheSlot:
    case Op::Length:
    case Op::Minimum:
    case Op::Scale:
    case Op::Quotient:
      return Type::small;
    default:
      return Type::any_term;
  }
}

}  // namespace trsc::speculate
