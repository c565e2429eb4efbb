// Decides what to inline and unbox before any fast code is written, callees first. Costs are about
// the number of instructions on the usual ways; blocks for stuck calls and rare tests count for
// nothing.
#include "speculate/plan.h"

#include <algorithm>
#include <map>
#include <numeric>

#include "rtrs/program.h"

namespace trsc::speculate {
namespace {

using flow::Block;
using flow::BlockId;
using flow::Exit;
using flow::Function;
using flow::Instruction;
using flow::Op;

constexpr std::size_t cost_of_call = 4;
constexpr std::size_t largest_inlined = 120;
constexpr std::size_t largest_inlined_loop = 40;
constexpr std::size_t largest_inlined_once = 250;
constexpr std::size_t largest_leaf = 10;
constexpr std::size_t most_leaf_tests = 2;
constexpr std::size_t widest_leaf_test = 7;
constexpr std::size_t most_unrolled = 150;
constexpr std::size_t most_unrolled_in_all = 600;
constexpr std::size_t no_leaf = SIZE_MAX / 2;

bool is_call(const Instruction& each) { return each.op == Op::Call || each.op == Op::CallLeaf; }

/// Calls `action` with the index of each function that a function calls, and whether it ends there.
template <class Action>
void for_each_call(const Function& function, const Action& action) {
  for (const Block& block : function.blocks) {
    for (const Instruction& each : block.instructions) {
      if (is_call(each)) action(each.value, false);
    }
    if (block.exit.form == Exit::Form::TailCall) action(block.exit.value, true);
  }
}

bool loops(const Function& function) {
  for (BlockId i = 0; i < function.blocks.size(); ++i) {
    for (const flow::Edge& edge : function.blocks[i].exit.edges) {
      if (edge.target <= i) return true;
    }
  }
  return false;
}

class Planner {
 public:
  Planner(const flow::Program& program, const Passes& disabled)
      : program_(program), disabled_(disabled), plans_(program.functions.size()) {}

  std::vector<FunctionPlan> plan() {
    for (std::uint32_t i = 0; i < plans_.size(); ++i) note_calls(i);
    for (std::uint32_t i = 0; i < plans_.size(); ++i) {
      if (program_.functions[i].argument_types) choose_inlining(program_.functions[i], plans_[i]);
    }
    limit_unrolling();
    if (!disabled_.contains(Pass::UnboxedResults)) choose_unboxing();
    return std::move(plans_);
  }

 private:
  void note_calls(std::uint32_t caller) {
    const Function& function = program_.functions[caller];
    FunctionPlan& plan = plans_[caller];
    plan.is_recursive = loops(function);
    for_each_call(function, [&](std::uint32_t index, bool /*is_tail*/) {
      const Function& callee = program_.functions[index];
      // A loop repeats the calls of its first copy.
      if (!function.is_loop) ++plans_[index].call_count;
      plan.is_recursive = plan.is_recursive || callee.component == function.component;
      if (callee.symbol == function.symbol && !callee.is_loop) ++plan.own_call_count;
    });
  }

  std::size_t cost_of_calling(std::uint32_t callee) const {
    if (program_.functions[callee].is_rare) return 0;
    return plans_[callee].is_worth_inlining ? plans_[callee].cost : cost_of_call;
  }

  std::size_t cost_of(const Block& block) const {
    if (is_stuck(block)) return 0;
    std::size_t cost = 0;
    for (const Instruction& each : block.instructions) {
      if (is_call(each)) {
        cost += cost_of_calling(each.value);
      } else if (!is_bookkeeping(each)) {
        cost += 1 + (each.op == Op::Build ? each.inputs.size() / 2 : 0);
      }
    }
    const Exit& exit = block.exit;
    if (exit.form == Exit::Form::TailCall) return cost + cost_of_calling(exit.value);
    return cost + (exit.edges.empty() || is_rare_test(exit) ? 0 : exit.edges.size() - 1);
  }

  static bool is_rare_test(const Exit& exit) {
    return exit.form == Exit::Form::IfSame && exit.value != 0;
  }

  /// Functions on packed words alone are as quick as they can be. One that builds a node must not
  /// be called as it is, since it may break the types of fields that its caller relies on.
  bool gains_by_speculation(const Function& leaf) const {
    bool gains = !leaf.only_moves_words;
    for_each_instruction(leaf, [&](const Instruction& each) {
      gains = gains || (each.op == Op::CallLeaf && plans_[each.value].has_fast_version);
    });
    return gains;
  }

