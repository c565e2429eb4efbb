#pragma once

#include <string>
#include <vector>

#include "backends/emit/select.h"
#include "backends/emit/words.h"
#include "flow/program.h"

namespace trsc::emit {

/// Writes a function's blocks as C statements with labels. It knows jumps and tests. Each kind of
/// function (leaf, fast, or of the big loop) adds how it calls, returns and allocates.
class BlockWriter {
 public:
  BlockWriter(const Names& names, std::uint32_t index, const flow::Function& function)
      : names_(names), index_(index), function_(function), has_label_(function.blocks.size()) {}
  BlockWriter(const BlockWriter&) = delete;
  BlockWriter& operator=(const BlockWriter&) = delete;
  virtual ~BlockWriter() = default;

  std::string write();

 protected:
  virtual void write_instruction(const flow::Instruction& instruction) = 0;
  /// One that has no edges.
  virtual void write_last_exit(const flow::Exit& exit) = 0;
  virtual Condition test(const flow::Exit& exit) const;

  void line(const std::string& text) { text_ += "  " + text + "\n"; }
  void directive(const std::string& text) { text_ += text + "\n"; }
  void place_label(const std::string& name) { text_ += name + ":\n"; }
  /// A block gets its label only if this is asked for.
  std::string label(flow::BlockId block);
  flow::BlockId current_block() const { return current_; }
  /// Whether it builds a node, and never a word.
  /// Outside fast functions, where a call may have to go to the interpreter.
  std::string general_statement(const flow::Instruction& instruction) const;
  bool builds_node(const flow::Instruction& instruction) const;
  /// Statements that set all the registers at once.
  std::string assignment(const std::vector<flow::Register>& targets,
                         const std::vector<flow::Operand>& inputs) const;

  const Names& names_;
  const std::uint32_t index_;
  const flow::Function& function_;

 private:
  /// The first block from this one on that does more than fall into the next.
  flow::BlockId landing(flow::BlockId block) const;
  bool comes_next(flow::BlockId block) const { return landing(block) == landing(current_ + 1); }
  void write_exit(const flow::Exit& exit);
  /// Leaves by `first` if its test holds, and else by `rest`. The next block is fallen into.
  void write_branches(const Branch& first, const Branch& rest);
  void go_to(const Branch& branch);

  std::string text_;
  flow::BlockId current_ = 0;
  std::vector<bool> has_label_;
};

/// A comment line with a function's name.
std::string title(const flow::Program& program, const flow::Function& function);
/// The types of the machine and that many words, in brackets.
std::string parameter_types(unsigned arity);
/// The parameters of a leaf or fast function's C function, in brackets.
std::string parameters(const flow::Function& function);

}  // namespace trsc::emit
