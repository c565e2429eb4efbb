#include "lower/lazy/overlap.h"

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace trsc::lower::lazy {
namespace {

using rules::Kind;

/// A term, and which of the two rules its variables belong to.
using Sided = std::pair<TermId, bool>;

class Unifier {
 public:
  explicit Unifier(const rules::Terms& terms) : terms_(terms) {}

  bool unify(Sided first, Sided second) {
    pending_.emplace_back(first, second);
    while (!pending_.empty() && spend()) {
      const auto [a, b] = pending_.back();
      pending_.pop_back();
      if (!step(resolve(a), resolve(b))) return false;
    }
    return true;
  }

 private:
  bool spend() { return fuel_-- > 0; }

  Sided resolve(Sided term) const {
    for (auto at = bindings_.find(term); at != bindings_.end(); at = bindings_.find(term)) {
      term = at->second;
    }
    return term;
  }

  bool step(Sided a, Sided b) {
    if (a == b) return true;
    if (terms_.kind(b.first) == Kind::Variable) std::swap(a, b);
    if (terms_.kind(a.first) == Kind::Variable) {
      if (occurs(a, b)) return false;
      bindings_.emplace(a, b);
      return true;
    }
    if (terms_.kind(a.first) != terms_.kind(b.first)) return false;
    if (terms_.kind(a.first) == Kind::List) return step_lists(a, b);
    if (terms_.value(a.first) != terms_.value(b.first)) return false;
    for (std::size_t i = 0; i < terms_.arity(a.first); ++i) {
      pending_.push_back(
          {{terms_.child(a.first, i), a.second}, {terms_.child(b.first, i), b.second}});
    }
    return true;
  }

  /// Pairs the elements at both ends, up to the list variables.
  bool step_lists(Sided a, Sided b) {
    std::vector<TermId> left = terms_.children(a.first);
    std::vector<TermId> right = terms_.children(b.first);
    const auto is_splice = [&](TermId term) { return terms_.kind(term) == Kind::Splice; };
    for (int end = 0; end < 2; ++end) {
      while (!left.empty() && !right.empty() && !is_splice(left.back()) &&
             !is_splice(right.back())) {
        pending_.push_back({{left.back(), a.second}, {right.back(), b.second}});
        left.pop_back();
        right.pop_back();
      }
      std::ranges::reverse(left);
      std::ranges::reverse(right);
    }
    if (left.empty()) return std::ranges::all_of(right, is_splice);
    return !right.empty() || std::ranges::all_of(left, is_splice);
  }

  bool occurs(Sided variable, Sided term) {
    std::vector<Sided> parts{term};
    while (!parts.empty() && spend()) {
      const Sided part = resolve(parts.back());
      parts.pop_back();
      if (part == variable) return true;
      for (const TermId child : terms_.children(part.first)) parts.emplace_back(child, part.second);
    }
    return false;
  }

  const rules::Terms& terms_;
  std::map<Sided, Sided> bindings_;
  std::vector<std::pair<Sided, Sided>> pending_;
  int fuel_ = 10000;  ///< Repeated variables can make unification exponential.
};

}  // namespace

bool may_overlap(const rules::Terms& terms, TermId first, TermId second) {
  return Unifier(terms).unify({first, false}, {second, true});
}

}  // namespace trsc::lower::lazy
