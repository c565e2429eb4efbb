#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "check/system.h"
#include "rules/analysis/unifier.h"

namespace trsc::check {

/// Whether the two rules overlap, with results that are written differently there, and conditions
/// that don't plainly exclude each other.
bool are_rivals(const System& system, const rules::Unifier& unifier);

/// Rules with one left-hand side and like variables, in a trie of what their conditions test. So
/// a search passes over all that want another constant of the same term, or have the same result.
class Family {
 public:
  void add(const System& system, const Rule& rule);
  /// A member that `later` is a rival of, or null.
  const Rule* find_rival(const System& system, const Rule& later) const;

 private:
  using Top = std::tuple<Kind, std::uint32_t, std::uint32_t>;  ///< With the value and the arity.
  struct Node {
    TermId result = no_term;  ///< Set if all the rules from here down have it.
    std::map<TermId, std::map<Top, std::size_t>> next;  ///< By the term that is tested.
    std::vector<const Rule*> rules;
  };

  const Rule* first_ = nullptr;
  std::vector<Node> nodes_;
};

}  // namespace trsc::check
