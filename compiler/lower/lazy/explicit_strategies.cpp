#include "lower/lazy/explicit_strategies.h"

#include <algorithm>
#include <vector>

#include "rules/analysis/rule_builder.h"

namespace trsc::lower::lazy {
namespace {

/// How the arguments stand at each attempt.
std::vector<std::vector<Passing>> attempts_of(const rules::Symbol& symbol) {
  std::vector<std::vector<Passing>> attempts;
  std::vector<Passing> passing(symbol.arity, Passing::Lazy);
  for (const unsigned entry : symbol.strategy) {
    if (entry != 0) {
      passing[entry - 1] = Passing::Eager;
    } else if (attempts.empty() || attempts.back() != passing) {
      attempts.push_back(passing);
    }
  }
  return attempts;
}

void pass_on(Program& program, SymbolId from, Kind kind, SymbolId to) {
  rules::RuleBuilder builder(program.terms(), program.symbol(from).place);
  const std::vector<TermId> arguments = builder.variables(program.symbol(from).arity);
  program[from].rules.push_back(
      builder.finish_last(from, arguments, program.terms().make(kind, to, arguments)));
}

void expand(Program& program, SymbolId id) {
  rules::Terms& terms = program.terms();
  const std::vector<std::vector<Passing>> attempts = attempts_of(program.symbol(id));
  const std::vector<Passing> in_the_end = program[id].passing;
  const std::vector<Rule> written = program[id].rules;
  if (attempts.empty()) {
    program[id].rules.clear();
    program[id].defined = false;
    return;
  }
  program[id].passing = attempts.front();
  SymbolId last = id;
  const auto add_stage = [&](const std::vector<Passing>& passing) {
    const SymbolId stage = program.add_function_like(id, passing);
    pass_on(program, last, Kind::Apply, stage);
    last = stage;
  };
  for (std::size_t i = 1; i < attempts.size(); ++i) {
    add_stage(attempts[i]);
    for (Rule rule : written) {
      rule.left = terms.apply(last, terms.children(rule.left));
      program[last].rules.push_back(std::move(rule));
    }
  }
  if (attempts.back() != in_the_end) add_stage(in_the_end);
  if (last != id) pass_on(program, last, Kind::Build, id);
}

}  // namespace

void expand_explicit_strategies(Program& program) {
  const std::size_t count = program.size();
  for (SymbolId id = 0; id < count; ++id) {
    if (!program.symbol(id).strategy.empty() && !program[id].rules.empty()) expand(program, id);
  }
}

}  // namespace trsc::lower::lazy
