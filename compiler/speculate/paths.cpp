#include "speculate/paths.h"

#include <algorithm>
#include <cassert>
#include <utility>

#include "flow/operations.h"

namespace trsc::speculate {
namespace {

// What allocates has a bailout until tidy has decided whether it needs a check.
bool can_fail(Op op) { return flow::info_of(op).can_bail_out || flow::may_allocate(op); }

template <class Get>
std::vector<ValueId> on_each(const std::vector<Path>& paths, const Get& get) {
  std::vector<ValueId> values;
  values.reserve(paths.size());
  for (const Path& path : paths) values.push_back(get(path));
  return values;
}

}  // namespace

ValueId PathWriter::intern(Value value) {
  const auto [entry, is_new] = ids_.try_emplace(
      {value.form, value.owner, value.index, value.parts, value.operand.form, value.operand.value},
      values_.size());
  if (is_new) values_.push_back(std::move(value));
  return entry->second;
}

ValueId PathWriter::literal(Operand operand) {
  operand = widened(program_, operand);
  return intern({.operand = operand, .type = type_of_literal(program_, operand)});
}

ValueId PathWriter::new_register(const Type& type) {
  return intern({.operand = Operand::in(function_.register_count++), .type = type});
}

ValueId PathWriter::field(ValueId term, SymbolId symbol, std::uint32_t index) {
  if (at(term).form == Value::Form::Node) return at(term).parts[index];
  if (const unsigned kind = program_.layouts.wrapper_kind_of(symbol); kind != 0)
    return intern({Value::Form::Unwrapped, kind, {term}, {}, Type::small});
  return intern({Value::Form::Field,
                 index,
                 {term},
                 {},
                 expected(program_.expectations.field(symbol, index)),
                 symbol});
}

ValueId PathWriter::node(const Path& path, SymbolId symbol, const std::vector<ValueId>& fields) {
  // A term that was taken apart need not be built again.
  const Value& first = at(fields[0]);
  if (first.form == Value::Form::Field || first.form == Value::Form::Unwrapped) {
    const ValueId whole = first.parts[0];
    bool is_same = type_of(path, whole).only_head() == symbol;
    for (std::uint32_t i = 0; is_same && i < fields.size(); ++i)
      is_same = fields[i] == field(whole, symbol, i);
    if (is_same) return whole;
  }
  return intern({Value::Form::Node, symbol, fields, {}, Type::headed_by(symbol)});
}

ValueId PathWriter::table_entry(const Path& path, std::uint32_t function,
                                const std::vector<ValueId>& arguments) {
  Type type = Type::zero;
  for (const ValueId argument : arguments) {
    if (!type_of(path, argument).may_be_word(program_.signature, program_.layouts))
      return literal({});
  }
  for (const Operand result : program_.functions[function].table->results)
    type = type | type_of_literal(program_, result);
  return intern({Value::Form::Entry, function, arguments, {}, type});
}

std::optional<Type> PathWriter::entries_for(const Path& path, const Value& entry) const {
  const flow::Table& table = program_.functions[entry.index].table.value();
  std::vector<std::size_t> indices = {0};
  unsigned offset = 0;
  for (std::size_t i = 0; i < entry.parts.size(); offset += table.arguments[i++].bits) {
    const Type type = type_of(path, entry.parts[i]);
    if (type.has_classes()) return std::nullopt;
    std::vector<std::size_t> longer;
    for (const SymbolId head : type.heads()) {
      const arm::Immediate word = program_.layouts.constant(head);
      if (program_.signature.symbols[head].arity > 0 || word.kind != table.arguments[i].kind ||
          word.payload >> table.arguments[i].bits != 0)
        return std::nullopt;
      for (const std::size_t index : indices)
        longer.push_back(index | std::size_t{word.payload} << offset);
    }
    indices = std::move(longer);
  }
  const bool has_gap =
      std::ranges::any_of(indices, [&](std::size_t index) { return table.entries[index] == 0; });
  return has_gap ? entry.type : entry.type.without(Type::zero);
}

ValueId PathWriter::slice(ValueId list, ValueId from, ValueId to) {
  return intern({Value::Form::Slice, 0, {list, from, to}, {}, Type::list});
}

std::array<ValueId, 3> PathWriter::range(Path& path, ValueId list, ValueId from, ValueId to) {
  const Value& whole = at(list);
  if (whole.form != Value::Form::Slice) return {list, from, to};
  const auto shifted = [&](ValueId index) {
    return index_arithmetic(path, Op::Add, whole.parts[1], index);
  };
  return {whole.parts[0], shifted(from), shifted(to)};
}

ValueId PathWriter::index_arithmetic(Path& path, Op op, ValueId a, ValueId b) {
  const ValueId zero = literal(Operand::small(0));
  if (b == zero) return a;
  if (op == Op::Add && a == zero) return b;
  if (at(a).is_literal() && at(b).is_literal())
    return literal(
        Operand::small(at(a).operand.value + (op == Op::Add ? 1 : -1) * at(b).operand.value));
  return compute(path, op, 0, {a, b}, Type::small);
}

Type PathWriter::type_of(const Path& path, ValueId value) const {
  if (const auto fact = path.facts.find(value); fact != path.facts.end()) return fact->second;
  if (at(value).form != Value::Form::Entry) return at(value).type;
  return entries_for(path, at(value)).value_or(at(value).type);
}

bool PathWriter::is_inside(ValueId part, ValueId whole) const {
  while (at(part).form == Value::Form::Field) {
    part = at(part).parts[0];
    if (part == whole) return true;
  }
  return false;
}

Operand PathWriter::operand(Path& path, ValueId id) {
  const Value& value = at(id);
  if (value.form == Value::Form::Operand) return value.operand;
  if (const auto known = path.computed.find(id); known != path.computed.end()) return known->second;
  Op op = value.form == Value::Form::Field ? Op::Field : Op::Unwrap;
  if (value.form == Value::Form::Slice) op = Op::Slice;
  if (value.form == Value::Form::Entry) op = entries_for(path, value) ? Op::TableEntry : Op::Lookup;
  const ValueId result = value.form == Value::Form::Node
                             ? build(path, value.index, value.parts)
                             : compute(path, op, value.index, value.parts, value.type);
  return path.computed[id] = at(result).operand;
}

ValueId PathWriter::build(Path& path, SymbolId symbol, const std::vector<ValueId>& fields) {
  const Type type = Type::headed_by(symbol);
  // The runtime's own way is short, and checks the fields itself.
  if (path.is_cold) return compute(path, Op::BuildStuck, symbol, fields, type);
  if (const unsigned kind = program_.layouts.wrapper_kind_of(symbol); kind != 0) {
    require_type(path, fields[0], arm::Expectations::small);
    return compute(path, Op::Wrap, kind, fields, type);
  }
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (at(fields[i]).type != Type::zero)
      require_type(path, fields[i], program_.expectations.field(symbol, i));
  }
  return compute(path, Op::Build, symbol, fields, type);
}