  void choose_inlining(const Function& function, FunctionPlan& plan) const {
    plan.is_opened.resize(function.arity);
    const auto note_opened = [&](flow::Operand operand) {
      if (operand.is_register() && operand.as_register() < function.arity)
        plan.is_opened[operand.as_register()] = true;
    };
    for (const Block& block : function.blocks) {
      plan.cost += cost_of(block);
      if (block.exit.form == Exit::Form::Select || block.exit.form == Exit::Form::IfList)
        note_opened(block.exit.inputs[0]);
      for (const Instruction& each : block.instructions) {
        for (std::size_t i = 0; is_call(each) && i < plans_[each.value].is_opened.size(); ++i) {
          if (plans_[each.value].is_worth_inlining && plans_[each.value].is_opened[i])
            note_opened(each.inputs[i]);
        }
      }
    }
    plan.has_fast_version = !function.is_leaf || gains_by_speculation(function);
    // A loop gets a fast version of its own anyway, and its rounds outweigh a call.
    const std::size_t largest = loops(function) || function.is_loop ? largest_inlined_loop
                                : plan.call_count == 1              ? largest_inlined_once
                                                                    : largest_inlined;
    const bool may_inline = !disabled_.contains(Pass::Inline);
    plan.is_worth_inlining = (may_inline || function.is_rare) && plan.own_call_count == 0 &&
                             plan.cost <= largest && !function.table &&
                             function.cached_arguments.empty();
    plan.is_worth_unrolling = may_inline && plan.own_call_count * plan.cost <= most_unrolled;
    if (!plan.is_worth_inlining && !function.is_leaf && !disabled_.contains(Pass::LeafCases))
      plan.leaf_blocks = leaf_blocks(function);
  }

  /// A program may have hundreds of small recursive functions. Unrolling saves each a call, which
  /// counts most in the smallest, so those get the budget.
  void limit_unrolling() {
    std::multimap<std::size_t, FunctionPlan*> by_growth;
    for (FunctionPlan& plan : plans_) {
      if (plan.is_worth_unrolling) by_growth.emplace(plan.own_call_count * plan.cost, &plan);
    }
    std::size_t total = 0;
    for (const auto& [growth, plan] : by_growth) {
      total += growth;
      plan->is_worth_unrolling = total <= most_unrolled_in_all;
    }
  }

  /// For each block, the cost of all that follows it; no_leaf if that takes a frame or a loop.
  std::vector<std::size_t> costs_to_return(const Function& function) const {
    std::vector<std::size_t> costs(function.blocks.size(), no_leaf);
    for (std::size_t i = costs.size(); i-- > 0;) {
      const Block& block = function.blocks[i];
      if (std::ranges::count(block.instructions, Op::Call, &Instruction::op) > 0) continue;
      if (block.exit.form == Exit::Form::TailCall &&
          program_.functions[block.exit.value].component == function.component)
        continue;
      std::size_t rest = 0;
      for (const flow::Edge& edge : block.exit.edges) {
        const std::size_t next = costs[edge.target];
        rest = is_rare_test(block.exit) ? std::max(rest, next) : std::min(rest + next, no_leaf);
      }
      costs[i] = std::min(cost_of(block) + rest, no_leaf);
    }
    return costs;
  }

  /// Whether it costs so little that the callee may do it again.
  bool is_cheap_test(const Block& block) const {
    const auto is_cheap = [&](const Instruction& each) {
      return is_bookkeeping(each) || each.op == Op::Move ||
             (each.op == Op::Primitive &&
              program_.primitives[each.value]->behaviour == arm::Primitive::Behaviour::Arithmetic &&
              program_.primitives[each.value]->gives == arm::Primitive::Gives::Truth);
    };
    return (block.exit.form == Exit::Form::Select || block.exit.form == Exit::Form::IfSame) &&
           block.exit.edges.size() <= widest_leaf_test &&
           std::ranges::all_of(block.instructions, is_cheap);
  }

