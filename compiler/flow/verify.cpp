#include "flow/verify.h"

#include <fmt/format.h>

#include <map>
#include <stdexcept>

#include "flow/liveness.h"
#include "flow/operations.h"

namespace trsc::flow {
namespace {

struct Flaw : std::runtime_error {
  using std::runtime_error::runtime_error;
};

class Verifier {
 public:
  explicit Verifier(const Program& program) : program_(program) {
    for_each_instruction(program, [&](const Instruction& each) {
      if (each.return_address != 0)
        frame_sizes_[each.return_address] =
            each.frame.size() + (each.op == Op::Call ? 0 : each.inputs.size());
    });
  }

  void verify(const Function& function, std::uint32_t index, Home home) {
    function_ = &function;
    index_ = index;
    home_ = home;
    block_ = 0;
    require(!function.blocks.empty(), "it has no blocks");
    for (; block_ < function.blocks.size(); ++block_) {
      const Block& block = function.blocks[block_];
      for (const Instruction& each : block.instructions) verify(each);
      verify(block.exit);
    }
    verify_registers();
  }

 private:
  void require(bool holds, std::string_view flaw) const {
    if (holds) return;
    throw Flaw(fmt::format("block {} of {}'{}': {}", block_, home_ == in_fast ? "fast " : "",
                           program_.signature.symbols[function_->symbol].name, flaw));
  }

  void verify_register(Register each) const {
    require(each == no_register || each < function_->register_count, "a register is out of range");
  }

  void verify_use(const OperationInfo& info, std::uint32_t value,
                  const std::vector<Operand>& inputs) const {
    require((info.homes & home_) != 0,
            fmt::format("{} can't stand in this kind of function", info.name));
    auto count = static_cast<std::size_t>(info.input_count);
    if (info.value == Meaning::Function) {
      require(value < program_.functions.size(), "no such function");
      count = program_.functions[value].arity;
    } else if (info.value == Meaning::Symbol && info.input_count == OperationInfo::any_count) {
      count = program_.signature.symbols.at(value).arity;
    } else if (info.input_count == OperationInfo::any_count) {
      count = inputs.size();
    }
    require(inputs.size() == count, fmt::format("{} has {} inputs", info.name, inputs.size()));
    for (const Operand input : inputs) {
      if (input.is_register()) verify_register(input.as_register());
      require(input.form != Operand::Form::Constant || input.value < program_.constant_count,
              "no such constant");
    }
  }

  void verify_callee(std::uint32_t callee, bool is_leaf) const {
    require(program_.functions[callee].is_leaf == is_leaf, "a call is of the wrong kind");
    require(!is_leaf || home_ != in_leaf || callee < index_, "a leaf function calls a later one");
  }

  void verify(const Instruction& each) const {
    const OperationInfo& info = info_of(each.op);
    verify_use(info, each.value, each.inputs);
    verify_register(each.result);
    require((each.result != no_register) == info.has_result,
            fmt::format("{} has the wrong results", info.name));
    const bool bails_out = home_ == in_fast && info.can_bail_out;
    require((each.bailout != no_block) == bails_out,
            fmt::format("{} has the wrong bailout", info.name));
    require(!bails_out || (each.bailout < function_->blocks.size() &&
                           function_->blocks[each.bailout].exit.form == Exit::Form::BailOut),
            "a failure does not lead to a bailout");
    if (each.op == Op::Call || each.op == Op::CallLeaf)
      verify_callee(each.value, each.op == Op::CallLeaf);
    if (each.op == Op::CallFast || each.op == Op::TryFast)
      require(program_.fast_functions.contains(each.value), "a fast function is missing");
    if (each.op == Op::Build) verify_hole(each);
  }

  // A Fill checks its term against the type of the function's result, whichever field it fills.
  void verify_hole(const Instruction& build) const {
    const arm::Expectations& expected = program_.expectations;
    for (std::size_t i = 0; home_ == in_big_loop && i < build.inputs.size(); ++i) {
      const TypeId field = expected.field(build.value, i);
      require(build.inputs[i] != Operand{} || field == arm::Expectations::any ||
                  expected.types[expected.results.at(function_->symbol)].is_within(
                      expected.types[field]),
              "a hole's type does not take the function's result");
    }
  }

