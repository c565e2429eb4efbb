#include "speculate/speculate.h"

#include <algorithm>
#include <map>
#include <utility>

#include "rtrs/program.h"
#include "speculate/field_checks.h"
#include "speculate/if_conversion.h"
#include "speculate/specialiser.h"
#include "speculate/tidy.h"

namespace trsc::speculate {
namespace {

using flow::Exit;
using flow::Instruction;

constexpr std::size_t largest_function = 600;
constexpr std::size_t size_of_all_inlining = 3000;
constexpr std::size_t most_rounds = 8;

/// A loop does not set an argument that it never reads, so that must not be tested.
void forget_types_of_unused_arguments(flow::Function& function) {
  for (Register i = 0; function.argument_types && i < function.arity; ++i) {
    if (!std::ranges::binary_search(function.blocks[0].live, i))
      (*function.argument_types)[i] = arm::Expectations::any;
  }
}

class Speculation {
 public:
  Speculation(flow::Program& program, const Passes& disabled)
      : program_(program),
        surroundings_{
            program, disabled, plan_functions(program, disabled),
            [this](std::uint32_t function) { return result_of(function); },
            [this](std::uint32_t function, BlockId block) { return resumption(function, block); }},
        first_new_address_(RTRS_FIRST_RETURN + program.returns.size()) {}

  // A function that is not recursive soon leaves the work to one that is. So it gets a fast version
  // only if another one calls it.
  Report run() {
    std::vector<std::uint32_t> entries;
    std::size_t copies = 1;
    for (std::uint32_t i = 0; i < program_.functions.size(); ++i) {
      const FunctionPlan& plan = surroundings_.plans[i];
      if (plan.has_fast_version && plan.is_recursive && !program_.functions[i].is_leaf)
        entries.push_back(i);
      if (plan.has_fast_version && (plan.is_recursive || !plan.is_worth_inlining)) ++copies;
    }
    surroundings_.size_limit = std::min(largest_function, size_of_all_inlining / copies);
    for (const std::uint32_t function : entries) result_of(function);
    for (const std::uint32_t function : entries) install(function);
    for (const auto& [index, fast] : program_.fast_functions)
      add_entry(program_.functions[index], index);
    if (!program_.fast_functions.empty()) {
      expect_fields(program_);
    } else {
      program_.expectations.fields.clear();
    }
    return report_;
  }

 private:
  ResultType result_of(std::uint32_t function) {
    if (!done_.contains(function)) specialise_component(function);
    return done_.at(function).result;
  }

  /// Results start as nothing and grow until a round changes none. Then the code of that round
  /// relies only on what holds.
  void specialise_component(std::uint32_t member) {
    const std::vector<flow::Function>& all = program_.functions;
    std::uint32_t first = member;  // A component's functions are neighbours.
    std::uint32_t end = member + 1;
    while (first > 0 && all[first - 1].component == all[member].component) --first;
    while (end < all.size() && all[end].component == all[member].component) ++end;
    for (std::uint32_t i = first; i < end; ++i) done_[i];
    for (std::size_t round = 1, changes = 1; changes > 0; ++round) {
      changes = 0;
      for (std::uint32_t i = first; i < end; ++i) {
        Specialised next = Specialiser(surroundings_, i).specialise();
        next.result.add(done_.at(i).result);
        if (round == most_rounds) next.result.add(widest_result(i));
        if (next.result != done_.at(i).result && surroundings_.plans[i].is_recursive) ++changes;
        done_.at(i) = std::move(next);
      }
    }
  }

  ResultType widest_result(std::uint32_t function) const {
    const auto unboxed = surroundings_.plans[function].unboxed;
    const unsigned fields = unboxed ? program_.signature.symbols[*unboxed].arity : 0;
    return {Type::any_term, std::vector<Type>(fields, Type::any_term)};
  }

  /// The return address is provisional, since most of the code that asks for one is thrown away.
  Operand resumption(std::uint32_t function, BlockId block) {
    const auto found = std::ranges::find(resumptions_, std::pair(function, block));
    const auto number =
        static_cast<std::int64_t>(first_new_address_) + (found - resumptions_.begin());
    if (found == resumptions_.end()) resumptions_.emplace_back(function, block);
    return {Operand::Form::ReturnAddress, number};
  }

