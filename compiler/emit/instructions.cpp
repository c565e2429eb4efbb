#include "emit/instructions.h"

#include <fmt/core.h>

#include <stdexcept>

#include "emit/words.h"
#include "flow/description.h"

namespace trsc::emit {
namespace {

using flow::Op;
using Texts = std::vector<std::string>;

std::string call(const std::string& callee, Texts leading, const Texts& inputs) {
  leading.insert(leading.end(), inputs.begin(), inputs.end());
  return callee + "(" + joined(leading, ", ") + ")";
}

std::string node(const flow::Program& program, const flow::Function& function,
                 const flow::Instruction& build, const Texts& fields) {
  const std::size_t size = fields.size() + 1;
  std::string text = function.plain
                         ? fmt::format("{{ rtrs_word *p = RTRS_ALLOCATE(m, {});", size)
                         : fmt::format("{{ rtrs_word *p = m->hp; m->hp = hp = p + {};", size);
  text += fmt::format(" p[0] = {};", header(program, build.value));
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (function.hole.empty() || build.inputs[i] != flow::Operand{})
      text += fmt::format(" p[{}] = {};", i + 1, fields[i]);
  }
  return text + fmt::format(" {} = (rtrs_word)p; }}", name_of(build.result));
}

std::string join(const flow::Instruction& instruction, const Texts& pieces) {
  std::string text = fmt::format("{{ rtrs_word p[{}];", std::max<std::size_t>(pieces.size(), 1));
  if (pieces.empty()) text += " p[0] = 0;";
  for (std::size_t i = 0; i < pieces.size(); ++i) text += fmt::format(" p[{}] = {};", i, pieces[i]);
  return text + fmt::format(" {} = rtrs_list_join(m, {}, p); }}", name_of(instruction.result),
                            pieces.size() / 3);
}

std::string expression(const flow::Program& program, const flow::Instruction& instruction,
                       const Texts& in) {
  const std::uint32_t value = instruction.value;
  const std::string number = std::to_string(value);
  const std::string symbol = std::to_string(flow::runtime_symbol(value));
  switch (instruction.op) {
    case Op::Move:
      return in[0];
    case Op::Build: {
      const unsigned kind = program.layouts.kind_of(value);
      return packed_term(program.layouts.at(kind), kind, in);
    }
    case Op::BuildStuck:
      return call("rtrs_make", {"m", symbol}, in);
    case Op::CallPlain:
      return call(plain_function_name(value), {"m"}, in);
    case Op::Primitive:
      return call("RTRS_FAST_" + program.primitives[value].name, {"m"}, in);
    case Op::Lookup:
      return table_entry(program.functions[value].table.value(), table_name(value), in);
    case Op::CacheSlot:
      return cache_slot(program.functions[value], in);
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
      return call("RTRS_QUOTIENT", in,
                  {std::to_string(stride.kind), std::to_string(stride.length)});
    }
    case Op::Lower:
      return call("RTRS_LOWER", {}, in);
    case Op::Raise:
      return call("RTRS_RAISE", {"m", number}, in);
    case Op::CheckChain:
      return call("RTRS_CHECK_CHAIN", {"m", symbol}, in);
    case Op::Poll:
      return "RTRS_POLL(m)";
    case Op::Store:
      return fmt::format("sp[{}] = {}", value, in[0]);
    case Op::Load:
      return fmt::format("sp[{}]", value);
    default:
      throw std::logic_error("an instruction is no C expression");
  }
}

}  // namespace

std::string plain_function_name(std::uint32_t function) {
  return fmt::format("trsc_f{}", function);
}
std::string table_name(std::uint32_t function) { return fmt::format("trsc_table{}", function); }

std::string statement(const flow::Program& program, const flow::Function& function,
                      const flow::Instruction& instruction) {
  const Texts inputs = words(instruction.inputs);
  if (instruction.op == Op::Fill && !function.hole.empty())
    return fmt::format("*RTRS_HOLE({}, {}) = {};", inputs[0], inputs[1], inputs[2]);
  if (instruction.op == Op::Join) return join(instruction, inputs);
  if (instruction.op == Op::Build && program.layouts.kind_of(instruction.value) == 0) {
    return node(program, function, instruction, inputs);
  }
  const std::string value = expression(program, instruction, inputs) + ";";
  if (instruction.result == flow::no_register) return value;
  const std::string result = name_of(instruction.result);
  if (instruction.op == Op::Lookup && program.functions[instruction.value].table->has_constants)
    return fmt::format("{0} = {1} {0} = RTRS_TABLE_TERM(m, {0});", result, value);
  return result + " = " + value;
}

std::string condition(const flow::Exit& exit) {
  using Form = flow::Exit::Form;
  const Texts in = words(exit.inputs);
  const bool is_literal = exit.inputs[0].form <= flow::Operand::Form::Small;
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
      return is_literal ? "0" : call("RTRS_IS_LIST", {}, in);
    case Form::IfRangesEqual:
      return call("rtrs_ranges_equal", {"m"}, in);
    default:
      throw std::logic_error("an exit is no test");
  }
}

}  // namespace trsc::emit
