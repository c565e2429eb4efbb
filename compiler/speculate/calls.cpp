// The specialiser's calls and returns.
#include <algorithm>
#include <utility>

#include "speculate/specialiser.h"

namespace trsc::speculate {
namespace {

constexpr std::size_t cost_below_call = 4;
constexpr std::size_t deepest_inlining = 12;

Operand unboxed_word(SymbolId symbol) { return {Operand::Form::Unboxed, symbol}; }

}  // namespace

void ResultType::add(const ResultType& other) {
  boxed = boxed | other.boxed;
  unboxed_fields.resize(std::max(unboxed_fields.size(), other.unboxed_fields.size()));
  for (std::size_t i = 0; i < other.unboxed_fields.size(); ++i)
    unboxed_fields[i] = unboxed_fields[i] | other.unboxed_fields[i];
}

Specialiser::Paths Specialiser::call(const Activation& caller, Path path, std::uint32_t index,
                                     const std::vector<ValueId>& arguments,
                                     const Continuation& next) {
  const flow::Function& callee = program_.functions[index];
  // Only the big loop looks up memoised results, so it takes the calls for as long as that pays.
  if (callee.memo_account && callee.component != caller.function.component)
    writer_.perform(path, Op::CheckMemo, *callee.memo_account);
  if (index != root_.index && looks_for_replacement(caller.function, callee))
    writer_.perform(path, Op::CheckOriginal, callee.symbol);
  if (index == root_.index && next.is_tail) {
    repeat_loop(root_, path, 0, arguments);
    return {};
  }
  const std::vector<bool>& leaves = surroundings_.plans[index].leaf_blocks;
  const bool is_inlined = should_inline(caller, index);
  const bool has_leaves = !leaves.empty() && !next.is_tail && caller.only_blocks == nullptr &&
                          writer_.size() < surroundings_.size_limit;
  if (!is_inlined && !has_leaves) return call_fast(std::move(path), index, arguments, next);

  if (!callee.is_rare) ++out_.report[is_inlined ? Pass::Inline : Pass::LeafCases];
  const std::vector<ValueId> callers_registers = path.registers;
  Activation inlined{index, callee, &caller, next, is_inlined ? nullptr : &leaves};
  run(inlined, std::move(path), arguments);
  if (!inlined.declined.empty()) {
    for (Path& each : inlined.declined) each.registers.clear();
    for (Path& each : call_fast(writer_.merge(std::move(inlined.declined)), index, arguments, next))
      inlined.returned.push_back(std::move(each));
  }
  for (Path& each : inlined.returned) each.registers = callers_registers;
  return std::move(inlined.returned);
}

bool Specialiser::should_inline(const Activation& caller, std::uint32_t callee) const {
  const FunctionPlan& plan = surroundings_.plans[callee];
  std::size_t depth = 0;
  std::size_t copies = 0;
  for (const Activation* outer = &caller; outer != nullptr; outer = outer->caller, ++depth)
    copies += outer->index == callee ? 1 : 0;
  if (callee == root_.index && copies == 1 && plan.is_worth_unrolling &&
      plan.own_call_count * plan.cost <= surroundings_.size_limit && caller.only_blocks == nullptr)
    return true;
  return plan.is_worth_inlining && copies == 0 && depth < deepest_inlining &&
         (plan.cost <= cost_below_call || writer_.size() + plan.cost <= surroundings_.size_limit);
}

void Specialiser::require_arguments(Path& path, const flow::Function& callee,
                                    const std::vector<ValueId>& arguments) {
  for (std::size_t i = 0; i < callee.arity; ++i)
    writer_.require_type(path, arguments[i], callee.argument_types.value()[i]);
}

Specialiser::Paths Specialiser::call_fast(Path path, std::uint32_t index,
                                          const std::vector<ValueId>& arguments,
                                          const Continuation& next) {
  const flow::Function& callee = program_.functions[index];
  if (!surroundings_.plans[index].has_fast_version) {
    path.result = writer_.compute(path, Op::CallLeaf, index, arguments, Type::any_term);
    writer_.forget_fields(path);
    return {std::move(path)};
  }
  require_arguments(path, callee, arguments);
  if (!callee.is_leaf) writer_.perform(path, Op::CheckStack, 0);
  const ResultType type = surroundings_.result_of(index);
  const bool is_taken_as_is =
      type.unboxed_fields.empty() ||
      surroundings_.plans[index].unboxed == surroundings_.plans[root_.index].unboxed;
  if (next.is_tail && is_taken_as_is) {
    writer_.leave(path, {flow::Exit::Form::TailCall, index, writer_.operands(path, arguments)});
    out_.result.add(type);
    return {};
  }
  const bool is_boxed = type.unboxed_fields.empty();
  const ValueId result =
      writer_.compute(path, Op::CallFast, index, arguments, is_boxed ? type.boxed : Type::any_term);
  writer_.forget_fields(path);
  // A leaf function leaves no frames, so if it fails the big loop makes the whole call again.
  if (!callee.is_leaf) {
    path.bailout = writer_.new_bailout(path, result, next.frames);
    writer_.last_instruction(path).bailout = path.bailout;
  }
  return take_result(std::move(path), result, index, type);
}

Specialiser::Paths Specialiser::take_result(Path path, ValueId result, std::uint32_t callee,
                                            const ResultType& type) {
  Paths paths;
  if (!type.boxed.is_empty() && !type.unboxed_fields.empty()) {
    paths.push_back(writer_.branch(path));
    Path unboxed = writer_.branch(path);
    const Operand mark = unboxed_word(*surroundings_.plans[callee].unboxed);
    writer_.leave(path, {flow::Exit::Form::IfSame,
                         0,
                         {writer_.at(result).operand, mark},
                         {{unboxed.block}, {paths[0].block}}});
    path = std::move(unboxed);
  } else if (!type.boxed.is_empty()) {
    paths.push_back(path);
  }
  for (Path& boxed : paths) boxed.facts[boxed.result = result] = type.boxed;
  if (type.unboxed_fields.empty()) return paths;
  std::vector<ValueId> fields;
  for (const Type& field : type.unboxed_fields) {
    fields.push_back(
        writer_.compute(path, Op::TakeField, static_cast<std::uint32_t>(fields.size()), {}, field));
  }
  path.result = writer_.node(path, *surroundings_.plans[callee].unboxed, fields);
  paths.push_back(std::move(path));
  return paths;
}

void Specialiser::write_return(Path& path, ValueId result) {
  const Value& value = writer_.at(result);
  ResultType type;
  Operand word;
  if (value.form == Value::Form::Node && value.index == surroundings_.plans[root_.index].unboxed &&
      !path.computed.contains(result)) {
    // Nothing may fail once a field is given, as a bailout may box the last call's fields.
    writer_.operands(path, value.parts);
    for (std::uint32_t i = 0; i < value.parts.size(); ++i) {
      writer_.perform(path, Op::GiveField, i, {value.parts[i]});
      type.unboxed_fields.push_back(writer_.type_of(path, value.parts[i]));
    }
    word = unboxed_word(value.index);
    ++out_.report[Pass::UnboxedResults];
  } else {
    word = writer_.operand(path, result);
    type.boxed = writer_.type_of(path, result);
  }
  out_.result.add(type);
  writer_.leave(path, {flow::Exit::Form::Return, 0, {word}});
}

}  // namespace trsc::speculate
