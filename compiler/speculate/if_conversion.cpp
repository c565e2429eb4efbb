#include "speculate/if_conversion.h"

#include <algorithm>
#include <map>
#include <optional>
#include <utility>

namespace trsc::speculate {
namespace {

using flow::Block;
using flow::BlockId;
using flow::Exit;
using flow::Instruction;
using flow::Op;
using flow::Operand;

/// Two ways into the next round that differ only in one word.
struct Descent {
  std::vector<Instruction> instructions;  ///< What both do, and the loads of the two words.
  Exit jump;                              ///< As the first way takes it.
  std::size_t position = 0;               ///< Of that word among the jump's inputs.
  Operand other;                          ///< What the second way has there.
};

std::optional<Descent> as_descent(const Block& a, const Block& b, BlockId test) {
  if (a.exit.form != Exit::Form::Jump || b.exit.form != Exit::Form::Jump ||
      a.exit.edges[0].target > test || a.exit.edges[0].target != b.exit.edges[0].target ||
      a.exit.edges[0].defines != b.exit.edges[0].defines ||
      a.instructions.size() != b.instructions.size())
    return std::nullopt;
  std::map<flow::Register, flow::Register> twins;
  const auto are_twins = [&](Operand x, Operand y) {
    const bool is_local = x.is_register() && twins.contains(x.as_register());
    return (is_local ? Operand::in(twins.at(x.as_register())) : x) == y;
  };
  Descent descent{.jump = a.exit};
  for (std::size_t i = 0; i < a.instructions.size(); ++i) {
    const Instruction& x = a.instructions[i];
    const Instruction& y = b.instructions[i];
    const bool is_harmless =
        x.op == Op::Field || x.op == Op::Arithmetic || x.op == Op::CheckType || x.op == Op::Poll;
    if (!is_harmless || x.op != y.op || x.bailout != y.bailout ||
        !std::ranges::equal(x.inputs, y.inputs, are_twins))
      return std::nullopt;
    descent.instructions.push_back(x);
    if (x.value == y.value) {
      if (x.result != flow::no_register) twins[x.result] = y.result;
    } else if (x.op == Op::Field && x.inputs == y.inputs) {
      descent.instructions.push_back(y);
    } else {
      return std::nullopt;
    }
  }
  std::size_t differences = 0;
  for (std::size_t i = 0; i < a.exit.inputs.size(); ++i) {
    if (are_twins(a.exit.inputs[i], b.exit.inputs[i])) continue;
    descent.position = i;
    descent.other = b.exit.inputs[i];
    ++differences;
  }
  const bool is_computed = std::ranges::none_of(
      twins, [&](const auto& pair) { return Operand::in(pair.second) == descent.other; });
  return differences == 1 && is_computed ? std::optional(descent) : std::nullopt;
}

class Converter {
 public:
  Converter(const flow::Program& program, flow::FastFunction& function)
      : program_(program),
        function_(function),
        blocks_(function.blocks),
        entrances_(blocks_.size()) {
    for (const Block& block : blocks_) {
      for (const flow::Edge& edge : block.exit.edges) ++entrances_[edge.target];
    }
  }

  bool convert(BlockId id) {
    const Exit test = blocks_[id].exit;
    // The test must teach nothing about types, which either way could rely on.
    const auto gives_first = [&](const Instruction& each) {
      return each.op == Op::Arithmetic && Operand::in(each.result) == test.inputs[0];
    };
    if (test.form != Exit::Form::IfHolds &&
        !(test.form == Exit::Form::IfSame && test.inputs[1].form == Operand::Form::Small &&
          std::ranges::any_of(blocks_[id].instructions, gives_first)))
      return false;
    const BlockId holds = test.edges[0].target;
    const BlockId fails = test.edges[1].target;
    if (entrances_[holds] != 1 || entrances_[fails] != 1) return false;
    if (const auto descent = as_descent(blocks_[holds], blocks_[fails], id)) {
      blocks_[holds] = chosen(test, *descent);
      blocks_[id].exit = {Exit::Form::Jump, 0, {}, {{holds}}};
      return true;
    }
    const auto [greater, equal] = other_outcomes(test, blocks_[fails]);
    if (greater == flow::no_block || entrances_[greater] != 1) return false;
    const auto descent = as_descent(blocks_[holds], blocks_[greater], id);
    if (!descent) return false;
    blocks_[holds] = chosen(test, *descent);
    blocks_[id].exit = {Exit::Form::IfSame, 1, test.inputs, {{equal}, {holds}}};
    return true;
  }

 private:
  /// If one test is "less" and the next tells "greater" from "equal": where those two lead.
  std::pair<BlockId, BlockId> other_outcomes(const Exit& less, const Block& next) const {
    const Exit& test = next.exit;
    if (less.form == Exit::Form::IfHolds &&
        program_.primitives[less.value] == rules::find_primitive(rules::Builtin::int_lt) &&
        next.instructions.empty() && test.edges.size() == 2) {
      const bool is_swapped = test.inputs == std::vector{less.inputs[1], less.inputs[0]};
      if (test.form == Exit::Form::IfHolds && test.value == less.value && is_swapped)
        return {test.edges[0].target, test.edges[1].target};
      if (test.form == Exit::Form::IfSame && (is_swapped || test.inputs == less.inputs))
        return {test.edges[1].target, test.edges[0].target};
    }
    return {flow::no_block, flow::no_block};
  }

  Block chosen(const Exit& test, Descent descent) {
    const flow::Register holds = function_.register_count++;
    const flow::Register next = function_.register_count++;
    const bool is_same = test.form == Exit::Form::IfSame;
    const Operand first = std::exchange(descent.jump.inputs[descent.position], Operand::in(next));
    descent.instructions.push_back(
        {is_same ? Op::Same : Op::Holds, holds, is_same ? 0 : test.value, test.inputs});
    descent.instructions.push_back(
        {Op::Choose, next, 0, {Operand::in(holds), first, descent.other}});
    return {std::move(descent.instructions), std::move(descent.jump)};
  }

  const flow::Program& program_;
  flow::FastFunction& function_;
  std::vector<Block>& blocks_;
  std::vector<unsigned> entrances_;
};

}  // namespace

std::size_t convert_descents(const flow::Program& program, flow::FastFunction& function) {
  Converter converter(program, function);
  std::size_t converted = 0;
  for (BlockId i = 0; i < function.blocks.size(); ++i) converted += converter.convert(i) ? 1 : 0;
  return converted;
}

}  // namespace trsc::speculate
