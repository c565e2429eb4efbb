#include <map>
#include <numeric>
#include <set>
#include <vector>

#include "lower/cases/steps.h"
#include "rules/analysis/rule_parts.h"
#include "support/call_graph.h"

namespace trsc::lower::cases {
namespace {

/// A function that is only named counts too, as it may be applied elsewhere.
CallGraph graph_of_written_rules(rules::Specification& specification) {
  const rules::Terms& terms = specification.terms;
  std::vector<std::vector<CallGraph::Node>> callees(specification.signature.symbols.size());
  for (rules::Rule& rule : specification.rules) {
    if (!rule.origin) continue;
    std::set<TermId> seen;
    std::vector<TermId> pending;
    for (const TermId* place : rewritten_places(rule)) pending.push_back(*place);
    while (!pending.empty()) {
      const TermId term = pending.back();
      pending.pop_back();
      if (!seen.insert(term).second) continue;
      if (terms.kind(term) == rules::Kind::Apply)
        callees[terms.value(rule.left)].push_back(terms.value(term));
      for (const TermId child : terms.children(term)) pending.push_back(child);
    }
  }
  std::vector<CallGraph::Node> all(callees.size());
  std::iota(all.begin(), all.end(), 0);
  return {std::move(callees), all};
}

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
      return done_[term] = {terms_.make(rules::Kind::Apply, twin->second, children), true};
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
  const CallGraph graph = graph_of_written_rules(specification);
  for (rules::Rule& rule : specification.rules) {
    const rules::SymbolId function = specification.terms.value(rule.left);
    if (!rule.origin || !graph.is_recursive(function)) continue;
    RecursionGuard guard(specification.terms, symbols, graph, function);
    for (TermId* place : rewritten_places(rule)) *place = guard.guard(*place).term;
  }
}

}  // namespace trsc::lower::cases
