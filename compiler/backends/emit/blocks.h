#pragma once

#include <string>
#include <vector>

#include "backends/emit/structure.h"
#include "backends/emit/words.h"
#include "flow/program.h"

namespace trsc::emit {

/// Writes a function's blocks as C statements. It knows jumps and tests. Each kind of
/// function (leaf, fast, or of the big loop) adds how it calls, returns and allocates.
class BlockWriter {
 public:
  BlockWriter(const Names& names, std::uint32_t index, const flow::Function& function)
      : names_(names), index_(index), function_(function), code_(function.blocks.size()) {}
  BlockWriter(const BlockWriter&) = delete;
  BlockWriter& operator=(const BlockWriter&) = delete;
  virtual ~BlockWriter() = default;

  std::string write();

 protected:
  virtual void write_instruction(const flow::Instruction& instruction) = 0;
  /// One that has no edges.
  virtual void write_last_exit(const flow::Exit& exit) = 0;
  virtual Condition test(const flow::Exit& exit) const;

  void line(std::string text) { lines().push_back({std::move(text)}); }
  /// Adds it to the last line if that has room.
  void continue_line(const std::string& text);
  void directive(std::string text) { lines().push_back({std::move(text), true}); }
  void place_label(const std::string& name) { directive(name + ':'); }
  /// For a jump that is no edge.
  std::string label(flow::BlockId block);
  /// Of the current block.
  std::vector<Line>& lines() { return code_[current_].lines; }
  flow::BlockId current_block() const { return current_; }
  /// Outside fast functions, where a call may have to go to the interpreter.
  std::string general_statement(const flow::Instruction& instruction) const;
  /// Whether it builds a node, and never a word.
  bool builds_node(const flow::Instruction& instruction) const;
  /// Statements that set all the registers at once.
  std::string assignment(const std::vector<flow::Register>& targets,
                         const std::vector<flow::Operand>& inputs) const;

  const Names& names_;
  const std::uint32_t index_;
  const flow::Function& function_;

 private:
  void write_exit(const flow::Exit& exit);

  std::vector<BlockCode> code_;
  flow::BlockId current_ = 0;
};

/// A comment line with a function's name.
std::string title(const flow::Program& program, const flow::Function& function);
/// The types of the machine and that many words, in brackets.
std::string parameter_types(unsigned arity);
/// The parameters of a leaf or fast function's C function, in brackets.
std::string parameters(const flow::Function& function);

}  // namespace trsc::emit
