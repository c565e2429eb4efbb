#include "flow/results.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "arm/modulo_cons.h"

namespace trsc::flow {
namespace {

using arm::Kind;
using ModuloCons = arm::Function::ModuloCons;

std::uint32_t position(const arm::Terms& terms, TermId parent, TermId child) {
  const std::vector<TermId> children = terms.children(parent);
  return static_cast<std::uint32_t>(std::ranges::find(children, child) - children.begin());
}

/// The index of a function's holes, if they all have the same.
std::optional<std::uint32_t> only_hole(const arm::Program& program, SymbolId symbol) {
  std::set<std::uint32_t> holes;
  arm::for_each_statement(program.functions.at(symbol).body, [&](const arm::Statement& statement) {
    const auto spine =
        arm::modulo_cons_spine(program, symbol, statement.term, ModuloCons::Nodes, 0);
    if (!spine.empty())
      holes.insert(position(program.terms, spine[spine.size() - 2], spine.back()));
  });
  return holes.size() == 1 ? std::optional(*holes.begin()) : std::nullopt;
}

}  // namespace

Results::Results(Translation& translation, Function& target, Builder& builder,
                 Expressions& expressions)
    : program_(translation.source),
      terms_(program_.terms),
      functions_(translation.target.functions),
      symbol_(target.symbol),
      index_(translation.function_indices.at(symbol_)),
      function_(program_.functions.at(symbol_)),
      builder_(builder),
      expressions_(expressions),
      target_(target),
      entry_(builder.new_block()) {
  if (!target.is_loop || function_.modulo_cons != ModuloCons::Nodes) return;
  const auto index = only_hole(program_, symbol_);
  target.hole = {state(1), index ? Operand::small(*index) : state(2)};
}

unsigned Results::loop_state_size(const arm::Program& program, SymbolId symbol) {
  if (program.functions.at(symbol).modulo_cons == ModuloCons::Count) return 1;
  return only_hole(program, symbol) ? 2 : 3;
}

std::vector<Operand> Results::own_arguments() const {
  std::vector<Operand> arguments;
  for (Register i = 0; i < program_.arity(symbol_); ++i) arguments.push_back(Operand::in(i));
  return arguments;
}

void Results::give_table_entry() {
  give_if_known(builder_.compute(Op::Lookup, index_, own_arguments()));
}

void Results::give_if_known(Operand known) {
  const BlockId unknown = builder_.new_block();
  builder_.require_zero(known, false, false, unknown);
  give_value(known);
  builder_.start(unknown);
}

void Results::start_entry() {
  builder_.start(entry_);
  builder_.perform(Op::SafePoint, 0, {});
  if (target_.is_replaceable && !target_.is_leaf)
    builder_.perform(Op::Redirect, symbol_, own_arguments());
  if (function_.cached_arguments.empty()) return;
  cache_slot_ = builder_.compute(Op::CacheSlot, index_, own_arguments());
  const Operand known = builder_.compute(Op::Cached, 0, {*cache_slot_});
  const BlockId unknown = builder_.new_block();
  builder_.require_zero(known, false, true, unknown);
  builder_.leave({Exit::Form::Return, 0, {known}});
  builder_.start(unknown);
}

void Results::give(TermId term) {
  const auto spine =
      arm::modulo_cons_spine(program_, symbol_, term, function_.modulo_cons, function_.count_kind);
  if (!spine.empty() && (function_.modulo_cons == ModuloCons::Nodes ? loop_under_nodes(spine)
                                                                    : loop_under_count(spine))) {
    return;
  }
  if (terms_.kind(term) == Kind::Apply && !expressions_.is_computed(term)) {
    give_call(term);
  } else {
    give_value(expressions_.value(term));
  }
}

void Results::fill_hole(Operand value) {
  builder_.perform(Op::Fill, 0, {target_.hole->node, target_.hole->index, value});
}

void Results::give_value(Operand value) {
  if (target_.is_loop && function_.modulo_cons == ModuloCons::Count) {
    value = builder_.compute(Op::Raise, function_.count_kind, {value, state(0)});
  } else if (target_.is_loop) {
    fill_hole(value);
    value = state(0);
  }
  if (cache_slot_) builder_.perform(Op::Cache, 0, {*cache_slot_, value});
  builder_.leave({Exit::Form::Return, 0, {value}});
}

void Results::give_call(TermId call) {
  const bool is_self = terms_.value(call) == symbol_;
  if (!is_self && (target_.is_loop || expressions_.is_leaf(call))) {
    give_value(expressions_.value(call));
    return;
  }
  // A counter comes first, so that what a call has just given can go straight into the next round.
  for (const TermId argument : terms_.children(call)) {
    if (is_self && expressions_.is_arithmetic(argument)) expressions_.value(argument);
  }
  const std::vector<Operand> arguments = expressions_.values(terms_.children(call));
  if (expressions_.has_shortcut(call))
    give_if_known(Operand::in(expressions_.shortcut(call, arguments)));
  if (is_self) {
    repeat(arguments);
  } else {
    builder_.leave({Exit::Form::TailCall, expressions_.callee(call), arguments});
  }
}

/// Any arguments that are left out stay as they are.
void Results::repeat(std::vector<Operand> arguments) {
  std::vector<Register> defines(arguments.size());
  std::iota(defines.begin(), defines.end(), 0);
  builder_.leave({Exit::Form::Jump, 1, std::move(arguments), {{entry_, 0, std::move(defines)}}});
}

void Results::go_to_loop(std::vector<Operand> arguments, const std::vector<Operand>& state) {
  const std::uint32_t loop = index_ - 1;
  arguments.insert(arguments.end(), state.begin(), state.end());
  arguments.resize(functions_[loop].arity);
  if (target_.is_loop) {
    repeat(std::move(arguments));
  } else if (target_.is_leaf) {
    give_value(builder_.compute(Op::CallLeaf, loop, std::move(arguments)));
  } else {
    builder_.leave({Exit::Form::TailCall, loop, std::move(arguments)});
  }
}

bool Results::loop_under_nodes(const std::vector<TermId>& spine) {
  const TermId call = spine.back();
  std::vector<TermId> needed = terms_.children(call);
  for (std::size_t i = 0; i + 1 < spine.size(); ++i) {
    std::vector<TermId> siblings = terms_.children(spine[i]);
    siblings.erase(siblings.begin() + position(terms_, spine[i], spine[i + 1]));
    needed.insert(needed.end(), siblings.begin(), siblings.end());
  }
  std::vector<Operand> arguments = expressions_.values(needed);
  if (expressions_.is_computed(call) || expressions_.has_shortcut(call)) return false;
  arguments.resize(terms_.arity(call));

  Operand top;
  Operand bottom;
  for (std::size_t i = spine.size() - 1; i-- > 0;) {
    std::vector<Operand> fields;
    for (const TermId child : terms_.children(spine[i])) {
      fields.push_back(child == spine[i + 1] ? top : expressions_.value(child));
    }
    top = builder_.compute(Op::Build, terms_.value(spine[i]), std::move(fields));
    if (i + 2 == spine.size()) bottom = top;
  }
  if (target_.is_loop) fill_hole(top);
  go_to_loop(std::move(arguments),
             {target_.is_loop ? state(0) : top, bottom,
              Operand::small(position(terms_, spine[spine.size() - 2], call))});
  return true;
}

bool Results::loop_under_count(const std::vector<TermId>& spine) {
  const TermId call = spine.back();
  if (expressions_.is_computed(call) || expressions_.has_shortcut(call)) return false;
  std::vector<Operand> arguments = expressions_.values(terms_.children(call));
  Operand length = Operand::small(0);
  for (const TermId term : std::span(spine).first(spine.size() - 1)) {
    length = builder_.add(
        length, terms_.kind(term) == Kind::Raise ? expressions_.amount(term) : Operand::small(1));
  }
  if (target_.is_loop) {
    length = builder_.add(length, state(0));
    builder_.perform(Op::CheckChain, symbol_, {length});
  }
  go_to_loop(std::move(arguments), {length});
  return true;
}

}  // namespace trsc::flow
