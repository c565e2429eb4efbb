#include "arm/expand.h"

#include <unordered_map>

namespace trsc::arm {
namespace {

TermId expand(Terms& terms, TermId term, std::unordered_map<TermId, TermId>& expansions) {
  if (terms.is_value(term)) return term;
  if (const auto found = expansions.find(term); found != expansions.end()) return found->second;
  const TermId expanded =
      terms.map_children(term, [&](TermId child) { return expand(terms, child, expansions); });
  return expansions[term] = expanded;
}

}  // namespace

void expand_names(Program& program) {
  Terms& terms = program.terms;
  for (auto& [symbol, function] : program.functions) {
    std::unordered_map<TermId, TermId> expansions;
    for_each_statement(function.body, [&](Statement& statement) {
      for_each_term(statement, [&](TermId& term) { term = expand(terms, term, expansions); });
      if (statement.form == Statement::Form::Let && terms.kind(statement.term) != Kind::Primitive) {
        expansions[terms.local(statement.local)] = statement.term;
      } else if (statement.segments.size() == 1) {
        expansions[terms.local(statement.segments[0].local)] = statement.term;
      }
    });
  }
}

}  // namespace trsc::arm
