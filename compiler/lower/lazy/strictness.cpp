#include "lower/lazy/strictness.h"

#include <algorithm>
#include <functional>
#include <set>
#include <utility>

#include "lower/lazy/variables.h"

namespace trsc::lower::lazy {
namespace {

/// `forced`, with each argument whose variable is demanded.
std::vector<bool> with_demanded(std::vector<bool> forced, const Program& program, const Rule& rule,
                                const Demand& demand) {
  for (std::size_t i = 0; i < forced.size(); ++i) {
    if (demand.has(program.terms().child(rule.left, i))) forced[i] = true;
  }
  return forced;
}

/// Such a rule applies only to the enumerator's unknowns, where needless work does no harm. Heeding
/// it would delay arguments in every other call.
bool gives_up(const Program& program, const Rule& rule) {
  return std::ranges::any_of(rule.conditions, [&](const rules::Condition& condition) {
    return program.terms().operation(condition.right) == rules::Builtin::cases_give_up;
  });
}

/// The arguments that are rewritten whichever rule applies. A stuck call rewrites them all.
std::vector<bool> needed_by(const Program& program, const Function& function) {
  std::vector<bool> needed = function.needed;
  std::vector<bool> forced(needed.size());
  for (const Step& step : function.strategy) {
    for (const unsigned i : step.arguments) forced[i] = true;
    if (std::ranges::all_of(forced, std::identity())) break;
    for (const unsigned index : step.rules) {
      const Rule& rule = function.rules[index];
      if (gives_up(program, rule)) continue;
      const bool always_matches = matches_everything(program.terms(), rule);
      Demand demand(program, rule);
      if (always_matches && !rule.conditions.empty()) {
        demand.add(rule.conditions.front());
        forced = with_demanded(std::move(forced), program, rule, demand);
      }
      for (const rules::Condition& condition : rule.conditions) demand.add(condition);
      demand.add(rule.right);
      const std::vector<bool> rewritten = with_demanded(forced, program, rule, demand);
      for (std::size_t i = 0; i < needed.size(); ++i) needed[i] = needed[i] && rewritten[i];
      if (always_matches && rule.conditions.empty()) return needed;
    }
  }
  return needed;
}

}  // namespace

Demand::Demand(const Program& program, const Rule& rule)
    : program_(program), written_(written_variables(program, rule)) {}

void Demand::add(TermId term) {
  if (program_.is_inert(term) || !sure_.insert(term).second) return;
  const rules::Terms& terms = program_.terms();
  for (std::size_t i = 0; i < terms.arity(term); ++i) {
    if (program_.is_lazy_place(term, i)) {
      add_variables_of_written(terms.child(term, i));
    } else if (!program_.is_call(term) || !program_[terms.value(term)].may_delay(i)) {
      add(terms.child(term, i));
    }
  }
}

void Demand::add(const rules::Condition& condition) {
  for (const TermId side : rewritten_sides(condition)) add(side);
}

// A lazy place shows what fills its variables, so that must be the same under both strategies.
void Demand::add_variables_of_written(TermId term) {
  const rules::Terms& terms = program_.terms();
  program_.for_each_subterm(term, [&](TermId part) {
    if (terms.is_variable(part) && !written_[terms.value(part)]) sure_.insert(part);
  });
}

// The greatest fixed point: a call that never ends may be said to need everything.
void find_needed_arguments(Program& program) {
  std::set<SymbolId> pending;
  for (SymbolId id = 0; id < program.size(); ++id) {
    Function& function = program[id];
    function.strategy = make_strategy(program, function);
    function.needed.assign(function.passing.size(), true);
    pending.insert(id);
  }
  const CallGraph graph = program.call_graph();
  while (!pending.empty()) {
    const SymbolId id = pending.extract(pending.begin()).value();
    std::vector<bool> needed = needed_by(program, program[id]);
    if (needed == program[id].needed) continue;
    program[id].needed = std::move(needed);
    pending.insert(graph.callers(id).begin(), graph.callers(id).end());
  }
}

}  // namespace trsc::lower::lazy
