#pragma once

#include <unordered_map>
#include <vector>

#include "support/term_pool.h"

namespace trsc {

/// Gives `combine(term, values of its children)`, from the leaves up and without recursion.
/// `known` holds each subterm's value, and may be kept between calls.
template <class Pool, class Value, class Combine>
Value fold_term(const Pool& pool, TermId root, std::unordered_map<TermId, Value>& known,
                Combine&& combine) {
  std::vector<TermId> pending{root};
  while (!pending.empty()) {
    const TermId term = pending.back();
    const std::size_t before = pending.size();
    if (!known.contains(term)) {
      for (std::size_t i = pool.arity(term); i-- > 0;) {
        if (!known.contains(pool.child(term, i))) pending.push_back(pool.child(term, i));
      }
      if (pending.size() > before) continue;
      std::vector<Value> values;
      values.reserve(pool.arity(term));
      for (std::size_t i = 0; i < pool.arity(term); ++i) {
        values.push_back(known.at(pool.child(term, i)));
      }
      known.emplace(term, combine(term, values));
    }
    pending.pop_back();
  }
  return known.at(root);
}

/// Calls `visit` once for each distinct subterm, children first.
template <class Pool, class Visit>
void for_each_subterm(const Pool& pool, TermId root, Visit&& visit) {
  std::unordered_map<TermId, char> seen;
  fold_term(pool, root, seen, [&](TermId term, const std::vector<char>&) {
    visit(term);
    return char{};
  });
}

}  // namespace trsc
