// Maude modules with every mix of axioms, and their meaning.
//
// All have the sorts P < B < E < S < N < L and A < E, of which only memberships give P and S. A
// variable's name starts with its sort, or with K if it takes any term. `e` is every identity.
#pragma once

#include <map>

#include "random/dice.h"
#include "random/system.h"

namespace random_test {

struct Axioms {
  bool assoc = false, comm = false, idem = false, left_id = false, right_id = false;
};

struct AxiomModule {
  std::vector<Declaration> declarations;
  std::map<std::string, Axioms> axioms;
  // The relations are `=`, `=/=` and `:=`. A membership's `right` is its sort, as a constant.
  std::vector<Rule> equations, memberships;
  Terms inputs;
};

AxiomModule random_axiom_module(Dice& dice);
std::string maude_text(const AxiomModule& module);

// Flat and sorted, but with any identities and repeats that it has.
Term flattened(const AxiomModule& module, const Term& term);

// For each input `Sort: term`, flattened. It is empty if that depends on which equation or match is
// taken, or if some way of rewriting is too long.
std::vector<std::string> answers_modulo_axioms(const AxiomModule& module);

}  // namespace random_test
