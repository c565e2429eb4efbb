#include <algorithm>
#include <cassert>
#include <span>
#include <unordered_map>
#include <utility>

#include "backends/interpret/bytecode.h"
#include "backends/interpret/primitives.h"
#include "flow/description.h"

namespace trsc::interpret {
namespace {

using flow::Op;
using flow::Operand;
using Form = flow::Exit::Form;

rtrs_word word_of(arm::Immediate immediate) {
  return RTRS_IMMEDIATE(immediate.kind, immediate.payload);
}

class Assembler {
 public:
  explicit Assembler(const flow::Program& program) : program_(program) {}

  Bytecode assemble() {
    out_.returns.resize(program_.returns.size());
    for (const flow::Function& function : program_.functions) add(function);
    for (const arm::Primitive* primitive : program_.primitives)
      out_.primitives.push_back(code_of(*primitive));
    return std::move(out_);
  }

 private:
  Cell here() const { return static_cast<Cell>(out_.cells.size()); }
  void resume_here(std::uint32_t return_address) {
    out_.returns[return_address - RTRS_FIRST_RETURN] = here();
  }

  Cell cell_of(Operand operand) {
    const auto index = static_cast<Cell>(operand.value);
    if (operand.is_register()) return index << 2 | registers_space;
    if (operand.form == Operand::Form::Constant) return index << 2 | constants_space;
    const rtrs_word word = operand.form == Operand::Form::Small
                               ? RTRS_SMALL(operand.value)
                               : static_cast<rtrs_word>(operand.value);
    const auto [entry, is_new] = literals_.try_emplace(word, out_.literals.size());
    if (is_new) out_.literals.push_back(word);
    return entry->second << 2 | literals_space;
  }

  void write(Cell code, Cell result, Cell value, const std::vector<Operand>& inputs) {
    const auto count = static_cast<Cell>(inputs.size());
    out_.cells.insert(out_.cells.end(), {code, result, value, count});
    for (const Operand input : inputs) out_.cells.push_back(cell_of(input));
    out_.most_inputs = std::max(out_.most_inputs, count);
  }

  void add(const flow::Function& function) {
    FunctionCode code{here(),
                      function.arity,
                      function.register_count,
                      function.is_leaf,
                      function.cached_arguments,
                      {},
                      function.first_cache_slot};
    if (function.table) {
      code.ranges = function.table->arguments;
      code.table.assign(function.table->entries.begin(), function.table->entries.end());
    }
    if (function.is_leaf) {
      out_.returns[out_.leaf_count++] = static_cast<Cell>(out_.functions.size());
    } else {
      out_.register_count = std::max(out_.register_count, function.register_count);
    }
    out_.functions.push_back(std::move(code));

    const std::size_t first_select = out_.selects.size();
    std::vector<Cell> places;
    for (const flow::Block& block : function.blocks) {
      places.push_back(here());
      for (const flow::Instruction& instruction : block.instructions) add(function, instruction);
      add(block.exit);
    }
    for (const Cell cell : std::exchange(block_cells_, {}))
      out_.cells[cell] = places[out_.cells[cell]];
    for (Select& select : std::span(out_.selects).subspan(first_select)) {
      select.otherwise = places[select.otherwise];
      for (auto* cases : {&select.nodes, &select.constants, &select.packed}) {
        std::ranges::sort(*cases, {}, &SelectCase::key);
        for (SelectCase& each : *cases) each.place = places[each.place];
      }
    }
  }

  void add(const flow::Function& function, const flow::Instruction& each) {
    const unsigned symbol = flow::runtime_symbol(each.value);
    if (each.op == Op::Build || each.op == Op::BuildStuck) {
      const bool is_packed = program_.layouts.kind_of(each.value) != 0;
      write(is_packed ? pack_code : code_of(Op::Build), each.result,
            is_packed ? symbol : static_cast<Cell>(RTRS_HEADER(symbol, each.inputs.size())),
            each.inputs);
    } else if (each.op == Op::CheckChain) {
      write(code_of(Op::CheckChain), 0, symbol, each.inputs);
    } else if (each.op == Op::LookUpMemo) {
      write(code_of(Op::LookUpMemo), function.memo_account.value(), each.value, each.inputs);
    } else if (each.op == Op::Call) {
      const auto frame_size = static_cast<Cell>(each.frame.size());
      write(code_of(Op::Call), 0, each.value, each.inputs);
      out_.cells.insert(out_.cells.end(), {frame_size, each.return_address});
      resume_here(each.return_address);
      write(code_of(Op::Resume), each.result, frame_size, {});
    } else if (each.op == Op::SafePoint) {
      const Cell point = here();
      write(code_of(Op::SafePoint), 0, each.return_address, each.inputs);
      resume_here(each.return_address);
      write(restore_code, 0, point, each.inputs);
    } else {
      assert(each.op < Op::Expect);  // The others come with fast functions.
      write(code_of(each.op), each.result, each.value, each.inputs);
    }
  }

  void add(const flow::Exit& exit) {
    const Cell code = code_of(exit.form);
    if (exit.form == Form::Select) {
      write(code, 0, static_cast<Cell>(out_.selects.size()), exit.inputs);
      out_.selects.push_back(select(exit));
    } else if (exit.edges.empty()) {
      write(code, 0, exit.value, exit.inputs);
    } else {
      block_cells_.push_back(here() + 2);
      write(code, 0, exit.edges[0].target, exit.inputs);
      out_.cells.insert(out_.cells.end(), exit.edges[0].defines.begin(),
                        exit.edges[0].defines.end());
      if (exit.form == Form::Jump) return;
      block_cells_.push_back(here());
      out_.cells.push_back(exit.edges[1].target);
    }
  }

  Select select(const flow::Exit& exit) const {
    Select select;
    select.otherwise = exit.edges.back().target;
    for (const flow::Edge& edge : std::span(exit.edges).first(exit.edges.size() - 1)) {
      if (edge.defines.empty()) {
        select.constants.push_back({word_of(program_.layouts.constant(edge.symbol)), edge.target});
        continue;
      }
      SelectCase each{RTRS_HEADER(flow::runtime_symbol(edge.symbol), edge.defines.size()),
                      edge.target};
      for (Cell i = 0; i < edge.defines.size(); ++i) {
        if (edge.defines[i] != flow::no_register) each.fields.push_back({i, edge.defines[i]});
      }
      select.nodes.push_back(each);
      if (const unsigned kind = program_.layouts.kind_of(edge.symbol); kind != 0) {
        const arm::Layout& layout = program_.layouts.at(kind);
        each.key = RTRS_KIND_TAG(kind);
        each.base =
            layout.constants.empty() ? 0 : word_of(program_.layouts.constant(layout.constants[0]));
        each.is_count = layout.form == arm::Layout::Form::Count;
        select.packed.push_back(std::move(each));
      }
    }
    return select;
  }

  const flow::Program& program_;
  Bytecode out_;
  std::unordered_map<rtrs_word, Cell> literals_;
  std::vector<Cell> block_cells_;  // They hold a block's number until its place is known.
};

}  // namespace

Bytecode assemble(const flow::Program& program) { return Assembler(program).assemble(); }

}  // namespace trsc::interpret
