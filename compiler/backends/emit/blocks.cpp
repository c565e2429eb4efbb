#include "backends/emit/blocks.h"

#include <fmt/format.h>

#include <utility>

#include "backends/emit/c_text.h"
#include "backends/emit/instructions.h"

namespace trsc::emit {

std::string BlockWriter::write() {
  Texts blocks;
  std::string_view last_comment;
  for (current_ = 0; current_ < function_.blocks.size(); ++current_) {
    const flow::Block& block = function_.blocks[current_];
    if (!block.comment.empty() && std::exchange(last_comment, block.comment) != block.comment)
      line(c_comment(block.comment));
    for (const flow::Instruction& instruction : block.instructions) write_instruction(instruction);
    write_exit(block.exit);
    blocks.push_back(std::exchange(text_, {}));
  }
  for (flow::BlockId i = 0; i < blocks.size(); ++i) {
    if (has_label_[i]) place_label(label(i));
    text_ += blocks[i];
  }
  return std::move(text_);
}

std::string BlockWriter::label(flow::BlockId block) {
  has_label_[landing(block)] = true;
  return names_.label(index_, std::to_string(landing(block)));
}

flow::BlockId BlockWriter::landing(flow::BlockId block) const {
  const auto is_empty = [&](const flow::Block& each) {
    return each.instructions.empty() && only_leads_to(each.exit, block + 1);
  };
  while (block < function_.blocks.size() && is_empty(function_.blocks[block])) ++block;
  return block;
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

void BlockWriter::go_to(const Branch& branch) {
  if (!comes_next(branch.target)) {
    line(fmt::format("{}goto {};", branch.moves, label(branch.target)));
  } else if (!branch.moves.empty()) {
    line(branch.moves.substr(0, branch.moves.size() - 1));
  }
}

void BlockWriter::write_branches(const Branch& first, const Branch& rest) {
  const Labeller labeller = [&](flow::BlockId block) { return label(block); };
  if (landing(first.target) == landing(rest.target) && first.moves == rest.moves)
    return go_to(rest);
  if (!comes_next(first.target)) {
    line(branch_text(first, labeller));
    return go_to(rest);
  }
  line(branch_text({rest.target, rest.moves, first.test.value().opposite()}, labeller));
  go_to(first);
}

void BlockWriter::write_exit(const flow::Exit& exit) {
  const std::vector<flow::Edge>& edges = exit.edges;
  if (edges.empty()) {
    write_last_exit(exit);
  } else if (exit.form == flow::Exit::Form::Jump) {
    go_to({edges[0].target, assignment(edges[0].defines, exit.inputs)});
  } else if (exit.form == flow::Exit::Form::Select) {
    const auto [cases, last, rest] =
        select(names_, exit, [&](flow::BlockId block) { return label(block); });
    text_ += cases;
    last ? write_branches(*last, rest) : go_to(rest);
  } else {
    write_branches({edges[0].target, "", test(exit)}, {edges[1].target, ""});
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
