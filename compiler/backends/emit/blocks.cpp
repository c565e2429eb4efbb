#include "backends/emit/blocks.h"

#include <fmt/format.h>

#include <cassert>
#include <utility>

#include "backends/emit/c_text.h"
#include "backends/emit/instructions.h"
#include "backends/emit/select.h"

namespace trsc::emit {

std::string BlockWriter::write() {
  for (current_ = 0; current_ < function_.blocks.size(); ++current_) {
    const flow::Block& block = function_.blocks[current_];
    code_[current_].comment = block.comment;
    for (const flow::Instruction& instruction : block.instructions) write_instruction(instruction);
    write_exit(block.exit);
  }
  return structured(std::move(code_), [&](flow::BlockId block) {
    return names_.label(index_, std::to_string(block));
  });
}

void BlockWriter::continue_line(const std::string& text) {
  constexpr std::size_t usual_indent = 6;
  if (lines().back().text.size() + text.size() + usual_indent > line_width) return line(text);
  lines().back().text += ' ' + text;
}

std::string BlockWriter::label(flow::BlockId block) {
  code_[block].is_named = true;
  return names_.label(index_, std::to_string(block));
}

Condition BlockWriter::test(const flow::Exit& exit) const { return condition(names_, exit); }

std::string BlockWriter::general_statement(const flow::Instruction& instruction) const {
  std::string text = statement(names_, instruction);
  if (instruction.op != flow::Op::CallLeaf) return text;
  const flow::Function& callee = names_.program().functions[instruction.value];
  if (!looks_for_replacement(function_, callee)) return text;
  const std::string symbol = names_.symbol(callee.symbol);
  return fmt::format(
      "if (RTRS_IS_REPLACED(m, {})) {{ {} = {}; }} else {{ {} }}", symbol,
      name_of(instruction.result),
      call("rtrs_call_replacement", {"m", symbol}, words(names_, instruction.inputs)), text);
}

bool BlockWriter::builds_node(const flow::Instruction& instruction) const {
  return instruction.op == flow::Op::Build &&
         names_.program().layouts.kind_of(instruction.value) == 0;
}

std::string BlockWriter::assignment(const std::vector<flow::Register>& targets,
                                    const std::vector<flow::Operand>& inputs) const {
  assert(targets.size() == inputs.size());
  std::string saved;
  std::string moves;
  for (std::size_t i = 0; i < targets.size(); ++i) {
    if (inputs[i] == flow::Operand::in(targets[i])) continue;
    std::string source = word(names_, inputs[i]);
    if (inputs[i].is_register() &&
        std::ranges::count(std::span(targets).first(i), inputs[i].as_register()) > 0) {
      saved += fmt::format("rtrs_word a{} = {}; ", i, source);
      source = fmt::format("a{}", i);
    }
    moves += fmt::format("{} = {}; ", name_of(targets[i]), source);
  }
  return saved.empty() ? moves : "{ " + saved + moves + "} ";
}

void BlockWriter::write_exit(const flow::Exit& exit) {
  const std::vector<flow::Edge>& edges = exit.edges;
  BlockCode& block = code_[current_];
  if (edges.empty()) {
    write_last_exit(exit);
  } else if (exit.form == flow::Exit::Form::Jump) {
    block.rest = {edges[0].target, assignment(edges[0].defines, exit.inputs)};
  } else if (exit.form == flow::Exit::Form::Select) {
    add_select(names_, exit, block);
  } else {
    block.groups.push_back({"", {{edges[0].target, "", test(exit)}}});
    block.rest = {edges[1].target, ""};
  }
}

std::string title(const flow::Program& program, const flow::Function& function) {
  const std::string& name = program.signature.symbols[function.symbol].name;
  return c_comment(function.is_loop ? name + ", under the constructors of earlier rounds" : name) +
         "\n";
}

std::string parameter_types(unsigned arity) {
  return call("", {"rtrs_machine *"}, Texts(arity, "rtrs_word"));
}

std::string parameters(const flow::Function& function) {
  Texts all = {"rtrs_machine *m"};
  for (flow::Register i = 0; i < function.arity; ++i) all.push_back("rtrs_word " + name_of(i));
  return "(" + joined(all, ", ") + ")";
}

}  // namespace trsc::emit
