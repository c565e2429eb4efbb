#include <algorithm>
#include <map>
#include <span>

#include "backends/bytecode/writer.h"
#include "flow/operations.h"

namespace trsc::bytecode {
namespace {

using flow::Op;
using ExitForm = flow::Exit::Form;

rtrs_instruction instruction_for(Op op) {
  static const std::map<Op, rtrs_instruction> all = {{Op::Move, RTRS_DO_MOVE},
                                                     {Op::Build, RTRS_DO_BUILD},
                                                     {Op::BuildStuck, RTRS_DO_BUILD},
                                                     {Op::Call, RTRS_DO_CALL},
                                                     {Op::CallLeaf, RTRS_DO_CALL_LEAF},
                                                     {Op::Primitive, RTRS_DO_PRIMITIVE},
                                                     {Op::Lookup, RTRS_DO_LOOK_UP},
                                                     {Op::CacheSlot, RTRS_DO_CACHE_SLOT},
                                                     {Op::Cached, RTRS_DO_CACHED},
                                                     {Op::Cache, RTRS_DO_CACHE},
                                                     {Op::SetConstant, RTRS_DO_SET_CONSTANT},
                                                     {Op::Fill, RTRS_DO_FILL},
                                                     {Op::Length, RTRS_DO_LENGTH},
                                                     {Op::Element, RTRS_DO_ELEMENT},
                                                     {Op::Slice, RTRS_DO_SLICE},
                                                     {Op::Join, RTRS_DO_JOIN},
                                                     {Op::Add, RTRS_DO_ADD},
                                                     {Op::Subtract, RTRS_DO_SUBTRACT},
                                                     {Op::Minimum, RTRS_DO_MINIMUM},
                                                     {Op::Scale, RTRS_DO_SCALE},
                                                     {Op::Quotient, RTRS_DO_QUOTIENT},
                                                     {Op::Lower, RTRS_DO_LOWER},
                                                     {Op::Raise, RTRS_DO_RAISE},
                                                     {Op::CheckChain, RTRS_DO_CHECK_CHAIN},
                                                     {Op::LookUpMemo, RTRS_DO_LOOK_UP_MEMO},
                                                     {Op::SafePoint, RTRS_DO_SAFE_POINT},
                                                     {Op::Poll, RTRS_DO_POLL},
                                                     {Op::Store, RTRS_DO_STORE},
                                                     {Op::Load, RTRS_DO_LOAD},
                                                     {Op::Redirect, RTRS_DO_REDIRECT}};
  return all.at(op);
}

rtrs_instruction instruction_for(ExitForm form) {
  static const std::map<ExitForm, rtrs_instruction> all = {
      {ExitForm::Return, RTRS_DO_RETURN},
      {ExitForm::TailCall, RTRS_DO_TAIL_CALL},
      {ExitForm::Jump, RTRS_DO_JUMP},
      {ExitForm::Select, RTRS_DO_SELECT},
      {ExitForm::IfSame, RTRS_DO_IF_SAME},
      {ExitForm::IfEqual, RTRS_DO_IF_EQUAL},
      {ExitForm::IfLess, RTRS_DO_IF_LESS},
      {ExitForm::IfList, RTRS_DO_IF_LIST},
      {ExitForm::IfRangesEqual, RTRS_DO_IF_RANGES_EQUAL}};
  return all.at(form);
}

void write_ranges(Writer& out, const std::vector<arm::Range>& ranges) {
  out.number(ranges.size());
  for (const arm::Range range : ranges) {
    out.number(range.kind);
    out.number(range.bits);
  }
}

void write_declaration(Writer& out, const flow::Function& function) {
  const bool is_borrowed = out.is_borrowed[function.symbol];
  out.symbol(function.symbol);
  out.number((function.is_leaf ? RTRS_FUNCTION_LEAF : 0) |
             (function.is_loop ? RTRS_FUNCTION_LOOP : 0) |
             (is_borrowed ? RTRS_FUNCTION_BORROWED : 0));
  out.number(function.arity);
  if (function.table) {
    write_ranges(out, function.table->arguments);
    for (const unsigned entry : function.table->entries) out.operand(flow::table_operand(entry));
  } else {
    write_ranges(out, {});
  }
  if (is_borrowed) return;
  write_ranges(out, function.cached_arguments);
  out.number(function.register_count);
}

void write_inputs(Writer& out, const std::vector<flow::Operand>& inputs) {
  out.number(inputs.size());
  for (const flow::Operand input : inputs) out.operand(input);
}

void write_instruction(Writer& out, const flow::Function& function, const flow::Instruction& each) {
  // A patch's function is itself what replaces the compiled one.
  if (each.op == Op::Redirect && out.form == RTRS_PATCH) return;
  const flow::OperationInfo& info = flow::info_of(each.op);
  const arm::Stride stride = arm::Stride::decode(each.value);
  out.number(instruction_for(each.op));
  if (info.has_result) out.number(each.result);
  if (info.value == flow::Meaning::Symbol) {
    out.symbol(each.value);
  } else {
    out.number(each.op == Op::Quotient ? stride.kind : each.value);
  }
  write_inputs(out, each.inputs);
  if (each.op == Op::Call) out.number(each.frame.size());
  if (each.op == Op::Quotient) out.number(stride.length);
  if (each.op == Op::LookUpMemo) out.number(function.memo_account.value());
}

void write_case(Writer& out, const flow::Edge& edge) {
  out.symbol(edge.symbol);
  out.number(edge.target);
  out.number(edge.defines.size() - std::ranges::count(edge.defines, flow::no_register));
  for (std::size_t i = 0; i < edge.defines.size(); ++i) {
    if (edge.defines[i] == flow::no_register) continue;
    out.number(i);
    out.number(edge.defines[i]);
  }
}

void write_exit(Writer& out, const flow::Exit& exit) {
  const std::span<const flow::Edge> edges = exit.edges;
  const bool is_select = exit.form == ExitForm::Select;
  out.number(instruction_for(exit.form));
  out.number(edges.empty() ? exit.value : is_select ? edges.back().target : edges[0].target);
  write_inputs(out, exit.inputs);
  if (is_select) {
    out.number(edges.size() - 1);
    for (const flow::Edge& edge : edges.first(edges.size() - 1)) write_case(out, edge);
  } else if (exit.form == ExitForm::Jump) {
    for (const flow::Register each : edges[0].defines) out.number(each);
  } else if (!edges.empty()) {
    out.number(edges[1].target);
  }
}

}  // namespace

void write_functions(Writer& out) {
  const flow::Program& program = out.program;
  out.number(program.primitives.size());
  for (const arm::Primitive* primitive : program.primitives) out.text(primitive->name);
  out.number(program.memo_account_count);
  out.number(program.functions.size());
  for (const flow::Function& function : program.functions) write_declaration(out, function);
  for (const flow::Function& function : program.functions) {
    if (out.is_borrowed[function.symbol]) continue;
    out.number(function.blocks.size());
    for (const flow::Block& block : function.blocks) {
      for (const flow::Instruction& each : block.instructions)
        write_instruction(out, function, each);
      write_exit(out, block.exit);
    }
  }
}

}  // namespace trsc::bytecode
