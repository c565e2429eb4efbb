// The specialiser's loops: a function that calls itself last, or a search for a list's division.
#include <algorithm>
#include <set>
#include <utility>

#include "speculate/specialiser.h"

namespace trsc::speculate {
namespace {

constexpr std::size_t most_versions = 4;
constexpr std::size_t most_carried_words = 10;

/// The registers that may change between two rounds of the loop at a block; nothing if it is no
/// loop's head.
std::optional<std::vector<Register>> carried_registers(const flow::Function& function,
                                                       BlockId head) {
  std::optional<std::vector<Register>> carried;
  std::set<Register> assigned;
  for (const flow::Block& block : std::span(function.blocks).subspan(head)) {
    // Registers that are no arguments are dead at a function's start.
    for (const flow::Instruction& each : block.instructions) {
      if (head > 0 && !is_bookkeeping(each)) assigned.insert(each.result);
    }
    for (const flow::Edge& edge : block.exit.edges) {
      if (edge.target != head) continue;
      assigned.insert(edge.defines.begin(), edge.defines.end());
      std::ranges::set_intersection(function.blocks[head].live, assigned,
                                    std::back_inserter(carried.emplace()));
    }
  }
  return carried;
}

}  // namespace

bool Specialiser::enter_loop(Activation& activation, Path& path, BlockId head) {
  const flow::Function& function = activation.function;
  const auto carried = carried_registers(function, head);
  if (!carried) return false;
  if (head == 0) require_arguments(path, function, path.registers);
  std::vector<ValueId> values;
  for (const Register each : function.blocks[head].live) {
    // What stays the same is built or loaded once, and not in each round.
    if (std::ranges::binary_search(*carried, each)) {
      values.push_back(path.registers[each]);
    } else if (writer_.at(path.registers[each]).form != Value::Form::Slice) {
      writer_.operand(path, path.registers[each]);
    }
  }
  activation.loops[head] = {path, *carried};
  jump_to_version(activation, path, head, values, false);
  return true;
}

void Specialiser::repeat_loop(Activation& activation, Path& path, BlockId head,
                              const std::vector<ValueId>& values) {
  jump_to_version(activation, path, head, values, true);
}

Specialiser::Shape Specialiser::shape_of(const Activation& activation, const Path& path,
                                         BlockId head, const std::vector<ValueId>& values) const {
  const Loop& loop = activation.loops.at(head);
  const FunctionPlan& plan = surroundings_.plans[activation.index];
  const Shape plain(values.size());
  Shape shape = plain;
  std::size_t words = values.size();
  for (std::size_t i = 0; head == 0 && i < values.size(); ++i) {
    if (path.computed.contains(values[i]) || !plan.is_opened[loop.carried[i]]) continue;
    const Value& value = writer_.at(values[i]);
    if (!value.allocates() || words + value.parts.size() - 1 > most_carried_words) continue;
    if (value.form == Value::Form::Node && program_.layouts.kind_of(value.index) != 0) continue;
    words += value.parts.size() - 1;
    shape[i] = {value.form, value.index};
  }
  const bool has_room = !surroundings_.disabled.contains(Pass::LoopVersions) &&
                        loop.versions.size() < most_versions &&
                        writer_.size() + plan.cost <= most_versions * surroundings_.size_limit;
  return has_room || loop.versions.contains(shape) ? shape : plain;
}

Specialiser::Loop::Version& Specialiser::version_for(Activation& activation, BlockId head,
                                                     const Shape& shape) {
  Loop& loop = activation.loops.at(head);
  const auto [entry, is_new] = loop.versions.try_emplace(shape);
  Loop::Version& version = entry->second;
  if (!is_new) return version;
  loop.unwritten.push_back(&version);
  if (shape != Shape(shape.size())) ++out_.report[Pass::LoopVersions];
  version.head = writer_.new_block();
  const auto carry = [&](flow::TypeId expected, const Type& type) {
    version.types.push_back(expected);
    return version.registers.emplace_back(writer_.new_register(type));
  };
  const auto carry_typed = [&](flow::TypeId expected) {
    return carry(expected, writer_.expected(expected));
  };
  constexpr flow::TypeId any = arm::Expectations::any;
  for (std::size_t i = 0; i < shape.size(); ++i) {
    const auto [form, symbol] = shape[i];
    if (form == Value::Form::Slice) {
      const ValueId list = carry(any, Type::list);
      const ValueId from = carry(any, Type::small);
      version.values.push_back(writer_.slice(list, from, carry(any, Type::small)));
    } else if (form == Value::Form::Node) {
      std::vector<ValueId> fields;
      while (fields.size() < program_.signature.symbols[symbol].arity)
        fields.push_back(carry_typed(program_.expectations.field(symbol, fields.size())));
      version.values.push_back(writer_.node(loop.entrance, symbol, fields));
    } else if (head == 0) {
      version.values.push_back(
          carry_typed(activation.function.argument_types.value()[loop.carried[i]]));
    } else {
      // Within a body, a register may stand for a call that has not been made yet.
      version.values.push_back(carry(any, Type(Type::any_term) | Type::zero));
    }
  }
  return version;
}

// A loop must look for interrupts, unless it goes down a term and so comes to an end.
void Specialiser::jump_to_version(Activation& activation, Path& path, BlockId head,
                                  const std::vector<ValueId>& values, bool polls) {
  const Shape shape = shape_of(activation, path, head, values);
  Loop::Version& version = version_for(activation, head, shape);
  std::vector<ValueId> words;
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (shape[i].first != Value::Form::Operand) {
      std::ranges::copy(writer_.at(values[i]).parts, std::back_inserter(words));
    } else {
      words.push_back(values[i]);
    }
  }
  for (std::size_t i = 0; i < words.size(); ++i) {
    writer_.require_type(path, words[i], version.types[i]);
    if (!version.shrinking && writer_.is_inside(words[i], version.registers[i]))
      version.shrinking = i;
  }
  writer_.operands(path, words);
  if (polls && !(version.shrinking && writer_.is_inside(words[*version.shrinking],
                                                        version.registers[*version.shrinking])))
    writer_.perform(path, Op::Poll, 0);
  writer_.jump(path, version.head, version.registers, words);
}

Path Specialiser::start_round(const Activation& activation, BlockId head,
                              const Loop::Version& version) {
  const Loop& loop = activation.loops.at(head);
  Path path = loop.entrance;
  path.block = version.head;
  for (std::size_t i = 0; i < loop.carried.size(); ++i)
    path.registers[loop.carried[i]] = version.values[i];
  if (!activation.next.has_frames) return path;
  const flow::Instruction& point = activation.function.blocks[head].instructions[0];
  std::vector<Register> saved;
  for (const Operand each : point.inputs) saved.push_back(each.as_register());
  path.bailout = writer_.new_bailout(
      path, writer_.literal({}),
      frames_with(activation, path, saved, {Operand::Form::ReturnAddress, point.return_address}));
  return path;
}

}  // namespace trsc::speculate
