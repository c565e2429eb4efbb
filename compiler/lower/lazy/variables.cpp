#include "lower/lazy/variables.h"

#include <algorithm>
#include <functional>
#include <set>

#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::lazy {
namespace {

using Visit = std::function<void(std::uint32_t variable, bool is_lazy)>;

void for_each_occurrence(const Program& program, TermId pattern, bool is_lazy, const Visit& visit) {
  const rules::Terms& terms = program.terms();
  if (terms.is_ground(pattern)) return;
  if (terms.is_variable(pattern)) visit(terms.value(pattern), is_lazy);
  for (std::size_t i = 0; i < terms.arity(pattern); ++i) {
    for_each_occurrence(program, terms.child(pattern, i),
                        is_lazy || program.is_lazy_place(pattern, i), visit);
  }
}

}  // namespace

std::vector<unsigned> count_occurrences(const Program& program, const Rule& rule, TermId pattern) {
  std::vector<unsigned> counts(rule.variables.size());
  for_each_occurrence(program, pattern, false,
                      [&](std::uint32_t variable, bool /*is_lazy*/) { ++counts[variable]; });
  return counts;
}

std::vector<bool> written_variables(const Program& program, const Rule& rule) {
  std::vector<bool> bound(rule.variables.size());
  std::vector<bool> written(rule.variables.size());
  const Visit bind = [&](std::uint32_t variable, bool is_lazy) {
    if (!bound[variable]) written[variable] = is_lazy;
    bound[variable] = true;
  };
  for (const TermId pattern : patterns_of(rule)) for_each_occurrence(program, pattern, false, bind);
  return written;
}

bool has_splice(const Program& program, TermId term) {
  bool found = false;
  program.for_each_subterm(term,
                           [&](TermId part) { found = found || program.terms().is_splice(part); });
  return found;
}

Parameters parameters_for(const Program& program, const Rule& host,
                          const std::vector<TermId>& terms) {
  rules::Terms& pool = program.terms();
  std::set<TermId> used;
  for (const TermId term : terms) add_variables(pool, term, used);
  std::set<std::uint32_t> indices;
  for (const TermId variable : used) indices.insert(pool.value(variable));
  const std::vector<bool> written = written_variables(program, host);
  Parameters parameters;
  for (const std::uint32_t index : indices) {
    parameters.terms.push_back(as_term(pool, host, pool.variable(index)));
    const bool is_list = !pool.is_variable(parameters.terms.back());
    const Passing unless_lazy = is_list ? Passing::Eager : program.usual_passing();
    parameters.passing.push_back(written[index] ? Passing::Lazy : unless_lazy);
  }
  return parameters;
}

TermId outline(Program& program, const Rule& host, TermId term) {
  const Parameters parameters = parameters_for(program, host, {term});
  const SymbolId id =
      program.add_function_like(program.terms().value(host.left), parameters.passing);
  rules::RuleBuilder builder(program.terms(), host.place);
  builder.rule().variables = host.variables;
  Function& function = program[id];
  function.rules.push_back(builder.finish(id, parameters.terms, term));
  function.strategy = make_strategy(program, function);
  return function.rules.back().left;
}

}  // namespace trsc::lower::lazy
