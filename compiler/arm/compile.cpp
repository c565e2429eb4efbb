#include "arm/compile.h"

#include <algorithm>
#include <utility>

#include "arm/match/decision_tree.h"
#include "arm/match/row.h"

namespace trsc::arm {

Program compile(rules::Specification specification) {
  Program program;
  program.name = specification.name;
  program.signature = std::move(specification.signature);

  std::map<SymbolId, std::vector<std::uint32_t>> rules_by_head;
  for (const rules::Rule& rule : specification.rules) {
    const SymbolId head = specification.terms.value(rule.left);
    rules_by_head[head].push_back(static_cast<std::uint32_t>(program.rules.size()));
    program.rules.push_back({rule.label, rule.place});
    program.functions.try_emplace(head);
  }

  match::Input input(specification, program);
  match::LiteralCases cases(program);
  for (auto& [symbol, rules] : rules_by_head) {
    std::stable_partition(rules.begin(), rules.end(), [&](std::uint32_t rule) {
      return !specification.rules[rule].is_default;
    });
    program.functions[symbol] = match::decision_tree(input, cases, program.arity(symbol), rules);
  }
  for (const TermId term : specification.evals) program.evals.push_back(input.ground(term));
  return program;
}

}  // namespace trsc::arm
