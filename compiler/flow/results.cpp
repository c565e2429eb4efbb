#include "flow/results.h"

#include <algorithm>
#include <numeric>
#include <set>

#include "arm/contexts.h"

namespace trsc::flow {
namespace {

using arm::Kind;
using Context = arm::Function::Context;

std::uint32_t position(const arm::Terms& terms, TermId parent, TermId child) {
  const std::vector<TermId> children = terms.children(parent);
  return static_cast<std::uint32_t>(std::ranges::find(children, child) - children.begin());
}

}  // namespace

Results::Results(Translation& translation, SymbolId symbol, Builder& builder,
                 Expressions& expressions)
    : program_(translation.source),
      terms_(program_.terms),
      symbol_(symbol),
      index_(translation.function_indices.at(symbol)),
      function_(program_.functions.at(symbol)),
      builder_(builder),
      expressions_(expressions),
      entry_(builder.new_block()),
      loop_(builder.new_block()) {
  if (function_.context == Context::None) return;
  state_.resize(function_.context == Context::Nodes ? 3 : 1);
  for (Register& each : state_) each = builder.new_register();
  std::set<std::uint32_t> holes;
  arm::for_each_statement(function_.body, [&](const arm::Statement& statement) {
    const auto spine = arm::context_spine(program_, symbol, statement.term, Context::Nodes, 0);
    if (!spine.empty()) holes.insert(position(terms_, spine[spine.size() - 2], spine.back()));
  });
  if (holes.size() == 1) only_hole_ = *holes.begin();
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
  if (function_.cached_arguments.empty()) return;
  cache_slot_ = builder_.compute(Op::CacheSlot, index_, own_arguments());
  const Operand known = builder_.compute(Op::Cached, 0, {*cache_slot_});
  const BlockId unknown = builder_.new_block();
  builder_.require_zero(known, false, true, unknown);
  builder_.leave({Exit::Form::Return, 0, {known}});
  builder_.start(unknown);
}

bool Results::start_loop() {
  if (!loop_is_reached_) return false;
  in_loop_ = true;
  builder_.start(loop_);
  builder_.perform(Op::SafePoint, 0, {});
  return true;
}

void Results::give(TermId term) {
  const auto spine =
      arm::context_spine(program_, symbol_, term, function_.context, function_.context_kind);
  if (!spine.empty() &&
      (function_.context == Context::Nodes ? loop_under_nodes(spine) : loop_under_count(spine))) {
    return;
  }
  if (terms_.kind(term) == Kind::Apply && !expressions_.is_computed(term)) {
    give_call(term);
  } else {
    give_value(expressions_.value(term));
  }
}

void Results::fill_hole(Operand value) {
  const Operand index = only_hole_ ? Operand::small(*only_hole_) : Operand::in(state_[2]);
  builder_.perform(Op::Fill, 0, {Operand::in(state_[1]), index, value});
}

void Results::give_value(Operand value) {
  if (in_loop_ && function_.context == Context::Count) {
    value = builder_.compute(Op::Raise, function_.context_kind, {value, Operand::in(state_[0])});
  } else if (in_loop_) {
    fill_hole(value);
    value = Operand::in(state_[0]);
  }
  if (cache_slot_) builder_.perform(Op::Cache, 0, {*cache_slot_, value});
  builder_.leave({Exit::Form::Return, 0, {value}});
}

void Results::give_call(TermId call) {
  const bool is_self = terms_.value(call) == symbol_;
  if (!is_self && (in_loop_ || expressions_.is_plain(call))) {
    give_value(expressions_.value(call));
    return;
  }
  const std::vector<Operand> arguments = expressions_.values(terms_.children(call));
  if (expressions_.has_shortcut(call))
    give_if_known(Operand::in(expressions_.shortcut(call, arguments)));
  if (is_self) {
    jump(in_loop_ ? loop_ : entry_, arguments, {});
  } else {
    builder_.leave({Exit::Form::TailCall, expressions_.callee(call), arguments});
  }
}

void Results::jump(BlockId target, std::vector<Operand> arguments,
                   const std::vector<Operand>& state) {
  std::vector<Register> defines(arguments.size());
  std::iota(defines.begin(), defines.end(), 0);
  for (std::size_t i = 0; i < state.size(); ++i) {
    defines.push_back(state_[i]);
    arguments.push_back(state[i]);
  }
  loop_is_reached_ = loop_is_reached_ || target == loop_;
  builder_.leave({Exit::Form::Jump, 1, std::move(arguments), {{target, 0, std::move(defines)}}});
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
  if (in_loop_) fill_hole(top);
  jump(loop_, std::move(arguments),
       {in_loop_ ? Operand::in(state_[0]) : top, bottom,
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
  if (in_loop_) {
    length = builder_.add(length, Operand::in(state_[0]));
    builder_.perform(Op::CheckChain, symbol_, {length});
  }
  jump(loop_, std::move(arguments), {length});
  return true;
}

}  // namespace trsc::flow
