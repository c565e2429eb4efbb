// The specialiser's walk over blocks: merges, loops, and the points that bailouts go back to.
#include <algorithm>
#include <numeric>
#include <utility>

#include "speculate/specialiser.h"

namespace trsc::speculate {
namespace {

using flow::Block;
using flow::Exit;
using flow::Instruction;

bool starts_loop_or_function(const Block& block) {
  return !block.instructions.empty() &&
         (block.instructions[0].op == Op::SafePoint || block.instructions[0].op == Op::Poll);
}

}  // namespace

Specialiser::Specialiser(const Surroundings& surroundings, std::uint32_t function)
    : surroundings_(surroundings),
      program_(surroundings.program),
      writer_(program_, out_.function),
      root_{function, program_.functions[function]} {
  root_.next = {.is_tail = true, .has_frames = !root_.function.is_leaf};
  out_.function.symbol = root_.function.symbol;
  out_.function.arity = root_.function.arity;
  out_.function.is_leaf = root_.function.is_leaf;
  out_.function.is_loop = root_.function.is_loop;
}

// The function's start is always a loop's head, since an inlined callee may end by calling it.
Specialised Specialiser::specialise() {
  Loop& loop = root_.loops[0];
  loop.carried.resize(root_.function.arity);
  std::iota(loop.carried.begin(), loop.carried.end(), 0);
  loop.entrance.registers.resize(root_.function.register_count, no_value);
  // This takes the first block and the first registers.
  version_for(root_, 0, Shape(loop.carried.size()));
  if (root_.function.is_leaf)
    loop.entrance.bailout = writer_.new_bailout(loop.entrance, writer_.literal({}), {});
  finish(root_);
  return std::move(out_);
}

void Specialiser::run(Activation& activation, Path path, const std::vector<ValueId>& arguments) {
  path.registers = arguments;
  path.registers.resize(activation.function.register_count, no_value);
  activation.waiting[0].push_back(std::move(path));
  finish(activation);
}

// Edges lead to later blocks, but for those that repeat a loop. So the earliest work goes first,
// and a block is run only when all its paths have come. A function's loop is the exception: each
// version is finished before the next starts, since their paths must not merge.
void Specialiser::finish(Activation& activation) {
  for (;;) {
    if (!activation.waiting.empty()) {
      auto first = activation.waiting.extract(activation.waiting.begin());
      start_block(activation, std::move(first.mapped()), first.key());
      continue;
    }
    const auto loop = activation.loops.find(0);
    if (loop == activation.loops.end() || loop->second.unwritten.empty()) return;
    const Loop::Version& version = *loop->second.unwritten.back();
    loop->second.unwritten.pop_back();
    run_block(activation, start_round(activation, 0, version), 0);
  }
}

// A path goes through a block alone if that adds no code.
void Specialiser::arrive(Activation& activation, Path path, BlockId id) {
  const Block& block = activation.function.blocks[id];
  if (path.bailout == flow::no_block) resume_at(activation, path, id);
  if (activation.declines(id)) {
    activation.declined.push_back(std::move(path));
  } else if (is_stuck(block)) {
    writer_.bail_out(path);
  } else if (!starts_loop_or_function(block) &&
             std::ranges::all_of(block.instructions, is_bookkeeping) &&
             (block.exit.form == Exit::Form::Return || known_edge(path, block.exit) != nullptr)) {
    writer_.comment(path, block.comment);
    leave(activation, std::move(path), id);
  } else {
    activation.waiting[id].push_back(std::move(path));
  }
}

void Specialiser::start_block(Activation& activation, Paths paths, BlockId id) {
  const Block& block = activation.function.blocks[id];
  for (Path& path : paths) {
    for (Register i = 0; id > 0 && i < path.registers.size(); ++i) {
      if (!std::ranges::binary_search(block.live, i)) path.registers[i] = no_value;
    }
  }
  Path path = writer_.merge(std::move(paths));
  if (path.bailout == flow::no_block) resume_at(activation, path, id);
  if (starts_loop_or_function(block) && activation.only_blocks == nullptr &&
      enter_loop(activation, path, id)) {
    if (id == 0) return;
    // A search has one version.
    path = start_round(activation, id, *activation.loops.at(id).unwritten[0]);
  }
  run_block(activation, std::move(path), id);
}

void Specialiser::run_block(Activation& activation, Path start, BlockId id) {
  const Block& block = activation.function.blocks[id];
  writer_.comment(start, block.comment);
  Paths paths = {std::move(start)};
  const Instruction* last = nullptr;
  for (const Instruction& instruction : block.instructions) {
    if (is_bookkeeping(instruction)) continue;
    paths = execute(activation, merge_after(activation, std::move(paths), last), instruction);
    if (paths.empty()) return;
    last = &instruction;
  }
  // After a comparison or an inlined call, each path may know its own way on.
  Paths undecided;
  for (Path& path : paths) {
    if (block.exit.form == Exit::Form::Return || known_edge(path, block.exit) != nullptr) {
      leave(activation, std::move(path), id);
    } else {
      undecided.push_back(std::move(path));
    }
  }
  if (!undecided.empty())
    leave(activation, merge_after(activation, std::move(undecided), last), id);
}

// Only a call with a frame gives paths with different bailouts, and its return address then serves
// for all.
Path Specialiser::merge_after(const Activation& activation, Paths paths, const Instruction* last) {
  const bool is_alone = paths.size() == 1;
  Path path = writer_.merge(std::move(paths));
  if (!is_alone && path.bailout == flow::no_block) {
    path.bailout =
        writer_.new_bailout(path, path.registers[last->result],
                            frames_with(activation, path, last->frame,
                                        {Operand::Form::ReturnAddress, last->return_address}));
  }
  return path;
}

void Specialiser::leave(Activation& activation, Path path, BlockId id) {
  const Exit& exit = activation.function.blocks[id].exit;
  const std::vector<ValueId> inputs = values_of(path, exit.inputs);
  if (exit.form == Exit::Form::Return) {
    give(activation, std::move(path), inputs[0]);
  } else if (exit.form == Exit::Form::TailCall) {
    for (Path& each : call(activation, std::move(path), exit.value, inputs, activation.next)) {
      const ValueId result = each.result;
      give(activation, std::move(each), result);
    }
  } else if (const flow::Edge* edge = known_edge(path, exit)) {
    if (exit.form == Exit::Form::Select) define_fields(path, inputs[0], *edge);
    for (std::size_t i = 0; exit.form == Exit::Form::Jump && i < inputs.size(); ++i)
      path.registers[edge->defines[i]] = inputs[i];
    if (edge->target > id) {
      arrive(activation, std::move(path), edge->target);
      return;
    }
    std::vector<ValueId> values;
    for (const Register each : activation.loops.at(edge->target).carried)
      values.push_back(path.registers[each]);
    repeat_loop(activation, path, edge->target, values);
  } else if (exit.form == Exit::Form::Select) {
    write_select(activation, std::move(path), exit);
  } else {
    write_test(activation, std::move(path), exit);
  }
}

void Specialiser::give(Activation& activation, Path path, ValueId result) {
  if (activation.next.is_tail) {
    write_return(path, result);
    return;
  }
  path.result = result;
  activation.returned.push_back(std::move(path));
}

ValueId Specialiser::value_of(const Path& path, Operand operand) {
  return operand.is_register() ? path.registers[operand.as_register()] : writer_.literal(operand);
}

std::vector<ValueId> Specialiser::values_of(const Path& path,
                                            const std::vector<Operand>& operands) {
  std::vector<ValueId> values;
  values.reserve(operands.size());
  for (const Operand operand : operands) values.push_back(value_of(path, operand));
  return values;
}

std::vector<ValueId> Specialiser::frames_with(const Activation& activation, const Path& path,
                                              const std::vector<Register>& registers,
                                              Operand return_address) {
  std::vector<ValueId> words = activation.next.frames;
  for (const Register each : registers) {
    const bool is_dead = each == flow::no_register || path.registers[each] == no_value;
    words.push_back(is_dead ? writer_.literal({}) : path.registers[each]);
  }
  words.push_back(writer_.literal(return_address));
  return words;
}

void Specialiser::resume_at(const Activation& activation, Path& path, BlockId id) {
  const Block& block = activation.function.blocks[id];
  std::vector<Register> saved = block.frame;
  for (Register& each : saved) {
    if (!std::ranges::binary_search(block.live, each)) each = flow::no_register;
  }
  saved.insert(saved.end(), block.live.begin(), block.live.end());
  path.bailout = writer_.new_bailout(
      path, writer_.literal({}),
      frames_with(activation, path, saved, surroundings_.resumption(activation.index, id)));
}

}  // namespace trsc::speculate
