// The specialiser's selects and tests: what types decide, and what each outcome teaches.
#include <algorithm>
#include <utility>

#include "speculate/specialiser.h"

namespace trsc::speculate {
namespace {

using flow::Edge;
using Test = flow::Exit::Form;

std::span<const Edge> cases_of(const flow::Exit& select) {
  return std::span(select.edges).first(select.edges.size() - 1);
}

bool names_fields(const Edge& edge) {
  return std::ranges::any_of(edge.defines, [](Register each) { return each != flow::no_register; });
}

std::optional<SymbolId> only_constant(const flow::Program& program, const Type& type) {
  const auto head = type.only_head();
  return head && program.signature.symbols[*head].arity == 0 ? head : std::nullopt;
}

}  // namespace

const Edge* Specialiser::known_edge(const Path& path, const flow::Exit& exit) {
  if (exit.edges.empty()) return nullptr;
  if (exit.form == Test::Jump) return exit.edges.data();
  if (exit.form != Test::Select) {
    const std::optional<bool> holds = known_outcome(path, exit);
    return holds ? &exit.edges[*holds ? 0 : 1] : nullptr;
  }
  const ValueId subject = value_of(path, exit.inputs[0]);
  const Type type = writer_.type_of(path, subject);
  for (const Edge& edge : cases_of(exit)) {
    if (!type.may_have_head(edge.symbol)) continue;
    const bool can_read = writer_.at(subject).form == Value::Form::Node ||
                          !program_.layouts.has_two_forms(edge.symbol) || !names_fields(edge);
    return type.only_head() && can_read ? &edge : nullptr;
  }
  return &exit.edges.back();
}

std::optional<bool> Specialiser::known_outcome(const Path& path, const flow::Exit& test) {
  const std::vector<ValueId> in = values_of(path, test.inputs);
  const Type type = writer_.type_of(path, in[0]);
  if (test.form == Test::IfList)
    return type == Type::list || !type.may_be(Type::list) ? std::optional(type == Type::list)
                                                          : std::nullopt;
  if (test.form == Test::IfRangesEqual) return std::nullopt;
  const Value& a = writer_.at(in[0]);
  const Value& b = writer_.at(in[1]);
  const bool are_literals = a.is_literal() && b.is_literal();
  if (test.form == Test::IfLess)
    return are_literals ? std::optional(a.operand.value < b.operand.value) : std::nullopt;
  const Type other = writer_.type_of(path, in[1]);
  if (in[0] == in[1] || (type == other && (type == Type::zero || only_constant(program_, type))))
    return true;
  if (are_literals || !type.overlaps(other)) return false;
  return std::nullopt;
}

void Specialiser::define_fields(Path& path, ValueId subject, const Edge& edge) {
  for (std::uint32_t i = 0; i < edge.defines.size(); ++i) {
    if (edge.defines[i] != flow::no_register)
      path.registers[edge.defines[i]] = writer_.field(subject, edge.symbol, i);
  }
}

// A search in a large tree waits for each node in turn, and guesses wrong which one is next. So it
// asks for all of them before it compares.
void Specialiser::prefetch_subtrees(const flow::Function& function, Path& path, const Edge& edge) {
  const flow::Block& next = function.blocks[edge.target];
  const bool compares =
      next.exit.form == Test::IfEqual ||
      std::ranges::any_of(next.instructions, [&](const auto& each) {
        return (each.op == Op::Primitive &&
                program_.primitives[each.value]->gives == arm::Primitive::Gives::Truth) ||
               (each.op == Op::CallLeaf && next.exit.form == Test::Select);
      });
  std::vector<ValueId> subtrees;
  for (const Register each : edge.defines) {
    if (each != flow::no_register &&
        std::ranges::count(writer_.at(path.registers[each]).type.heads(), edge.symbol) > 0)
      subtrees.push_back(path.registers[each]);
  }
  if (!compares || subtrees.size() != 2) return;
  for (const ValueId subtree : subtrees) writer_.perform(path, Op::Prefetch, 0, {subtree});
}

void Specialiser::write_select(Activation& activation, Path path, const flow::Exit& exit) {
  const ValueId subject = value_of(path, exit.inputs[0]);
  const Type type = writer_.type_of(path, subject);
  const BlockId otherwise = exit.edges.back().target;
  // If other symbols are left to the big loop or to a call, that serves for every odd case.
  const bool declines_others = activation.declines(otherwise);
  const bool gives_up_others = declines_others || is_stuck(activation.function.blocks[otherwise]);

  flow::Exit select{Test::Select, 0, {writer_.operand(path, subject)}};
  std::vector<std::pair<Path, BlockId>> outcomes;
  Type rest = type;
  for (const Edge& source : cases_of(exit)) {
    if (!type.may_have_head(source.symbol)) continue;
    if (declines_others && activation.declines(source.target)) continue;
    rest = rest.without(source.symbol);
    Path& taken = outcomes.emplace_back(writer_.branch(path), source.target).first;
    taken.facts[subject] = Type::headed_by(source.symbol);
    Edge edge{taken.block, source.symbol, std::vector(source.defines.size(), flow::no_register)};
    if (program_.layouts.has_two_forms(source.symbol)) {
      for (std::size_t i = 0; i < source.defines.size(); ++i) {
        if (source.defines[i] == flow::no_register) continue;
        const ValueId field = taken.registers[source.defines[i]] =
            writer_.new_register(Type::any_term);
        edge.defines[i] = writer_.at(field).operand.as_register();
      }
    } else {
      define_fields(taken, subject, source);
      prefetch_subtrees(activation.function, taken, source);
    }
    if (program_.layouts.wrapper_kind_of(source.symbol) != 0) {
      edge.forms = Edge::Forms::Word;
      if (!gives_up_others && type.may_be(Type::any_term))
        select.edges.push_back({path.bailout, edge.symbol, edge.defines, Edge::Forms::Node});
    }
    select.edges.push_back(std::move(edge));
  }
  Path other = writer_.branch(path);
  other.facts[subject] = rest;
  // If nothing else can come, the last case takes it, unless that needs fields from its own edge.
  const bool shares_last = rest.is_empty() && !names_fields(select.edges.back());
  select.edges.push_back({shares_last ? select.edges.back().target : other.block});
  if (!rest.may_be_node(program_.signature, program_.layouts))
    select.value |= flow::Exit::no_other_nodes;
  if (!rest.may_be_word(program_.signature, program_.layouts))
    select.value |= flow::Exit::no_other_words;
  writer_.leave(path, std::move(select));
  for (auto& [taken, target] : outcomes) arrive(activation, std::move(taken), target);
  if (!rest.is_empty()) arrive(activation, std::move(other), otherwise);
}

void Specialiser::write_test(Activation& activation, Path path, const flow::Exit& exit) {
  const std::vector<ValueId> in = values_of(path, exit.inputs);
  flow::Exit test{exit.form, exit.value, writer_.operands(path, in)};
  Path holds = writer_.branch(path);
  Path fails = writer_.branch(path);
  if (exit.form == Test::IfList) holds.facts[in[0]] = Type::list;
  for (std::size_t i = 0; i < 2 && (exit.form == Test::IfSame || exit.form == Test::IfEqual); ++i) {
    const Type own = writer_.type_of(path, in[i]);
    const Type other = writer_.type_of(path, in[1 - i]);
    if (other.may_be_node(program_.signature, program_.layouts)) continue;
    test.form = Test::IfSame;
    if (!writer_.at(in[i]).is_literal()) holds.facts[in[i]] = other;
    if (other == Type::zero) fails.facts[in[i]] = own.without(Type::zero);
    if (const auto constant = only_constant(program_, other))
      fails.facts[in[i]] = own.without(*constant);
  }
  test.edges = {{holds.block}, {fails.block}};
  writer_.leave(path, std::move(test));
  // The big loop computes a ground term, the first time that it is needed.
  const bool is_first_use =
      exit.inputs[0].form == Operand::Form::Constant && exit.inputs.back() == Operand{};
  if (is_first_use) {
    writer_.bail_out(holds);
  } else {
    arrive(activation, std::move(holds), exit.edges[0].target);
  }
  arrive(activation, std::move(fails), exit.edges[1].target);
}

}  // namespace trsc::speculate