  void verify(const Exit& exit) const {
    verify_use(info_of(exit.form), exit.value, exit.inputs);
    for (const Edge& edge : exit.edges) verify(exit, edge);
    const bool ends = exit.form <= Exit::Form::TailCall || exit.form >= Exit::Form::BailOut;
    const std::size_t count = ends ? 0 : exit.form == Exit::Form::Jump ? 1 : 2;
    require(exit.form == Exit::Form::Select ? !exit.edges.empty() : exit.edges.size() == count,
            "an exit has the wrong edges");
    if (exit.form == Exit::Form::BailOut) verify_frames(exit.inputs);
    if (exit.form != Exit::Form::TailCall) return;
    verify_callee(exit.value, false);
    require(home_ != in_fast || program_.fast_functions.contains(exit.value),
            "a fast function is missing");
  }

  void verify(const Exit& exit, const Edge& edge) const {
    require(edge.target < function_->blocks.size(), "an edge leads nowhere");
    for (const Register each : edge.defines) verify_register(each);
    const bool is_case = exit.form == Exit::Form::Select && &edge != &exit.edges.back();
    const std::size_t count = is_case ? program_.signature.symbols.at(edge.symbol).arity
                              : exit.form == Exit::Form::Jump ? exit.inputs.size()
                                                              : 0;
    require(edge.defines.size() == count, "an edge sets the wrong registers");
    const std::vector<Instruction>& target = function_->blocks[edge.target].instructions;
    const auto first =
        std::ranges::find_if(target, [](const Instruction& each) { return each.op != Op::Resume; });
    require(home_ == in_fast || edge.target > block_ ||
                (first != target.end() && (first->op == Op::SafePoint || first->op == Op::Poll)),
            "a loop has no safe point");
  }

  void verify_frames(const std::vector<Operand>& inputs) const {
    require(!inputs.empty() && (inputs.size() == 1 || !function_->is_leaf),
            "a bailout has the wrong words");
    for (std::size_t end = inputs.size(); end > 1;) {
      const auto size = frame_sizes_.find(static_cast<std::uint32_t>(inputs[end - 1].value));
      require(inputs[end - 1].form == Operand::Form::ReturnAddress && size != frame_sizes_.end() &&
                  size->second + 1 < end,
              "a bailout's frame does not fit its return address");
      end -= size->second + 1;
    }
  }

  void verify_registers() {
    const std::vector<Registers> live_at_start = find_live_registers(*function_);
    block_ = 0;
    require(live_at_start[0].empty() || *live_at_start[0].rbegin() < function_->arity,
            "a register is used before it is set");
    for (; block_ < function_->blocks.size(); ++block_) {
      const Block& block = function_->blocks[block_];
      Registers live = live_before(block.exit, live_at_start);
      for (auto each = block.instructions.rbegin(); each != block.instructions.rend(); ++each) {
        require(each->op != Op::Call || live.size() == live.count(each->result),
                "a register lives across a call");
        step_back(*each, live_at_start, live);
      }
    }
  }

  const Program& program_;
  std::map<std::uint32_t, std::size_t> frame_sizes_;  // By return address.
  const Function* function_ = nullptr;
  std::uint32_t index_ = 0;
  Home home_ = in_leaf;
  BlockId block_ = 0;
};

}  // namespace

std::optional<std::string> verify(const Program& program) {
  try {
    Verifier verifier(program);
    for (std::uint32_t i = 0; i < program.functions.size(); ++i)
      verifier.verify(program.functions[i], i,
                      program.functions[i].is_leaf ? in_leaf : in_big_loop);
    for (const auto& [index, function] : program.fast_functions)
      verifier.verify(function, index, in_fast);
  } catch (const Flaw& flaw) {
    return flaw.what();
  }
  return std::nullopt;
}

}  // namespace trsc::flow
