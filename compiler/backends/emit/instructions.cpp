#include "backends/emit/instructions.h"

#include <fmt/core.h>

#include <algorithm>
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
  const std::string number = std::to_string(value);
  switch (instruction.op) {
    case Op::Move:
      return in[0];
    case Op::Build:
      return packed_term(names, program.layouts.kind_of(value), in);
    case Op::BuildStuck:
      return call("rtrs_make", {"m", names.symbol(value)}, in);
    case Op::CallLeaf:
      return call(names.leaf_function(value), {"m"}, in);
    case Op::Primitive:
      return call(fmt::format("RTRS_FAST_{}", program.primitives[value]->name), {"m"}, in);
    case Op::Lookup:
    case Op::TableEntry:
      return table_entry(names, value, in, instruction.op == Op::TableEntry);
    case Op::CacheSlot:
      return cache_slot(names, value, in);
    case Op::Cached:
      return call("RTRS_CACHED", {"m"}, in);
    case Op::Cache:
      return call("RTRS_CACHE", {"m"}, in);
    case Op::SetConstant:
      return call("rtrs_set_constant", {"m", number}, in);
    case Op::Fill:
      return call("RTRS_FILL", {"m"}, in);
    case Op::Length:
      return call("RTRS_LIST_LENGTH", {}, in);
    case Op::Element:
      return call("RTRS_LIST_AT", {"m"}, in);
    case Op::Slice:
      return call("rtrs_list_slice", {"m"}, in);
    case Op::Add:
      return call("RTRS_ADD", {}, in);
    case Op::Subtract:
      return call("RTRS_SUBTRACT", {}, in);
    case Op::Minimum:
      return call("RTRS_MINIMUM", {}, in);
    case Op::Scale:
      return call("RTRS_SCALE", in, {number});
    case Op::Quotient: {
      const auto stride = arm::Stride::decode(value);
      return call("RTRS_QUOTIENT", in, {names.kind(stride.kind), std::to_string(stride.length)});
    }
    case Op::Lower:
      return call("RTRS_LOWER", {}, in);
    case Op::Raise:
      return call("RTRS_RAISE", {"m", names.kind(value)}, in);
    case Op::CheckChain:
      return call("RTRS_CHECK_CHAIN", {"m", names.symbol(value)}, in);
    case Op::Poll:
      return "RTRS_POLL(m)";
    case Op::Store:
      return fmt::format("sp[{}] = {}", value, in[0]);
    case Op::Load:
      return fmt::format("sp[{}]", value);
    case Op::Expect:
      return call("RTRS_EXPECT", {"m"}, {has_type(value, in[0])});
    case Op::Field:
      return fmt::format("RTRS_NODE({})[{}]", in[0], value + 1);
    case Op::Unwrap:
      return packed_field(names, value, in[0], 0);
    case Op::Prefetch:
      return call("RTRS_PREFETCH", {}, in);
    case Op::Holds:
      return "(rtrs_word)" +
             call(fmt::format("rtrs_small_{}", program.primitives[value]->name), {}, in);
    case Op::Same:
      return in[0] + " == " + in[1];
    case Op::Choose:
      return call("rtrs_choose", {}, in);
    case Op::TakeField:
      return fmt::format("m->result_fields[{}]", value);
    case Op::GiveField:
      return fmt::format("m->result_fields[{}] = {}", value, in[0]);
    default:
      throw std::logic_error("an instruction is no C expression");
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
  constexpr std::size_t widest_macro = 3;
  const std::size_t arity = build.inputs.size();
  const bool stores_all = clears_holes || std::ranges::count(build.inputs, flow::Operand{}) == 0;
  if (!stores_all || arity > widest_macro) {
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

std::string condition(const Names& names, const flow::Exit& exit) {
  using Form = flow::Exit::Form;
  const Texts in = words(names, exit.inputs);
  // C compilers warn of comparing a thing with itself.
  const bool is_same = in.size() == 2 && in[0] == in[1];
  switch (exit.form) {
    case Form::IfSame:
      if (is_same) return "1";
      return fmt::format(fmt::runtime(exit.value != 0 ? "RTRS_UNLIKELY({} == {})" : "{} == {}"),
                         in[0], in[1]);
    case Form::IfEqual:
      return is_same ? "1" : call("RTRS_EQUAL", {"m"}, in);
    case Form::IfLess:
      return is_same ? "0" : in[0] + " < " + in[1];
    case Form::IfList:
      return exit.inputs[0].is_literal() ? "0" : call("RTRS_IS_LIST", {}, in);
    case Form::IfRangesEqual:
      return call("rtrs_ranges_equal", {"m"}, in);
    case Form::IfHolds:
      return call(fmt::format("rtrs_small_{}", names.program().primitives[exit.value]->name), {},
                  in);
    default:
      throw std::logic_error("an exit is no test");
  }
}

}  // namespace trsc::emit