  std::uint32_t add_resumption(std::size_t provisional) {
    const auto [index, id] = resumptions_[provisional - first_new_address_];
    flow::Function& function = program_.functions[index];
    flow::Block& block = function.blocks[id];
    if (block.instructions.empty() || block.instructions[0].op != Op::Resume) {
      Instruction resume{.op = Op::Resume,
                         .return_address = program_.new_return_address(function),
                         .frame = block.frame};
      for (const Register each : block.live) resume.inputs.push_back(Operand::in(each));
      block.instructions.insert(block.instructions.begin(), std::move(resume));
    }
    return block.instructions[0].return_address;
  }

  /// Puts a fast function in the program, with those that it calls.
  void install(std::uint32_t index) {
    if (program_.fast_functions.contains(index)) return;
    Specialised& done = done_.at(index);
    flow::FastFunction& fast = program_.fast_functions[index] = std::move(done.function);
    fast.gives_unboxed = !done.result.unboxed_fields.empty();
    tidy(fast);
    if (!surroundings_.disabled.contains(Pass::Descents))
      report_[Pass::Descents] += convert_descents(program_, fast);
    tidy_blocks(fast);
    for (const auto& [pass, count] : done.report) report_[pass] += count;
    std::size_t built = 0;
    for (flow::Block& block : fast.blocks) {
      for (const Instruction& each : block.instructions) {
        if (each.op == Op::Build) built += 1 + each.inputs.size();
        if (each.op == Op::Slice || each.op == Op::Join) built += RTRS_LIST_WORDS;
        if (each.op == Op::CallFast) install(each.value);
      }
      if (block.exit.form == Exit::Form::TailCall) install(block.exit.value);
      if (block.exit.form != Exit::Form::BailOut) continue;
      longest_bailout_ = std::max(longest_bailout_, block.exit.inputs.size());
      for (Operand& word : block.exit.inputs) {
        if (word.form == Operand::Form::ReturnAddress &&
            std::cmp_greater_equal(word.value, first_new_address_))
          word.value = add_resumption(static_cast<std::size_t>(word.value));
      }
    }
    program_.nursery_slack = std::max(program_.nursery_slack, static_cast<unsigned>(built));
    program_.stack_slack = first_stack_slack_ + static_cast<unsigned>(longest_bailout_);
  }

  static void add_entry(flow::Function& function, std::uint32_t index) {
    if (function.is_leaf) return;
    std::vector<Instruction>& start = function.blocks[0].instructions;
    std::vector<Instruction> entry;
    // Fast code fills holes unchecked, so the first one must be remembered if it is old.
    if (function.hole)
      entry.push_back(
          {.op = Op::Fill, .inputs = {function.hole->node, function.hole->index, Operand{}}});
    entry.push_back({.op = Op::TryFast, .value = index, .inputs = start[0].inputs});
    start.insert(start.begin() + (function.is_replaceable ? 2 : 1), entry.begin(), entry.end());
  }

  flow::Program& program_;
  Surroundings surroundings_;
  std::size_t first_new_address_;
  unsigned first_stack_slack_ = program_.stack_slack;
  std::size_t longest_bailout_ = 0;
  std::vector<std::pair<std::uint32_t, BlockId>> resumptions_;
  std::map<std::uint32_t, Specialised> done_;
  Report report_;
};

}  // namespace

const std::map<Pass, std::string>& pass_names() {
  static const std::map<Pass, std::string> names = {{Pass::Inline, "inline"},
                                                    {Pass::LeafCases, "leaf-cases"},
                                                    {Pass::UnboxedResults, "unboxed-results"},
                                                    {Pass::LoopVersions, "loop-versions"},
                                                    {Pass::Descents, "descents"}};
  return names;
}

Report add_fast_functions(flow::Program& program, const Passes& disabled) {
  std::ranges::for_each(program.functions, forget_types_of_unused_arguments);
  return Speculation(program, disabled).run();
}

}  // namespace trsc::speculate
