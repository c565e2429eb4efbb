#include "lower/lazy/program.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

#include "rules/analysis/symbol_facts.h"

namespace trsc::lower::lazy {
namespace {

std::vector<Passing> declared_passing(const rules::Symbol& symbol, Passing usual) {
  std::vector<Passing> passing(symbol.arity, symbol.strategy.empty() ? usual : Passing::Eager);
  for (unsigned i = 0; i < symbol.arity; ++i) {
    if (symbol.never_rewrites(i)) passing[i] = Passing::Lazy;
  }
  return passing;
}

}  // namespace

Program::Program(rules::Specification& specification)
    : specification_(specification), functions_(specification.signature.symbols.size()) {
  const rules::SymbolFacts facts(specification);
  std::ranges::stable_sort(specification.rules, {}, &Rule::is_default);
  for (Rule& rule : specification.rules) {
    functions_[terms().value(rule.left)].rules.push_back(std::move(rule));
  }
  specification.rules.clear();
  for (SymbolId id = 0; id < size(); ++id) {
    Function& function = functions_[id];
    const rules::Symbol& declared = symbol(id);
    function.defined = facts.is_function(id);
    const bool takes_values = !function.defined || declared.is_foreign() || declared.memo ||
                              signature().input_function == id;
    function.passing = declared_passing(declared, takes_values ? Passing::Eager : usual_passing());
    function.needed.assign(declared.arity, false);
    function.in_input =
        declared.may_be_input() || (!declared.profiles.empty() && signature().observed.conditions);
  }
  mark_symbols_of_evals();
}

void Program::mark_symbols_of_evals() {
  std::vector<bool> reached(terms().size());
  for (const TermId term : specification_.evals) reached[term] = true;
  for (auto term = static_cast<TermId>(reached.size()); term-- > 0;) {
    if (!reached[term]) continue;
    for (std::size_t i = 0; i < terms().arity(term); ++i) reached[terms().child(term, i)] = true;
    const Kind kind = terms().kind(term);
    if (kind != Kind::Apply && kind != Kind::Build) continue;
    Function& function = functions_[terms().value(term)];
    function.only_in_evals |= !function.in_input;
    function.in_input = true;
  }
}

Passing Program::usual_passing() const {
  return specification_.strategy == rules::Strategy::Jitty ? Passing::OnDemand : Passing::Eager;
}

SymbolId Program::add_function(std::string name, std::vector<Passing> passing) {
  Function& function = functions_.emplace_back();
  function.defined = true;
  function.needed.assign(passing.size(), false);
  function.passing = std::move(passing);
  return signature().add_hidden(std::move(name), static_cast<unsigned>(function.passing.size()));
}

SymbolId Program::add_function_like(SymbolId model, std::vector<Passing> passing) {
  const SymbolId id = add_function(symbol(model).name, std::move(passing));
  signature().symbols[id].place = symbol(model).place;
  signature().symbols[id].origin = {rules::Origin::Maker::Laziness, model};
  return id;
}

bool Program::delays_something() const {
  return std::ranges::any_of(functions_, [](const Function& function) {
    for (std::size_t i = 0; i < function.passing.size(); ++i) {
      if (function.is_lazy(i) || function.may_delay(i)) return true;
    }
    return false;
  });
}

bool Program::is_inert(TermId term) const {
  while (inert_.size() <= term) {
    const auto next = static_cast<TermId>(inert_.size());
    bool inert = terms().is_ground(next) && !is_call(next) && terms().kind(next) != Kind::Primitive;
    for (std::size_t i = 0; inert && i < terms().arity(next); ++i) {
      inert = inert_[terms().child(next, i)];
    }
    inert_.push_back(inert);
  }
  return inert_[term];
}

bool Program::is_call(TermId term) const {
  return terms().kind(term) == Kind::Apply && functions_[terms().value(term)].defined;
}

bool Program::is_lazy_place(TermId parent, std::size_t index) const {
  const Kind kind = terms().kind(parent);
  return (kind == Kind::Apply || kind == Kind::Build) &&
         functions_[terms().value(parent)].is_lazy(index);
}

void Program::for_each_subterm(TermId term, const std::function<void(TermId)>& visit) const {
  std::unordered_set<TermId> seen;
  std::vector<TermId> pending{term};
  while (!pending.empty()) {
    const TermId next = pending.back();
    pending.pop_back();
    if (is_inert(next) || !seen.insert(next).second) continue;
    visit(next);
    for (std::size_t i = terms().arity(next); i-- > 0;) pending.push_back(terms().child(next, i));
  }
}

void Program::for_each_subterm(const Rule& rule, const std::function<void(TermId)>& visit) const {
  for (const TermId side : rewritten_sides(rule)) for_each_subterm(side, visit);
}

CallGraph Program::call_graph() const {
  std::vector<std::vector<SymbolId>> callees(size());
  std::vector<SymbolId> all;
  for (SymbolId id = 0; id < size(); ++id) {
    all.push_back(id);
    for (const Rule& rule : functions_[id].rules) {
      for_each_subterm(rule, [&](TermId term) {
        if (is_call(term)) callees[id].push_back(terms().value(term));
      });
    }
  }
  return {std::move(callees), all};
}

}  // namespace trsc::lower::lazy
