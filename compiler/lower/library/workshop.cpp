#include "lower/library/workshop.h"

#include <algorithm>

namespace trsc::lower::library {

Workshop::Workshop(rules::Specification& whole)
    : specification(whole), terms(whole.terms), written_(whole.signature.symbols.size()) {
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
  const TermId result = builder.bind(apply(foreign, arguments));
  builder.require(rules::Condition::Form::NotEqual, result,
                  terms.make(Kind::Build, foreign, arguments));
  cases.insert(cases.begin(), builder.finish(function, arguments, result));
  return cases;
}

std::optional<SortId> Workshop::sort_of(TermId term, const Rule& rule) {
  if (terms.kind(term) == Kind::List && terms.arity(term) == 1 &&
      terms.kind(terms.child(term, 0)) == Kind::Splice) {
    term = terms.child(terms.child(term, 0), 0);
  }
  if (terms.kind(term) == Kind::Variable) return rule.variables[terms.value(term)].sort;
  if (terms.kind(term) != Kind::Apply) return std::nullopt;
  const rules::Symbol& top = symbol(terms.value(term));
  if (top.profiles.size() != 1 || top.arity != terms.arity(term)) return std::nullopt;
  return top.profiles[0].result;
}

std::vector<bool> Workshop::callable() const {
  const std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  std::vector<std::vector<const Rule*>> rules(symbols.size());
  for (const Rule& rule : specification.rules) rules[terms.value(rule.left)].push_back(&rule);
  std::vector<bool> is_callable(symbols.size());
  std::vector<bool> is_seen(terms.size());
  TermList pending = specification.evals;
  const auto open = [&](const Rule& rule) {
    pending.push_back(rule.right);
    for (const rules::Condition& each : rule.conditions)
      pending.insert(pending.end(), {each.left, each.right});
  };
  const auto reach = [&](SymbolId id) {
    if (is_callable[id]) return;
    is_callable[id] = true;
    for (const Rule* rule : rules[id]) open(*rule);
  };
  std::ranges::for_each(specification.transitions, open);
  // An explanation runs the conditions as they are written.
  const bool keeps_all = specification.signature.observed.conditions;
  for (SymbolId id = 0; id < written_symbols(); ++id) {
    if (keeps_all || symbols[id].library == LibraryRole::None || !symbols[id].hidden) reach(id);
  }
  while (!pending.empty()) {
    const TermId term = pending.back();
    pending.pop_back();
    if (is_seen[term]) continue;
    is_seen[term] = true;
    if (terms.kind(term) == Kind::Apply) reach(terms.value(term));
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) pending.push_back(terms.child(term, i));
  }
  return is_callable;
}

SymbolId Workshop::add_helper(const std::string& name, std::size_t arity) {
  return specification.signature.add_hidden(name, static_cast<unsigned>(arity));
}

TermId Workshop::run_of_elements(RuleBuilder& builder) {
  return terms.make(Kind::Splice, 0, {builder.variable({.length = rules::Variable::Length::Any})});
}

TermId Workshop::truth(bool value) {
  return apply(specification.signature.find_constant(value ? "true" : "false").value());
}

void Workshop::require(RuleBuilder& builder, rules::Builtin test, TermId operand) {
  builder.require(rules::Condition::Form::Equal,
                  builder.primitive(test, {operand, truth(true), truth(false)}), truth(true));
}

}  // namespace trsc::lower::library
