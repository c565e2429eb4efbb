#pragma once

#include <cstdint>
#include <vector>

namespace trsc {

/// Who calls whom among numbered functions, and the strongly connected components of that.
class CallGraph {
 public:
  using Node = std::uint32_t;

  /// `callees` is by caller, in any order and with repeats. The components hold `functions` and all
  /// that they call.
  CallGraph(std::vector<std::vector<Node>> callees, const std::vector<Node>& functions);

  /// A component comes after all that it calls, and functions that call each other lie close.
  const std::vector<std::vector<Node>>& components() const { return components_; }
  const std::vector<Node>& callees(Node function) const { return callees_[function]; }
  const std::vector<Node>& callers(Node function) const { return callers_[function]; }
  bool same_component(Node a, Node b) const { return component_of_[a] == component_of_[b]; }
  /// The members of the components that no other component calls.
  std::vector<Node> roots() const;
  bool is_recursive(Node function) const;
  /// By function: whether it is one of `starts`, or a chain of calls leads there from one.
  std::vector<bool> reached_from(const std::vector<Node>& starts) const;

 private:
  static constexpr std::size_t none = SIZE_MAX;

  void find_components(Node root, std::vector<std::size_t>& low);

  std::vector<std::vector<Node>> callees_, callers_;
  std::vector<std::size_t> component_of_;
  std::vector<std::vector<Node>> components_;
};

}  // namespace trsc