std::vector<Operand> PathWriter::operands(Path& path, const std::vector<ValueId>& values) {
  // Nodes first, so that no field waits in a register while they are built.
  for (const ValueId each : values) {
    if (at(each).allocates()) operand(path, each);
  }
  std::vector<Operand> result;
  result.reserve(values.size());
  for (const ValueId each : values) result.push_back(operand(path, each));
  return result;
}

void PathWriter::perform(Path& path, Op op, std::uint32_t value,
                         const std::vector<ValueId>& inputs) {
  flow::Instruction instruction{op, flow::no_register, value, operands(path, inputs)};
  if (can_fail(op) && !path.is_cold) {
    assert(path.bailout != flow::no_block);
    instruction.bailout = path.bailout;
  }
  function_.blocks[path.block].instructions.push_back(std::move(instruction));
  if (!path.is_cold) ++size_;
}

ValueId PathWriter::compute(Path& path, Op op, std::uint32_t value,
                            const std::vector<ValueId>& inputs, const Type& type) {
  perform(path, op, value, inputs);
  const ValueId result = new_register(type);
  last_instruction(path).result = at(result).operand.as_register();
  return result;
}

flow::Instruction& PathWriter::last_instruction(const Path& path) {
  return function_.blocks[path.block].instructions.back();
}

void PathWriter::require_type(Path& path, ValueId value, flow::TypeId type) {
  if (type == arm::Expectations::any || type_of(path, value).is_within(expected(type))) return;
  perform(path, Op::CheckType, type, {value});
  path.facts[value] = expected(type);
}

