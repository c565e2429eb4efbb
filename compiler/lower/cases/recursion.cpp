#include <map>
#include <vector>

#include "lower/cases/steps.h"
#include "rules/analysis/calls.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::cases {
namespace {

class RecursionGuard {
 public:
  RecursionGuard(rules::Terms& terms, const rules::CaseSymbols& symbols, const CallGraph& graph,
                 rules::SymbolId caller)
      : terms_(terms), symbols_(symbols), graph_(graph), caller_(caller) {}

  struct Guarded {
    TermId term = no_term;
    bool recurs = false;
  };

  Guarded guard(TermId term) {
    if (const auto known = done_.find(term); known != done_.end()) return known->second;
    const bool is_call = terms_.kind(term) == rules::Kind::Apply;
    std::vector<TermId> children = terms_.children(term);
    bool recurs = is_call && graph_.same_component(terms_.value(term), caller_);
    bool has_recursive_branch = false;
    for (std::size_t i = 0; i < children.size(); ++i) {
      const Guarded child = guard(children[i]);
      children[i] = child.term;
      recurs = recurs || child.recurs;
      has_recursive_branch = has_recursive_branch || (i > 0 && child.recurs);
    }
    const auto twin = symbols_.cautious.find(terms_.value(term));
    if (is_call && has_recursive_branch && twin != symbols_.cautious.end())
      return done_[term] = {terms_.apply(twin->second, children), true};
    return done_[term] = {recurs ? terms_.with_children(term, children) : term, recurs};
  }

 private:
  rules::Terms& terms_;
  const rules::CaseSymbols& symbols_;
  const CallGraph& graph_;
  rules::SymbolId caller_;
  std::map<TermId, Guarded> done_;
};

}  // namespace

void guard_recursion(rules::Specification& specification, const rules::CaseSymbols& symbols) {
  const CallGraph graph =
      call_graph_of(specification, [](const rules::Rule& rule) { return rule.origin.has_value(); });
  for (rules::Rule& rule : specification.rules) {
    const rules::SymbolId function = specification.terms.value(rule.left);
    if (!rule.origin || !graph.is_recursive(function)) continue;
    RecursionGuard guard(specification.terms, symbols, graph, function);
    for (TermId* place : rewritten_places(rule)) *place = guard.guard(*place).term;
  }
}

}  // namespace trsc::lower::cases