  std::vector<bool> leaf_blocks(const Function& function) const {
    const std::vector<std::size_t> costs = costs_to_return(function);
    std::vector<bool> chosen(function.blocks.size());
    const auto choose_all = [&](const auto& self, BlockId block) -> void {
      if (chosen[block]) return;
      chosen[block] = true;
      for (const flow::Edge& edge : function.blocks[block].exit.edges) self(self, edge.target);
    };
    const auto search = [&](const auto& self, BlockId id, std::size_t tests) -> bool {
      const Block& block = function.blocks[id];
      if (is_stuck(block)) return false;
      if (costs[id] <= largest_leaf) {
        choose_all(choose_all, id);
        return true;
      }
      if (tests == most_leaf_tests || !is_cheap_test(block)) return false;
      // A comparison's first edge is for the operands that are no small integers.
      const bool is_rare = is_rare_test(block.exit);
      bool found = false;
      for (const flow::Edge& edge : std::span(block.exit.edges).subspan(is_rare ? 1 : 0))
        found = (edge.target > id && self(self, edge.target, tests + (is_rare ? 0 : 1))) || found;
      chosen[id] = chosen[id] || found;
      return found;
    };
    if (!search(search, 0, 0)) return {};
    return chosen;
  }

  /// The constructors that a call's result is taken apart as, at once and for their fields alone.
  std::vector<flow::SymbolId> opened_as(const Function& caller, const Block& block,
                                        const Instruction& call) const {
    const Exit& exit = block.exit;
    const auto after = std::span(block.instructions).subspan(&call - block.instructions.data() + 1);
    if (exit.form != Exit::Form::Select || exit.inputs[0] != flow::Operand::in(call.result) ||
        !std::ranges::all_of(after, is_bookkeeping))
      return {};
    std::vector<flow::SymbolId> symbols;
    for (const flow::Edge& edge : exit.edges) {
      if (!edge.defines.empty() && edge.defines.size() <= RTRS_MOST_RESULT_FIELDS &&
          program_.layouts.kind_of(edge.symbol) == 0 &&
          std::ranges::count(caller.blocks[edge.target].live, call.result) == 0)
        symbols.push_back(edge.symbol);
    }
    return symbols;
  }

  /// Each family of functions that end by calling each other unboxes what most calls open.
  void choose_unboxing() {
    std::vector<std::uint32_t> parents(plans_.size());
    std::iota(parents.begin(), parents.end(), 0);
    const auto family = [&](std::uint32_t member) {
      while (parents[member] != member) member = parents[member] = parents[parents[member]];
      return member;
    };
    for (std::uint32_t caller = 0; caller < plans_.size(); ++caller) {
      for_each_call(program_.functions[caller], [&](std::uint32_t callee, bool is_tail) {
        if (is_tail) parents[family(callee)] = family(caller);
      });
    }
    std::vector<std::size_t> calls(plans_.size());
    std::vector<std::map<flow::SymbolId, std::size_t>> votes(plans_.size());
    for (const Function& caller : program_.functions) {
      if (!caller.argument_types) continue;
      for (const Block& block : caller.blocks) {
        for (const Instruction& each : block.instructions) {
          if (each.op != Op::Call) continue;
          ++calls[family(each.value)];
          for (const flow::SymbolId symbol : opened_as(caller, block, each))
            ++votes[family(each.value)][symbol];
        }
      }
    }
    for (std::uint32_t i = 0; i < plans_.size(); ++i) {
      const auto& own = votes[family(i)];
      const auto best =
          std::ranges::max_element(own, {}, [](const auto& vote) { return vote.second; });
      if (best != own.end() && 2 * best->second >= calls[family(i)])
        plans_[i].unboxed = best->first;
    }
  }

  const flow::Program& program_;
  const Passes& disabled_;
  std::vector<FunctionPlan> plans_;
};

}  // namespace

std::vector<FunctionPlan> plan_functions(const flow::Program& program, const Passes& disabled) {
  return Planner(program, disabled).plan();
}

bool is_bookkeeping(const Instruction& instruction) {
  const Op op = instruction.op;
  return op == Op::Store || op == Op::Load || op == Op::SafePoint || op == Op::Poll ||
         op == Op::LookUpMemo || op == Op::Redirect;
}

bool is_stuck(const Block& block) {
  return block.exit.form == Exit::Form::Return &&
         std::ranges::count(block.instructions, Op::BuildStuck, &Instruction::op) > 0;
}

}  // namespace trsc::speculate
