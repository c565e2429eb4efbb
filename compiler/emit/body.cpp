#include "emit/body.h"

#include <fmt/core.h>

#include <numeric>

#include "emit/c_text.h"
#include "emit/instructions.h"
#include "emit/select.h"
#include "emit/words.h"

namespace trsc::emit {
namespace {

using flow::Exit;
using flow::Instruction;
using flow::Op;
using flow::Operand;

std::string block_label(std::uint32_t function, flow::BlockId block) {
  return fmt::format("f{}_{}", function, block);
}

/// Sets all the registers at once.
std::string assignment(const std::vector<flow::Register>& targets,
                       const std::vector<Operand>& inputs) {
  std::string saved;
  std::string moves;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (inputs[i] == Operand::in(targets[i])) continue;
    std::string source = word(inputs[i]);
    if (inputs[i].is_register() &&
        std::ranges::count(std::span(targets).first(i), inputs[i].as_register()) > 0) {
      saved += fmt::format("rtrs_word a{} = {}; ", i, source);
      source = fmt::format("a{}", i);
    }
    moves += fmt::format("{} = {}; ", name_of(targets[i]), source);
  }
  return saved.empty() ? moves : "{ " + saved + moves + "} ";
}

std::string push(const std::vector<Operand>& inputs, std::uint32_t first_slot,
                 std::uint32_t token) {
  std::string text;
  std::uint32_t slot = first_slot;
  for (const Operand input : inputs) text += fmt::format("sp[{}] = {}; ", slot++, word(input));
  return text + fmt::format("sp[{}] = RTRS_TOKEN({}); sp += {}; ", slot, token, slot + 1);
}

class BodyWriter {
 public:
  BodyWriter(const flow::Program& program, std::uint32_t index, const LikelyReturns& returns,
             std::string& out)
      : program_(program),
        index_(index),
        function_(program.functions[index]),
        returns_(returns),
        out_(out) {}

  void write() {
    // A plain function is entered at the top; any other block has a jump to it.
    bool entry_has_label = !function_.plain;
    for (const flow::Block& block : function_.blocks) {
      for (const flow::Edge& edge : block.exit.edges)
        entry_has_label = entry_has_label || edge.target == 0;
    }
    for (flow::BlockId i = 0; i < function_.blocks.size(); ++i) {
      const flow::Block& block = function_.blocks[i];
      if (i > 0 || entry_has_label) out_ += label(i) + ":\n";
      if (!block.comment.empty()) line(c_comment(block.comment));
      for (const Instruction& instruction : block.instructions) write(instruction, i);
      write(block.exit);
    }
    if (returns_to_callers_) write_return();
    // gcc warns of a function that has no return statement, even if it never ends.
    const auto returns = [](const flow::Block& each) {
      return each.exit.form == Exit::Form::Return;
    };
    if (function_.plain && std::ranges::none_of(function_.blocks, returns)) line("return 0;");
  }

 private:
  std::string label(flow::BlockId block) const { return block_label(index_, block); }
  void line(const std::string& text) { out_ += "  " + text + "\n"; }

  void write(const Instruction& instruction, flow::BlockId block) {
    if (instruction.op == Op::SafePoint) {
      write_safe_point(instruction, block);
    } else if (instruction.op == Op::Call) {
      line(push({}, instruction.frame_size, instruction.token) +
           enter(instruction.value, instruction.inputs));
      out_ += token_label(instruction.token) + ":\n";
      if (instruction.checks_heap) line("if (RTRS_IS_FULL_AT(m, hp)) goto collect;");
      line(fmt::format("sp -= {}; {} = result;", instruction.frame_size + 1,
                       name_of(instruction.result)));
    } else if (instruction.op == Op::Recall) {
      std::vector<std::string> keys = words(instruction.inputs);
      keys.resize(4, "0");
      line(fmt::format("if (RTRS_UNLIKELY(m->recall_credit[{}] > 0)) {{", instruction.value));
      line(fmt::format("  m->sp = sp; result = rtrs_recall(m, {}, {}); sp = m->sp;",
                       instruction.value, joined(keys, ", ")));
      line("  if (result) goto resume;");
      line("}");
    } else {
      line(statement(program_, function_, instruction) +
           (moves_hp(instruction) ? " hp = m->hp;" : ""));
    }
  }

