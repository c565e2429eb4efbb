#include "backends/emit/instructions.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <stdexcept>

#include "backends/emit/types.h"

namespace trsc::emit {
namespace {

using flow::Op;

std::string join(const flow::Instruction& instruction, const Texts& pieces) {
  std::string text = fmt::format("{{ rtrs_word p[{}];", std::max<std::size_t>(pieces.size(), 1));
  if (pieces.empty()) text += " p[0] = 0;";
  for (std::size_t i = 0; i < pieces.size(); ++i) text += fmt::format(" p[{}] = {};", i, pieces[i]);
  return text + fmt::format(" {} = rtrs_list_join(m, {}, p); }}", name_of(instruction.result),
                            pieces.size() / 3);
}

std::string expression(const Names& names, const flow::Instruction& instruction, const Texts& in) {
  const flow::Program& program = names.program();
  const std::uint32_t value = instruction.value;
  // Those that need no names. A pattern takes the inputs, and then the value.
  static const std::map<Op, const char*> patterns = {
      {Op::Cached, "RTRS_CACHED(m, {})"},
      {Op::Cache, "RTRS_CACHE(m, {})"},
      {Op::Fill, "RTRS_FILL(m, {})"},
      {Op::Length, "RTRS_LIST_LENGTH({})"},
      {Op::Element, "RTRS_LIST_AT(m, {})"},
      {Op::Slice, "rtrs_list_slice(m, {})"},
      {Op::Add, "RTRS_ADD({})"},
      {Op::Subtract, "RTRS_SUBTRACT({})"},
      {Op::Minimum, "RTRS_MINIMUM({})"},
      {Op::Lower, "RTRS_LOWER({})"},
      {Op::Prefetch, "RTRS_PREFETCH({})"},
      {Op::Choose, "rtrs_choose({})"},
      {Op::Move, "{}"},
      {Op::Poll, "RTRS_POLL(m)"},
      {Op::SetConstant, "rtrs_set_constant(m, {1}, {0})"},
      {Op::Scale, "RTRS_SCALE({}, {})"},
      {Op::Store, "sp[{1}] = {0}"},
      {Op::Load, "sp[{1}]"},
      {Op::TakeField, "m->result_fields[{1}]"},
      {Op::GiveField, "m->result_fields[{1}] = {0}"},
  };
  switch (instruction.op) {
    case Op::Build:
      return packed_term(names, program.layouts.kind_of(value), in);
    case Op::BuildStuck:
      return call("rtrs_make", {"m", names.symbol(value)}, in);
    case Op::CallLeaf:
      return call(names.leaf_function(value), {"m"}, in);
    case Op::Primitive:
      return call(names.primitive(value), {"m"}, in);
    case Op::Lookup:
    case Op::TableEntry:
      return table_entry(names, value, in, instruction.op == Op::TableEntry);
    case Op::CacheSlot:
      return cache_slot(names, value, in);
    case Op::Quotient: {
      const auto stride = arm::Stride::decode(value);
      return call("RTRS_QUOTIENT", in, {names.kind(stride.kind), std::to_string(stride.length)});
    }
    case Op::Raise:
      return call("RTRS_RAISE", {"m", names.kind(value)}, in);
    case Op::CheckChain:
      return call("RTRS_CHECK_CHAIN", {"m", names.symbol(value)}, in);
    case Op::Expect:
      return call("RTRS_EXPECT", {"m"}, {has_type(names, value, in[0])});
    case Op::Field:
      return fmt::format("RTRS_NODE({})[{}]", in[0], value + 1);
    case Op::Unwrap:
      return packed_field(names, value, in[0], 0);
    case Op::Holds:
      return "(rtrs_word)" +
             call(fmt::format("rtrs_small_{}", program.primitives[value]->name), {}, in);
    case Op::Same:
      return in[0] + " == " + in[1];
    default:
      return fmt::format(fmt::runtime(patterns.at(instruction.op)), joined(in, ", "), value);
  }
}

}  // namespace

std::string node_stores(const Names& names, const flow::Instruction& build, bool clears_holes) {
  std::string text = fmt::format("p[0] = {};", header(names, build.value));
  for (std::size_t i = 0; i < build.inputs.size(); ++i) {
    if (clears_holes || build.inputs[i] != flow::Operand{})
      text += fmt::format(" p[{}] = {};", i + 1, word(names, build.inputs[i]));
  }
  return text + fmt::format(" {} = (rtrs_word)p;", name_of(build.result));
}

std::string new_node(const Names& names, const flow::Instruction& build, bool clears_holes) {
  const std::size_t arity = build.inputs.size();
  const bool stores_all = clears_holes || std::ranges::count(build.inputs, flow::Operand{}) == 0;
  if (!stores_all || arity > widest_helper) {
    return fmt::format("{{ rtrs_word *p = m->hp; m->hp = p + {}; {} }}", arity + 1,
                       node_stores(names, build, clears_holes));
  }
  return call(fmt::format("RTRS_NEW{}", arity), {name_of(build.result), names.symbol(build.value)},
              words(names, build.inputs)) +
         ";";
}

std::string statement(const Names& names, const flow::Instruction& instruction) {
  const Texts inputs = words(names, instruction.inputs);
  if (instruction.op == Op::Join) return join(instruction, inputs);
  const std::string value = expression(names, instruction, inputs) + ";";
  if (instruction.result == flow::no_register) return value;
  const std::string result = name_of(instruction.result);
  if ((instruction.op == Op::Lookup || instruction.op == Op::TableEntry) &&
      names.program().functions[instruction.value].table->has_constants)
    return fmt::format("{0} = {1} {0} = RTRS_TABLE_TERM(m, {0});", result, value);
  return result + " = " + value;
}

Condition condition(const Names& names, const flow::Exit& exit) {
  using Form = flow::Exit::Form;
  const Texts in = words(names, exit.inputs);
  // C compilers warn of comparing a thing with itself.
  const bool is_same = in.size() == 2 && in[0] == in[1];
  switch (exit.form) {
    case Form::IfSame:
      if (is_same) return Condition::constant(true);
      return exit.value != 0 ? Condition::same(in[0], in[1]).unlikely()
                             : Condition::same(in[0], in[1]);
    case Form::IfEqual:
      return is_same ? Condition::constant(true) : Condition::of(call("RTRS_EQUAL", {"m"}, in));
    case Form::IfLess:
      if (is_same) return Condition::constant(false);
      return {in[0] + " < " + in[1], in[0] + " >= " + in[1]};
    case Form::IfList:
      if (exit.inputs[0].is_literal()) return Condition::constant(false);
      return Condition::of(call("RTRS_IS_LIST", {}, in));
    case Form::IfRangesEqual:
      return Condition::of(call("rtrs_ranges_equal", {"m"}, in));
    case Form::IfHolds:
      return Condition::of(
          call(fmt::format("rtrs_small_{}", names.program().primitives[exit.value]->name), {}, in));
    default:
      throw std::logic_error("an exit is no test");
  }
}

}  // namespace trsc::emit
