#pragma once

#include <algorithm>
#include <cassert>
#include <cstdint>
#include <deque>
#include <initializer_list>
#include <span>
#include <string>
#include <string_view>
#include <unordered_map>
#include <vector>

namespace trsc {

using TermId = std::uint32_t;
inline constexpr TermId no_term = UINT32_MAX;

/// Terms with maximal sharing: equal terms have equal ids, and a child's id is below its
/// parent's. The pool is flat, so a term of any depth is copied and freed without recursion.
/// `Kind` must have a `Variable`.
template <class Kind>
class TermPool {
 public:
  TermId make(Kind kind, std::uint32_t value, std::span<const TermId> children = {}) {
    if (nodes_.size() * 2 >= slots_.size()) grow();
    const std::size_t slot = find_slot(kind, value, children);
    if (slots_[slot] != no_term) return slots_[slot];
    Node node{kind,
              kind != Kind::Variable,
              value,
              static_cast<std::uint32_t>(children_.size()),
              static_cast<std::uint32_t>(children.size()),
              1};
    for (const TermId child : children) {
      assert(child < nodes_.size());  // So a term's number is above those of its subterms.
      node.ground = node.ground && nodes_[child].ground;
      node.depth = std::max(node.depth, nodes_[child].depth + 1);
    }
    children_.insert(children_.end(), children.begin(), children.end());
    nodes_.push_back(node);
    return slots_[slot] = static_cast<TermId>(nodes_.size() - 1);
  }

  TermId make(Kind kind, std::uint32_t value, std::initializer_list<TermId> children) {
    return make(kind, value, std::span<const TermId>(children.begin(), children.size()));
  }

  /// A term whose value is a text: a literal, or a primitive with its name.
  TermId make_text(Kind kind, std::string_view text, std::span<const TermId> children = {}) {
    const auto [entry, is_new] =
        text_ids_.try_emplace(std::string(text), static_cast<std::uint32_t>(texts_.size()));
    if (is_new) texts_.emplace_back(text);
    return make(kind, entry->second, children);
  }

  TermId with_children(TermId term, std::span<const TermId> children) {
    return make(kind(term), value(term), children);
  }

  Kind kind(TermId term) const { return nodes_[term].kind; }
  std::uint32_t value(TermId term) const { return nodes_[term].value; }
  const std::string& text(TermId term) const { return texts_[value(term)]; }
  std::uint32_t arity(TermId term) const { return nodes_[term].arity; }
  TermId child(TermId term, std::size_t index) const {
    assert(index < arity(term));
    return children_[nodes_[term].first_child + index];
  }
  /// A copy, so that callers can make terms while they walk it.
  std::vector<TermId> children(TermId term) const {
    const auto view = child_span(term);
    return {view.begin(), view.end()};
  }
  bool is_ground(TermId term) const { return nodes_[term].ground; }
  std::uint32_t depth(TermId term) const { return nodes_[term].depth; }
  std::size_t size() const { return nodes_.size(); }

 private:
  struct Node {
    Kind kind;
    bool ground;
    std::uint32_t value, first_child, arity, depth;
  };

  std::span<const TermId> child_span(TermId term) const {
    return std::span(children_).subspan(nodes_[term].first_child, nodes_[term].arity);
  }

  std::size_t find_slot(Kind kind, std::uint32_t value, std::span<const TermId> children) const {
    constexpr std::uint64_t golden = 0x9E3779B97F4A7C15;
    std::uint64_t hash = (std::uint64_t{value} << 8 | static_cast<std::uint8_t>(kind)) * golden;
    for (const TermId child : children) hash = ((hash ^ hash >> 29) + child) * golden;
    for (std::size_t slot = hash >> 32;; ++slot) {
      slot &= slots_.size() - 1;
      const TermId found = slots_[slot];
      if (found == no_term || (nodes_[found].kind == kind && nodes_[found].value == value &&
                               std::ranges::equal(child_span(found), children))) {
        return slot;
      }
    }
  }

  void grow() {
    slots_.assign(std::max<std::size_t>(64, slots_.size() * 2), no_term);
    for (TermId term = 0; term < nodes_.size(); ++term) {
      slots_[find_slot(kind(term), value(term), child_span(term))] = term;
    }
  }

  std::vector<Node> nodes_;
  std::vector<TermId> children_;
  std::vector<TermId> slots_;
  std::deque<std::string> texts_;
  std::unordered_map<std::string, std::uint32_t> text_ids_;
};

}  // namespace trsc
