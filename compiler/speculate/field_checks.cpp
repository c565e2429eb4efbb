#include "speculate/field_checks.h"

#include <map>
#include <optional>
#include <utility>

#include "speculate/literals.h"

namespace trsc::speculate {
namespace {

using flow::Op;

/// What some registers hold, as long as the heap has no misfit. After one, no check matters.
using KnownTypes = std::map<flow::Register, Type>;

class FieldChecker {
 public:
  FieldChecker(const flow::Program& program, flow::Function& function)
      : program_(program), function_(function), at_start_(function.blocks.size()) {}

  void check() {
    for (flow::BlockId i = 0; i < function_.blocks.size(); ++i) {
      flow::Block& block = function_.blocks[i];
      known_ = std::move(at_start_[i]).value_or(KnownTypes{});
      for (flow::Instruction& each : std::exchange(block.instructions, {})) {
        check(each, block.instructions);
        block.instructions.push_back(std::move(each));
      }
      for (const flow::Edge& edge : block.exit.edges) pass_on(block.exit, edge);
    }
  }

 private:
  void check(const flow::Instruction& each, std::vector<flow::Instruction>& out) {
    const arm::Expectations& expected = program_.expectations;
    const auto expect = [&](flow::Operand field, flow::TypeId type) {
      if (field == flow::Operand{} || type_of(field).is_within(expected.types[type])) return;
      if (type != arm::Expectations::any)
        out.push_back({Op::Expect, flow::no_register, type, {field}});
    };
    if (each.op == Op::Fill && function_.argument_types)
      expect(each.inputs[2], expected.results.at(function_.symbol));
    for (std::size_t i = 0; each.op == Op::Build && i < each.inputs.size(); ++i)
      expect(each.inputs[i], expected.field(each.value, i));
    // Loops come back to a poll with other values. Where there is a return address, a field may
    // outlive the misfit that it was read from, or come by a bailout from a node that was never
    // built.
    if (each.op == Op::Poll || each.return_address != 0) known_.clear();
    if (each.op != Op::Load) known_.erase(each.result);
    if (each.op == Op::Build && program_.layouts.kind_of(each.value) == 0)
      known_[each.result] = Type::headed_by(each.value);
  }

  Type type_of(flow::Operand operand) const {
    if (!operand.is_register()) return type_of_literal(program_, operand);
    const auto found = known_.find(operand.as_register());
    return found == known_.end() ? Type::any_term : found->second;
  }

  void pass_on(const flow::Exit& exit, const flow::Edge& edge) {
    KnownTypes along = known_;
    for (std::size_t i = 0; i < edge.defines.size(); ++i) {
      const bool is_field = exit.form == flow::Exit::Form::Select;
      along[edge.defines[i]] =
          program_.expectations.types[is_field ? program_.expectations.field(edge.symbol, i)
                                               : arm::Expectations::any];
    }
    std::optional<KnownTypes>& next = at_start_[edge.target];
    if (!next) next = along;
    std::erase_if(*next, [&](const auto& entry) {
      return !along.contains(entry.first) || along.at(entry.first) != entry.second;
    });
  }

  const flow::Program& program_;
  flow::Function& function_;
  std::vector<std::optional<KnownTypes>> at_start_;
  KnownTypes known_;
};

}  // namespace

void expect_fields(flow::Program& program) {
  if (program.expectations.fields.empty()) return;
  for (flow::Function& function : program.functions) FieldChecker(program, function).check();
}

}  // namespace trsc::speculate
