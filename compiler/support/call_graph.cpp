#include "support/call_graph.h"

#include <algorithm>
#include <utility>

namespace trsc {

CallGraph::CallGraph(std::vector<std::vector<Node>> callees, const std::vector<Node>& functions)
    : callees_(std::move(callees)),
      callers_(callees_.size()),
      component_of_(callees_.size(), none) {
  for (Node caller = 0; caller < callees_.size(); ++caller) {
    std::vector<Node>& own = callees_[caller];
    std::ranges::sort(own);
    own.erase(std::unique(own.begin(), own.end()), own.end());
    for (const Node callee : own) callers_[callee].push_back(caller);
  }
  std::vector<std::size_t> low(callees_.size(), none);
  for (const Node function : functions) {
    if (low[function] == none) find_components(function, low);
  }
}

// Tarjan's algorithm on a stack of its own, with places on `open` as the visiting order.
void CallGraph::find_components(Node root, std::vector<std::size_t>& low) {
  struct Visit {
    Node function;
    std::size_t place;
    std::size_t next_callee = 0;
  };
  std::vector<Node> open = {root};
  std::vector<Visit> path = {{root, 0}};
  low[root] = 0;
  while (!path.empty()) {
    Visit& visit = path.back();
    if (visit.next_callee < callees_[visit.function].size()) {
      const Node callee = callees_[visit.function][visit.next_callee];
      if (low[callee] == none) {
        low[callee] = open.size();
        path.push_back({callee, open.size()});
        open.push_back(callee);
        continue;
      }
      if (component_of_[callee] == none)
        low[visit.function] = std::min(low[visit.function], low[callee]);
      ++visit.next_callee;
      continue;
    }
    if (low[visit.function] == visit.place) {
      components_.emplace_back(open.begin() + static_cast<std::ptrdiff_t>(visit.place), open.end());
      for (const Node member : components_.back()) component_of_[member] = components_.size() - 1;
      open.resize(visit.place);
    }
    path.pop_back();
  }
}

std::vector<CallGraph::Node> CallGraph::roots() const {
  std::vector<bool> is_called(components_.size());
  for (Node caller = 0; caller < callees_.size(); ++caller) {
    for (const Node callee : callees_[caller]) {
      if (!same_component(caller, callee)) is_called[component_of_[callee]] = true;
    }
  }
  std::vector<Node> found;
  for (std::size_t i = 0; i < components_.size(); ++i) {
    if (!is_called[i]) found.insert(found.end(), components_[i].begin(), components_[i].end());
  }
  return found;
}

bool CallGraph::is_recursive(Node function) const {
  return std::ranges::any_of(callees_[function],
                             [&](Node callee) { return same_component(function, callee); });
}

std::vector<bool> CallGraph::reached_from(const std::vector<Node>& starts) const {
  std::vector<bool> is_reached(callees_.size());
  for (std::vector<Node> pending = starts; !pending.empty();) {
    const Node next = pending.back();
    pending.pop_back();
    if (is_reached[next]) continue;
    is_reached[next] = true;
    pending.insert(pending.end(), callees_[next].begin(), callees_[next].end());
  }
  return is_reached;
}

}  // namespace trsc
