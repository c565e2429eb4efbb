#include "backends/emit/fast_functions.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "backends/emit/blocks.h"
#include "backends/emit/instructions.h"
#include "backends/emit/registers.h"
#include "backends/emit/types.h"

namespace trsc::emit {
namespace {

using flow::Op;

class FastFunctionWriter : public BlockWriter {
 public:
  using BlockWriter::BlockWriter;

 private:
  void bail_out_if(const std::string& failure, const flow::Instruction& instruction) {
    line(fmt::format("if ({}) goto {};", failure, label(instruction.bailout)));
  }

  /// A bailout may come with the nursery full.
  bool is_cold() const {
    return function_.blocks[current_block()].exit.form == flow::Exit::Form::BailOut;
  }

  void write_join(const flow::Instruction& join, const Texts& in) {
    const auto is_element = [&](std::size_t piece) {
      return join.inputs[3 * piece + 1] == flow::Operand{};
    };
    if (in.size() != 6 || is_element(0) == is_element(1) ||
        join.inputs[is_element(0) ? 3 : 0].is_literal())
      return line(statement(names_, join));
    const Texts arguments = is_element(0) ? Texts{in[3], in[4], in[5], in[0], "1"}
                                          : Texts{in[0], in[1], in[2], in[3], "0"};
    line(fmt::format("{} = {};", name_of(join.result),
                     call("rtrs_inline_extend", {"m"}, arguments)));
    line(fmt::format("if (!{}) {}", name_of(join.result), statement(names_, join)));
  }

  void write_instruction(const flow::Instruction& each) override {
    const Texts in = words(names_, each.inputs);
    const auto compute = [&](const std::string& function, Texts arguments) {
      arguments.push_back("&" + name_of(each.result));
      bail_out_if(fmt::format("RTRS_UNLIKELY(!{})", call(function, {}, arguments)), each);
    };
    switch (each.op) {
      case Op::Wrap:
        return compute("rtrs_wrap", {in[0], names_.kind(each.value)});
      case Op::Arithmetic:
        return compute(fmt::format("rtrs_small_{}", names_.program().primitives[each.value]->name),
                       in);
      case Op::CallFast:
        line(fmt::format("{} = {};", name_of(each.result),
                         call(names_.fast_function(each.value), {"m"}, in)));
        return bail_out_if(fmt::format("RTRS_UNLIKELY(!{})", name_of(each.result)), each);
      case Op::CheckType:
        return bail_out_if("!" + has_type(names_, each.value, in[0]), each);
      case Op::CheckHeap:
      case Op::Poll:
        return bail_out_if("rtrs_heap_is_full(m)", each);
      case Op::CheckStack:
        return bail_out_if("rtrs_c_stack_is_full(m)", each);
      case Op::CheckMemo:
        return bail_out_if(fmt::format("RTRS_UNLIKELY(m->memo_credit[{}] > 0)", each.value), each);
      case Op::CheckOriginal:
        return bail_out_if(call("RTRS_IS_REPLACED", {"m"}, {names_.symbol(each.value)}), each);
      case Op::Fill:
        return line(fmt::format("*RTRS_HOLE({}, {}) = {};", in[0], in[1], in[2]));
      case Op::Slice:
        if (is_cold()) return line(statement(names_, each));
        return line(
            fmt::format("{} = {};", name_of(each.result), call("rtrs_inline_slice", {"m"}, in)));
      case Op::Join:
        return write_join(each, in);
      default:
        line(builds_node(each) ? new_node(names_, each, true) : statement(names_, each));
    }
  }

  Condition test(const flow::Exit& exit) const override {
    if (exit.form != flow::Exit::Form::IfEqual || names_.program().has_suspensions())
      return BlockWriter::test(exit);
    return Condition::of(call("rtrs_strict_equal", {"m"}, words(names_, exit.inputs)));
  }

  void write_last_exit(const flow::Exit& exit) override {
    const Texts in = words(names_, exit.inputs);
    if (exit.form == flow::Exit::Form::Return) {
      line(fmt::format("return {};", in[0]));
    } else if (exit.form == flow::Exit::Form::TailCall) {
      line(fmt::format("return {};", call(names_.fast_function(exit.value), {"m"}, in)));
    } else if (exit.form == flow::Exit::Form::Unreachable) {
      line("RTRS_UNREACHABLE();");
    } else if (function_.is_leaf) {
      line("return rtrs_give_up();");
    } else {
      std::string stores;
      for (std::size_t slot = 0; slot + 1 < in.size(); ++slot)
        stores += fmt::format("m->sp[{}] = {}; ", slot, in[in.size() - 1 - slot]);
      line(fmt::format("{}return rtrs_bail_out(m, {}, {});", stores, in[0], in.size() - 1));
    }
  }
};

}  // namespace

std::string fast_functions_text(const Names& names) {
  const flow::Program& program = names.program();
  if (program.fast_functions.empty()) return "";
  std::string declarations;
  std::string definitions;
  std::set<std::uint32_t> called_early;  // By the functions that are written so far.
  for (const auto& [index, function] : program.fast_functions) {
    const std::string head =
        "RTRS_FAST_FUNCTION " + names.fast_function(index) + parameters(function);
    if (called_early.contains(index)) declarations += head + ";\n";
    const std::string body = FastFunctionWriter(names, index, function).write();
    definitions += fmt::format("\n{}{} {{\n{}{}}}\n", title(program, function), head,
                               declare_registers(function.arity, body), body);
    for (const flow::Block& block : function.blocks) {
      for (const flow::Instruction& each : block.instructions) {
        if (each.op == Op::CallFast) called_early.insert(each.value);
      }
      if (block.exit.form == flow::Exit::Form::TailCall) called_early.insert(block.exit.value);
    }
  }
  return "\n#ifdef RTRS_HAS_FAST_CODE\n" + declarations + definitions + "#endif\n";
}

}  // namespace trsc::emit
