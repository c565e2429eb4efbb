// Random systems over a few operators with axioms, and the plainest way to explore them.
#pragma once

#include <map>
#include <set>
#include <string>
#include <utility>
#include <vector>

#include "random/dice.h"

namespace transitions_test {

// `bag` is associative and commutative, `seq` is associative, and both are flat. `X` and `Y` are
// variables for terms with neither on top. `ice` is frozen.
struct Term {
  std::string top;
  std::vector<Term> arguments;

  friend bool operator==(const Term& a, const Term& b) { return a.text() == b.text(); }
  friend bool operator<(const Term& a, const Term& b) { return a.text() < b.text(); }
  std::string text() const;
};

// From prefix form, with chains flat or nested.
Term parse_term(const std::string& text);

struct Transition {
  std::string label;
  Term left, right;
  bool needs_difference = false;  // if X =/= Y
};

struct System {
  std::vector<Transition> transitions;
  std::vector<Term> starts;

  // No transition makes a term larger, so each start leads to few states.
  static System random(random_test::Dice& dice);
  std::string as_maude() const;

  std::set<std::pair<std::string, Term>> steps_from(const Term& state) const;
  // Each reachable state, with the length of a shortest path to it.
  std::map<Term, std::size_t> distances_from(const Term& start) const;
};

}  // namespace transitions_test