  /// A part tests a copy of m->hp. It may lag, since the runtime never allocates in the slack.
  bool moves_hp(const Instruction& each) const {
    const bool is_node = each.op == Op::Build && program_.layouts.kind_of(each.value) == 0;
    return !function_.plain && !is_node && flow::may_allocate(each.op);
  }

  // It starts its block, so coming back looks at the limits again.
  void write_safe_point(const Instruction& point, flow::BlockId block) {
    line(fmt::format("if (RTRS_IS_FULL_AT(m, hp){}) {{",
                     point.value != 0 ? " || RTRS_STACK_IS_FULL(m, sp)" : ""));
    const std::vector<Operand>& hole = function_.hole;
    const std::string slot = !hole.empty() && std::ranges::count(point.inputs, hole[0]) > 0
                                 ? fmt::format("RTRS_HOLE({}, {})", word(hole[0]), word(hole[1]))
                                 : "";
    if (!slot.empty()) line("  *" + slot + " = 0;");
    line("  " + push(point.inputs, 0, point.token) + "result = 0; goto collect;");
    out_ += token_label(point.token) + ":\n";
    std::string loads = fmt::format("  sp -= {}; ", point.inputs.size() + 1);
    for (std::size_t i = 0; i < point.inputs.size(); ++i)
      loads += fmt::format("{} = sp[{}]; ", word(point.inputs[i]), i);
    if (!slot.empty()) loads += "rtrs_remember(m, " + slot + "); ";
    line(fmt::format("{}goto {};", loads, label(block)));
    line("}");
  }

  std::string enter(std::uint32_t index, const std::vector<Operand>& arguments) const {
    const flow::Function& callee = program_.functions[index];
    if (callee.part != function_.part)
      return push(arguments, 0, callee.entry_token) + "result = 0; goto leave;";
    std::vector<flow::Register> parameters(arguments.size());
    std::iota(parameters.begin(), parameters.end(), 0);
    return fmt::format("{}goto {};", assignment(parameters, arguments), block_label(index, 0));
  }

  void write(const Exit& exit) {
    switch (exit.form) {
      case Exit::Form::Return:
        returns_to_callers_ = !function_.plain;
        line(function_.plain
                 ? fmt::format("return {};", word(exit.inputs[0]))
                 : fmt::format("result = {}; goto f{}_return;", word(exit.inputs[0]), index_));
        return;
      case Exit::Form::TailCall:
        line(enter(exit.value, exit.inputs));
        return;
      case Exit::Form::Jump:
        line(fmt::format("{}goto {};", assignment(exit.edges[0].defines, exit.inputs),
                         label(exit.edges[0].target)));
        return;
      case Exit::Form::Select:
        out_ += select(program_, exit, [&](flow::BlockId block) { return label(block); });
        return;
      default:
        line(fmt::format("if ({}) goto {};", condition(exit), label(exit.edges[0].target)));
        line(fmt::format("goto {};", label(exit.edges[1].target)));
    }
  }

  void write_return() {
    out_ += fmt::format("f{}_return:\n", index_);
    if (const auto likely = returns_.find(index_); likely != returns_.end()) {
      for (const std::uint32_t token : likely->second) {
        line(fmt::format("if (sp[-1] == RTRS_TOKEN({})) goto {};", token, token_label(token)));
      }
    }
    line("goto resume;");
  }

  const flow::Program& program_;
  std::uint32_t index_;
  const flow::Function& function_;
  const LikelyReturns& returns_;
  std::string& out_;
  bool returns_to_callers_ = false;
};

}  // namespace

std::string token_label(std::uint32_t token) { return fmt::format("t{}", token); }

void write_body(const flow::Program& program, std::uint32_t function, const LikelyReturns& returns,
                std::string& out) {
  BodyWriter(program, function, returns, out).write();
}

}  // namespace trsc::emit
