#include "lower/lower_subsorts.h"

#include <fmt/core.h>

#include <algorithm>

#include "lower/sorted/branches.h"
#include "lower/sorted/rule_lowering.h"
#include "lower/sorted/rule_order.h"
#include "rules/order_sorted.h"

namespace trsc::lower {
namespace {

using namespace sorted;
namespace order_sorted = rules::order_sorted;

bool is_marked(const rules::Symbol& symbol) {
  return symbol.builtin == order_sorted::associative || symbol.builtin == order_sorted::branch ||
         symbol.builtin == order_sorted::successor;
}

bool needs_pass(const rules::Signature& signature) {
  return !signature.subsorts.empty() || signature.tables.contains(order_sorted::identities) ||
         std::ranges::any_of(signature.symbols, is_marked);
}

void refuse_lazy_lists(const rules::Signature& signature, Diagnostics& diagnostics) {
  for (const rules::Symbol& symbol : signature.symbols) {
    if (symbol.builtin != order_sorted::associative || symbol.strategy.empty()) continue;
    diagnostics.error(symbol.place, fmt::format("'strat' is not supported with 'assoc', as on '{}'",
                                                symbol.name));
  }
}

}  // namespace

void lower_subsorts(rules::Specification& specification, Diagnostics& diagnostics) {
  if (!needs_pass(specification.signature)) return;
  refuse_lazy_lists(specification.signature, diagnostics);
  if (diagnostics.has_errors()) return;

  const Theory theory(specification);
  const SortAutomaton automaton = SortAutomaton::for_rules(theory, specification);
  const TypeAnalysis analysis(theory, automaton, specification);
  if (!theory.is_jitty() && !automaton.observes_nothing()) {
    put_sort_tests_last(specification, theory, analysis);
  }
  RuleWriter writer(specification);
  Variants variants(theory, automaton, writer);
  Lists lists(theory, automaton, variants, writer);
  Lowering lowering{theory, automaton, analysis, variants, lists, writer};

  define_attributes(lowering);
  std::vector<rules::Rule> lowered;
  for (const rules::Rule& rule : specification.rules) lower_rule(lowering, rule, lowered);
  const Environment no_variables;
  ExpressionLowering ground(lowering, no_variables);
  for (TermId& eval : specification.evals) eval = ground.lower(eval);
  specification.rules = writer.surround(std::move(lowered));
  lower_branches(specification);

  specification.signature.tables.erase(order_sorted::identities);
  for (rules::Symbol& symbol : specification.signature.symbols) {
    if (is_marked(symbol)) symbol.builtin.clear();
  }
}

}  // namespace trsc::lower
