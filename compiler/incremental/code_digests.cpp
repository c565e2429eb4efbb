#include "incremental/code_digests.h"

#include <map>

#include "flow/operations.h"
#include "rtrs/program.h"

namespace trsc::incremental {
namespace {

using flow::Op;
using flow::Operand;
using flow::SymbolId;

std::vector<Digest> digest_constants(const flow::Program& program,
                                     const std::vector<SymbolId>& stored) {
  std::vector<Digest> digests;
  Digester value;
  for (const unsigned code : program.constant_code) {
    const unsigned operation = code & 7;
    const unsigned operand = code >> 3;
    value.add(operation);
    if (operation == RTRS_OP_END) {
      digests.push_back(std::exchange(value, {}).finish());
    } else if (operation == RTRS_OP_BUILD || operation == RTRS_OP_APPLY) {
      value.add(stored[operand - RTRS_FIRST_SYMBOL]);
    } else if (operation == RTRS_OP_INTEGER || operation == RTRS_OP_STRING) {
      value.add(program.texts[operand]);
    } else if (operation == RTRS_OP_CONSTANT) {
      value.add(digests[operand]);
    } else {
      value.add(operand);
    }
  }
  return digests;
}

class FunctionDigester {
 public:
  FunctionDigester(const flow::Program& program, const std::vector<SymbolId>& stored,
                   const std::vector<Digest>& constants)
      : program_(program), stored_(stored), constants_(constants) {}

  void add(const flow::Function& function) {
    add_heading(function);
    out_.add(function.blocks.size());
    for_each_instruction(function, [&](const flow::Instruction& each) {
      if (each.op == Op::CallLeaf)
        out_.add(looks_for_replacement(function, program_.functions[each.value]) ? 1 : 0);
    });
    for (const flow::Block& block : function.blocks) {
      out_.add(block.instructions.size());
      for (const flow::Instruction& each : block.instructions) add(each);
      add(block.exit);
    }
  }

  Digest finish() {
    slots_.clear();
    return std::exchange(out_, {}).finish();
  }

 private:
  /// What a call relies on.
  void add_heading(const flow::Function& function) {
    out_.add(stored_[function.symbol]).add(function.arity);
    for (const bool flag : {function.is_leaf, function.is_loop, function.is_replaceable})
      out_.add(flag ? 1 : 0);
  }

  void add_ranges(const std::vector<arm::Range>& ranges) {
    for (const arm::Range range : ranges) out_.add(range.kind).add(range.bits);
  }

  void add_table(std::uint32_t function) {
    const auto [entry, is_new] = tables_.try_emplace(function);
    if (is_new) {
      const flow::Table& table = program_.functions[function].table.value();
      const Digester outer = std::exchange(out_, {});
      add_ranges(table.arguments);
      for (const unsigned each : table.entries) add(flow::table_operand(each));
      entry->second = std::exchange(out_, outer).finish();
    }
    out_.add(entry->second);
  }

  /// Code fills the other constants itself, so they are told apart only within a function.
  void add_constant(std::size_t index) {
    out_.add(
        index < constants_.size() ? 0 : slots_.try_emplace(index, slots_.size() + 1).first->second);
    if (index < constants_.size()) out_.add(constants_[index]);
  }

  void add(Operand operand) {
    out_.add(static_cast<unsigned>(operand.form));
    if (operand.form == Operand::Form::Constant) {
      add_constant(static_cast<std::size_t>(operand.value));
    } else if (const std::optional<SymbolId> symbol = operand.plain_constant()) {
      out_.add(static_cast<std::uint64_t>(
          RTRS_IMMEDIATE(RTRS_CONSTANT_KIND, RTRS_FIRST_SYMBOL + stored_[*symbol])));
    } else {
      out_.add(static_cast<std::uint64_t>(operand.value));
    }
  }

  void add_use(const flow::OperationInfo& info, std::uint32_t value,
               const std::vector<Operand>& inputs) {
    out_.add(info.name).add(inputs.size());
    for (const Operand input : inputs) add(input);
    if (info.value == flow::Meaning::Symbol) out_.add(stored_[value]);
    if (info.value == flow::Meaning::Function) add_heading(program_.functions[value]);
    if (info.value == flow::Meaning::Primitive) out_.add(program_.primitives[value]->name);
  }

  void add(const flow::Instruction& each) {
    const flow::OperationInfo& info = flow::info_of(each.op);
    add_use(info, each.value, each.inputs);
    out_.add(each.result).add(each.frame.size());
    if (each.op == Op::Lookup) add_table(each.value);
    if (each.op == Op::CacheSlot) add_ranges(program_.functions[each.value].cached_arguments);
    if (each.op == Op::SetConstant) {
      add_constant(each.value);
    } else if (info.value == flow::Meaning::Number && each.op != Op::LookUpMemo) {
      out_.add(each.value);
    }
  }

  void add(const flow::Exit& exit) {
    add_use(flow::info_of(exit.form), exit.value, exit.inputs);
    out_.add(exit.edges.size());
    for (const flow::Edge& edge : exit.edges) {
      out_.add(edge.target).add(edge.defines.size());
      for (const flow::Register each : edge.defines) out_.add(each);
      if (exit.form == flow::Exit::Form::Select && &edge != &exit.edges.back())
        out_.add(stored_[edge.symbol]);
    }
  }

  const flow::Program& program_;
  const std::vector<SymbolId>& stored_;
  const std::vector<Digest>& constants_;
  Digester out_;
  std::map<std::size_t, std::size_t> slots_;
  std::map<std::uint32_t, Digest> tables_;
};

}  // namespace

CodeDigests::CodeDigests(const flow::Program& program, const std::vector<SymbolId>& stored)
    : constants(digest_constants(program, stored)), functions(stored.size()) {
  FunctionDigester digester(program, stored, constants);
  for (const flow::Function& function : program.functions) {
    digester.add(function);  // A loop comes just before its function.
    if (!function.is_loop) functions[function.symbol] = digester.finish();
  }
}

}  // namespace trsc::incremental
