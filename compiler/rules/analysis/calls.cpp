#include "rules/analysis/calls.h"

#include <numeric>

#include "rules/analysis/rule_parts.h"

namespace trsc::rules {

std::vector<std::vector<const Rule*>> rules_by_symbol(const Specification& specification) {
  std::vector<std::vector<const Rule*>> found(specification.signature.symbols.size());
  for (const Rule& rule : specification.rules)
    found[specification.terms.value(rule.left)].push_back(&rule);
  return found;
}

CallGraph call_graph_of(const Specification& specification,
                        const std::function<bool(const Rule&)>& counts) {
  const Terms& terms = specification.terms;
  std::vector<std::vector<CallGraph::Node>> callees(specification.signature.symbols.size());
  for (const Rule& rule : specification.rules) {
    if (!counts(rule)) continue;
    for (const TermId side : rewritten_sides(rule)) {
      for_each_subterm(terms, side, [&](TermId term) {
        if (terms.kind(term) == Kind::Apply)
          callees[terms.value(rule.left)].push_back(terms.value(term));
      });
    }
  }
  std::vector<CallGraph::Node> all(callees.size());
  std::iota(all.begin(), all.end(), 0);
  return {std::move(callees), all};
}

std::vector<bool> reachable_symbols(const Specification& specification,
                                    const std::vector<SymbolId>& roots, std::vector<TermId> terms,
                                    bool with_left_sides) {
  const Terms& pool = specification.terms;
  const auto rules = rules_by_symbol(specification);
  std::vector<bool> is_reached(rules.size());
  const auto reach = [&](SymbolId symbol) {
    if (is_reached[symbol]) return;
    is_reached[symbol] = true;
    for (const Rule* rule : rules[symbol]) {
      const std::vector<TermId> sides = all_sides(*rule);
      terms.insert(terms.end(), sides.begin() + (with_left_sides ? 0 : 1), sides.end());
    }
  };
  std::ranges::for_each(roots, reach);
  for (std::vector<bool> is_seen(pool.size()); !terms.empty();) {
    const TermId term = terms.back();
    terms.pop_back();
    if (is_seen[term]) continue;
    is_seen[term] = true;
    if (pool.kind(term) == Kind::Apply) reach(pool.value(term));
    for (std::uint32_t i = 0; i < pool.arity(term); ++i) terms.push_back(pool.child(term, i));
  }
  return is_reached;
}

}  // namespace trsc::rules
