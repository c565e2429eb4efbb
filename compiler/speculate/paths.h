#pragma once

#include <array>
#include <deque>
#include <map>
#include <tuple>
#include <vector>

#include "flow/program.h"
#include "speculate/literals.h"

namespace trsc::speculate {

using flow::BlockId;
using flow::Op;
using flow::Operand;
using flow::Register;

using ValueId = std::uint32_t;
inline constexpr ValueId no_value = UINT32_MAX;

/// What a register of the big loop would hold. Most forms are *virtual*: no code computes them
/// until they are needed as an operand. So a node that is only taken apart is never built, and
/// across a call a node is kept in place of its fields.
struct Value {
  enum class Form : std::uint8_t {
    Operand,
    Field,      ///< index: an argument of the one part, which is a node.
    Unwrapped,  ///< index: the kind of the one part, which is a wrapper's word.
    Node,       ///< index: a symbol, applied to the parts.
    Slice,      ///< The parts are a list that is no Slice, and the indices from and to.
    Entry,      ///< index: a function, whose table has it for the parts as arguments.
  };
  Form form = Form::Operand;
  std::uint32_t index = 0;
  std::vector<ValueId> parts;
  Operand operand;
  Type type;
  SymbolId owner = 0;  ///< Of a field.

  bool allocates() const { return form == Form::Node || form == Form::Slice; }
  bool is_literal() const { return form == Form::Operand && operand.is_literal(); }
};

/// One way through the code that is being specialised, as far as it has come.
struct Path {
  BlockId block = 0;                 ///< Of the fast function: where its next instruction goes.
  BlockId bailout = flow::no_block;  ///< Where to go if something fails. None just after an effect.
  bool is_cold = false;
  std::vector<ValueId> registers;       ///< Those of the innermost function.
  ValueId result = no_value;            ///< Once that function has returned.
  std::map<ValueId, Type> facts;        ///< What its tests have shown.
  std::map<ValueId, Operand> computed;  ///< The virtual values that have been needed.
};

/// Writes a fast function's blocks along paths, and knows their values.
class PathWriter {
 public:
  PathWriter(const flow::Program& program, flow::FastFunction& function)
      : program_(program), function_(function) {}

  /// How many instructions and edges it has written, outside bailouts.
  std::size_t size() const { return size_; }

  // Values. Equal ones have equal ids.
  const Value& at(ValueId value) const { return values_[value]; }
  ValueId literal(Operand operand);
  ValueId new_register(const Type& type);
  const Type& expected(flow::TypeId type) const { return program_.expectations.types[type]; }
  /// Of a term whose symbol is known, and has no layout but perhaps a wrapper.
  ValueId field(ValueId term, SymbolId symbol, std::uint32_t index);
  ValueId node(const Path& path, SymbolId symbol, const std::vector<ValueId>& fields);
  ValueId table_entry(const Path& path, std::uint32_t function,
                      const std::vector<ValueId>& arguments);
  ValueId slice(ValueId list, ValueId from, ValueId to);
  /// A list as a part of one that is no Slice: that list, from and to.
  std::array<ValueId, 3> range(Path& path, ValueId list, ValueId from, ValueId to);
  /// Op::Add or Op::Subtract.
  ValueId index_arithmetic(Path& path, Op op, ValueId a, ValueId b);
  Type type_of(const Path& path, ValueId value) const;
  /// Whether it is a proper subterm of `whole`.
  bool is_inside(ValueId part, ValueId whole) const;

  // Code.
  Operand operand(Path& path, ValueId value);
  std::vector<Operand> operands(Path& path, const std::vector<ValueId>& values);
  void perform(Path& path, Op op, std::uint32_t value, const std::vector<ValueId>& inputs = {});
  ValueId compute(Path& path, Op op, std::uint32_t value, const std::vector<ValueId>& inputs,
                  const Type& type);
  /// Builds a node at once. A field that is no term is a hole.
  ValueId build(Path& path, SymbolId symbol, const std::vector<ValueId>& fields);
  flow::Instruction& last_instruction(const Path& path);
  void require_type(Path& path, ValueId value, flow::TypeId type);
  /// Lets fields be loaded again where they are next needed, which is cheaper than keeping them.
  void forget_fields(Path& path) const;
  void comment(const Path& path, const std::string& text);

  // Control.
  BlockId new_block();
  /// A copy that goes on in a new block, to which the caller makes an edge.
  Path branch(const Path& path);
  void leave(const Path& path, flow::Exit exit);
  void jump(Path& path, BlockId target, const std::vector<ValueId>& registers = {},
            const std::vector<ValueId>& values = {});
  void bail_out(Path& path) { jump(path, path.bailout); }
  /// One path for all. It has no bailout unless they share theirs.
  Path merge(std::vector<Path> paths);
  /// Writes a block that hands these frames to the big loop.
  BlockId new_bailout(const Path& path, ValueId result, std::vector<ValueId> frames);

 private:
  ValueId intern(Value value);
  /// The entries that a table may have for arguments; nothing if those may be out of its ranges.
  std::optional<Type> entries_for(const Path& path, const Value& entry) const;
  ValueId merge_values(std::vector<Path>& paths, const std::vector<ValueId>& values,
                       std::map<std::vector<ValueId>, ValueId>& joined);

  const flow::Program& program_;
  flow::FastFunction& function_;
  std::deque<Value> values_;
  using Key = std::tuple<Value::Form, SymbolId, std::uint32_t, std::vector<ValueId>, Operand::Form,
                         std::int64_t>;
  std::map<Key, ValueId> ids_;
  std::size_t size_ = 0;
};

}  // namespace trsc::speculate
