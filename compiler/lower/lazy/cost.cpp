// A suspension costs about as much as a few rule applications. So under JITty an argument that
// surely ends after a few steps is rewritten at once, needed or not. This bounds the steps of each
// function.
#include "lower/lazy/cost.h"

#include <algorithm>
#include <cassert>
#include <vector>

#include "lower/lazy/variables.h"

namespace trsc::lower::lazy {
namespace {

/// In rule applications.
using Cost = std::size_t;
constexpr Cost expensive = 200;

/// Cheap if it gives nothing much larger than its arguments, so that even a loop can run it ahead.
Cost operation_cost(const rules::Primitive* primitive) {
  assert(primitive != nullptr);
  const bool is_cheap = primitive->tests_class() ||
                        (primitive->behaviour == rules::Primitive::Behaviour::Arithmetic &&
                         primitive != find_primitive(rules::Builtin::int_mul));
  return is_cheap ? 1 : expensive;
}

/// Whether matching may search, compare whole terms, or find a suspension.
bool is_hard_to_match(const Program& program, const Rule& rule) {
  const auto is_hard = [&](const rules::Condition& condition) {
    if (condition.form == rules::Condition::Form::Match) return has_splice(program, condition.left);
    return !program.is_inert(condition.left) && !program.is_inert(condition.right);
  };
  return has_splice(program, rule.left) || std::ranges::any_of(rule.conditions, is_hard) ||
         std::ranges::any_of(written_variables(program, rule), std::identity()) ||
         std::ranges::any_of(count_occurrences(program, rule, rule.left),
                             [](unsigned count) { return count > 1; });
}

Cost term_cost(const Program& program, const std::vector<Cost>& costs, TermId term) {
  const rules::Terms& terms = program.terms();
  Cost cost = 0;
  program.for_each_subterm(term, [&](TermId part) {
    if (program.is_call(part)) cost += costs[terms.value(part)];
    if (terms.kind(part) == Kind::Primitive)
      cost += operation_cost(find_primitive(terms.operation(part)));
    if (terms.is_splice(part)) cost += expensive;
  });
  return cost;
}

Cost function_cost(const Program& program, const std::vector<Cost>& costs, SymbolId id) {
  const rules::Symbol& symbol = program.symbol(id);
  if (symbol.external || symbol.memo) return expensive;
  Cost conditions = symbol.is_foreign() ? operation_cost(find_primitive(symbol.builtin)) : 1;
  Cost worst_right = 0;
  for (const Rule& rule : program[id].rules) {
    if (rule.origin && program.signature().observed.steps) return expensive;
    if (is_hard_to_match(program, rule)) return expensive;
    for (const rules::Condition& condition : rule.conditions) {
      for (const TermId side : rewritten_sides(condition)) {
        conditions += term_cost(program, costs, side);
      }
    }
    worst_right = std::max(worst_right, term_cost(program, costs, rule.right));
  }
  return std::min(conditions + worst_right, expensive);
}

}  // namespace

// Callees first. A recursion stays expensive, and so then is all that can reach it.
void find_cheap_functions(Program& program) {
  const CallGraph graph = program.call_graph();
  std::vector<Cost> costs(program.size(), expensive);
  for (const std::vector<SymbolId>& component : graph.components()) {
    const SymbolId id = component.front();
    if (!graph.is_recursive(id)) costs[id] = function_cost(program, costs, id);
  }
  for (SymbolId id = 0; id < program.size(); ++id) program[id].cheap = costs[id] < expensive;
}

}  // namespace trsc::lower::lazy
