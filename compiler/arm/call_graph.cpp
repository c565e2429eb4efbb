#include "arm/call_graph.h"

#include <algorithm>
#include <cstdint>

namespace trsc::arm {
namespace {

constexpr std::size_t none = SIZE_MAX;

}  // namespace

CallGraph::CallGraph(const Program& program)
    : callees_(program.signature.symbols.size()), group_of_(callees_.size(), none) {
  for (const auto& [symbol, function] : program.functions) {
    std::vector<SymbolId>& callees = callees_[symbol];
    for_each_subterm(program.terms, function.body, [&](TermId term) {
      if (program.terms.kind(term) == Kind::Apply) callees.push_back(program.terms.value(term));
    });
    std::ranges::sort(callees);
    callees.erase(std::unique(callees.begin(), callees.end()), callees.end());
  }
  std::vector<std::size_t> low(callees_.size(), none);
  for (const auto& [symbol, function] : program.functions) {
    if (low[symbol] == none) find_groups(symbol, low);
  }
}

// Tarjan's algorithm on a stack of its own, with places on `open` as the visiting order.
void CallGraph::find_groups(SymbolId root, std::vector<std::size_t>& low) {
  struct Visit {
    SymbolId function;
    std::size_t place;
    std::size_t next_callee = 0;
  };
  std::vector<SymbolId> open = {root};
  std::vector<Visit> path = {{root, 0}};
  low[root] = 0;
  while (!path.empty()) {
    Visit& visit = path.back();
    if (visit.next_callee < callees_[visit.function].size()) {
      const SymbolId callee = callees_[visit.function][visit.next_callee];
      if (low[callee] == none) {
        low[callee] = open.size();
        path.push_back({callee, open.size()});
        open.push_back(callee);
        continue;
      }
      if (group_of_[callee] == none)
        low[visit.function] = std::min(low[visit.function], low[callee]);
      ++visit.next_callee;
      continue;
    }
    if (low[visit.function] == visit.place) {
      groups_.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(visit.place), open.end());
      for (const SymbolId member : groups_.back()) group_of_[member] = groups_.size() - 1;
      open.resize(visit.place);
    }
    path.pop_back();
  }
}

std::vector<SymbolId> CallGraph::roots() const {
  std::vector<bool> is_called(groups_.size());
  for (SymbolId caller = 0; caller < callees_.size(); ++caller) {
    for (const SymbolId callee : callees_[caller]) {
      if (!same_group(caller, callee)) is_called[group_of_[callee]] = true;
    }
  }
  std::vector<SymbolId> found;
  for (std::size_t i = 0; i < groups_.size(); ++i) {
    if (!is_called[i]) found.insert(found.end(), groups_[i].begin(), groups_[i].end());
  }
  return found;
}

bool CallGraph::is_recursive(SymbolId function) const {
  return std::ranges::any_of(callees_[function],
                             [&](SymbolId callee) { return same_group(function, callee); });
}

}  // namespace trsc::arm
