#include "lower/library/workshop.h"

#include <algorithm>

#include "rules/analysis/calls.h"

namespace trsc::lower::library {

Workshop::Workshop(rules::Specification& whole)
    : specification(whole),
      terms(whole.terms),
      written_(whole.signature.symbols.size()),
      facts_(whole) {
  for (const Rule& rule : whole.rules) written_[terms.value(rule.left)].push_back(rule);
  for (std::vector<Rule>& own : written_) std::ranges::stable_sort(own, {}, &Rule::is_default);
  if (!find(LibraryRole::Renormalise) && !find(LibraryRole::Collect)) return;  // No traversal.
  std::vector<const Rule*> all;
  for (const Rule& rule : whole.rules) all.push_back(&rule);
  likely_.emplace(whole, all);
}

std::optional<SymbolId> Workshop::find(LibraryRole role) {
  for (SymbolId id = 0; id < written_symbols(); ++id) {
    if (symbol(id).library == role) return id;
  }
  return std::nullopt;
}

std::optional<std::vector<Rule>> Workshop::cases_of(SymbolId function) {
  std::vector<Rule> cases = written_[function];
  const rules::Symbol own = symbol(function);
  for (Rule& rule : cases) {
    if (terms.arity(rule.left) != own.arity) return std::nullopt;
    rule.is_default = false;
  }
  if (!own.is_foreign()) return cases;
  SymbolId foreign = function;
  if (!own.external) {
    foreign = add_helper(own.name, own.arity);
    symbol(foreign).builtin = own.builtin;
  }
  RuleBuilder builder(terms, own.place);
  const TermList arguments = builder.variables(own.arity);
  const TermId result = builder.bind(terms.apply(foreign, arguments));
  builder.require(rules::Condition::Form::NotEqual, result, terms.build(foreign, arguments));
  cases.insert(cases.begin(), builder.finish(function, arguments, result));
  return cases;
}

std::optional<SortId> Workshop::sort_of(TermId term, const Rule& rule) {
  if (terms.kind(term) == Kind::List && terms.arity(term) == 1 &&
      terms.is_splice(terms.child(term, 0))) {
    term = terms.child(terms.child(term, 0), 0);
  }
  if (terms.is_variable(term)) return rule.variables[terms.value(term)].sort;
  if (terms.kind(term) != Kind::Apply) return std::nullopt;
  const rules::Symbol& top = symbol(terms.value(term));
  if (top.profiles.size() != 1 || top.arity != terms.arity(term)) return std::nullopt;
  return top.profiles[0].result;
}

std::vector<bool> Workshop::callable() const {
  const std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  TermList called = specification.evals;
  for (const Rule& transition : specification.transitions) {
    const TermList sides = all_sides(transition);
    called.insert(called.end(), sides.begin() + 1, sides.end());
  }
  // An explanation runs the conditions as they are written.
  const bool keeps_all = specification.signature.observed.conditions;
  std::vector<SymbolId> roots;
  for (SymbolId id = 0; id < written_symbols(); ++id) {
    if (keeps_all || symbols[id].library == LibraryRole::None || !symbols[id].hidden)
      roots.push_back(id);
  }
  return reachable_symbols(specification, roots, std::move(called), false);
}

SymbolId Workshop::add_helper(const std::string& name, std::size_t arity) {
  return specification.signature.add_hidden(name, static_cast<unsigned>(arity));
}

void Workshop::require(RuleBuilder& builder, rules::Builtin test, TermId operand) {
  builder.require(
      rules::Condition::Form::Equal,
      builder.primitive(test, {operand, specification.truth(true), specification.truth(false)}),
      specification.truth(true));
}

}  // namespace trsc::lower::library