void PathWriter::forget_fields(Path& path) const {
  std::erase_if(path.computed, [&](const auto& entry) {
    return !at(entry.first).allocates() && at(entry.first).form != Value::Form::Entry;
  });
}

void PathWriter::comment(const Path& path, const std::string& text) {
  std::string& own = function_.blocks[path.block].comment;
  if (own.empty()) own = text;
}

BlockId PathWriter::new_block() {
  function_.blocks.emplace_back().exit.form = flow::Exit::Form::Unreachable;
  return static_cast<BlockId>(function_.blocks.size() - 1);
}

Path PathWriter::branch(const Path& path) {
  Path copy = path;
  copy.block = new_block();
  return copy;
}

void PathWriter::leave(const Path& path, flow::Exit exit) {
  if (exit.form != flow::Exit::Form::Jump && !path.is_cold) size_ += exit.edges.size();
  function_.blocks[path.block].exit = std::move(exit);
}

void PathWriter::jump(Path& path, BlockId target, const std::vector<ValueId>& registers,
                      const std::vector<ValueId>& values) {
  flow::Edge edge{target};
  for (const ValueId each : registers) edge.defines.push_back(at(each).operand.as_register());
  leave(path, {flow::Exit::Form::Jump, 0, operands(path, values), {std::move(edge)}});
}

/// `joined` gives the register for each tuple of values that differ.
ValueId PathWriter::merge_values(std::vector<Path>& paths, const std::vector<ValueId>& values,
                                 std::map<std::vector<ValueId>, ValueId>& joined) {
  if (std::ranges::count(values, no_value) > 0) return no_value;
  if (std::ranges::count(values, values[0]) == std::ssize(values)) return values[0];
  if (const auto known = joined.find(values); known != joined.end()) return known->second;
  const Value& first = at(values[0]);
  bool stays_virtual = true;
  Type type;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    const Value& each = at(values[i]);
    stays_virtual = stays_virtual && each.allocates() && each.form == first.form &&
                    each.index == first.index && !paths[i].computed.contains(values[i]);
    type = type | type_of(paths[i], values[i]);
  }
  if (!stays_virtual) return joined[values] = new_register(type);
  Value merged = first;
  for (std::size_t field = 0; field < merged.parts.size(); ++field) {
    std::vector<ValueId> parts = values;
    for (ValueId& part : parts) part = at(part).parts[field];
    merged.parts[field] = merge_values(paths, parts, joined);
  }
  return joined[values] = intern(std::move(merged));
}

Path PathWriter::merge(std::vector<Path> paths) {
  if (paths.size() == 1) return std::move(paths[0]);
  Path merged = branch(paths[0]);
  std::map<std::vector<ValueId>, ValueId> joined;
  for (std::size_t i = 0; i < merged.registers.size(); ++i) {
    merged.registers[i] = merge_values(
        paths, on_each(paths, [&](const Path& path) { return path.registers[i]; }), joined);
  }
  std::erase_if(joined,
                [&](const auto& entry) { return at(entry.second).form != Value::Form::Operand; });
  for (std::size_t i = 0; i < paths.size(); ++i) {
    Path& path = paths[i];
    if (path.bailout != merged.bailout) merged.bailout = flow::no_block;
    for (auto& [value, type] : merged.facts) type = type | type_of(path, value);
    std::erase_if(merged.computed, [&](const auto& entry) {
      const auto own = path.computed.find(entry.first);
      return own == path.computed.end() || own->second != entry.second;
    });
    std::vector<ValueId> registers;
    std::vector<ValueId> values;
    for (const auto& [sources, target] : joined) {
      registers.push_back(target);
      values.push_back(sources[i]);
    }
    jump(path, merged.block, registers, values);
  }
  std::erase_if(merged.facts,
                [&](const auto& entry) { return entry.second == at(entry.first).type; });
  return merged;
}

BlockId PathWriter::new_bailout(const Path& path, ValueId result, std::vector<ValueId> frames) {
  Path cold = branch(path);
  cold.is_cold = true;
  forget_fields(cold);
  frames.insert(frames.begin(), result);
  leave(cold, {flow::Exit::Form::BailOut, 0, operands(cold, frames)});
  return cold.block;
}

}  // namespace trsc::speculate
