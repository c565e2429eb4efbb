// A system under construction, and random terms over what it has declared so far.
#pragma once

#include <map>
#include <set>
#include <string>
#include <vector>

#include "random/dice.h"
#include "random/system.h"

namespace random_test {

// A sort of numerals: `step` applied to `base`, and perhaps to other things.
struct Chain {
  Sort sort;
  std::string base;
  std::string step;

  Term steps(int count, Term term) const;
};

struct SortedTerm {
  Term term;
  Sort sort;  // for a list variable, the list's
};

// What a term at some place in a rule can use.
struct Scope {
  std::vector<SortedTerm> variables;
  std::size_t callable = 0;                 // this many of the first declarations
  std::vector<Declaration> recursive;       // callable on a `smaller` first argument
  Terms smaller;                            // parts of the left side's first argument
  std::vector<SortedTerm>* made = nullptr;  // earlier calls, to be used again
};

class Builder {
 public:
  Builder(Dice& source, bool sorted);

  Dice& dice;
  System system;
  std::vector<Sort> sorts;  // Each one's first constructor takes earlier sorts alone.
  std::vector<Sort> enumerations;
  std::vector<Chain> chains;
  std::set<std::string> textbook_pages;                             // those already added
  std::map<std::string, std::vector<std::size_t>> argument_orders;  // of their symbols
  std::map<Sort, Terms> rare_values;                                // for input alone

  // ---- builder.cpp
  std::string fresh(const std::string& stem);
  Declaration declare(Declaration declaration);
  const Declaration& declaration_of(const std::string& name) const;
  std::vector<Declaration> constructors_of(const Sort& sort) const;
  Sort any_sort();
  Sort any_list_sort();
  // Every subterm in preorder, with the sort that its place asks for.
  std::vector<SortedTerm> places_in(const Term& term, const Sort& sort) const;
  Scope scope_of(const Term& left) const;
  // Adds the rules of one function, sometimes after spoiling them a little.
  void add_with_near_misses(std::vector<Rule> rules);

  // ---- random_terms.cpp
  Term pattern(const Sort& sort, Scope& scope, int depth);
  Term expression(const Sort& sort, const Scope& scope, int depth);
  Condition condition(Scope& scope);
  Term simplest(const Sort& sort) const;

  // ---- inputs.cpp
  void add_inputs(int for_each_function);

 private:
  Sort strayed(const Sort& sort);
  Term list_pattern(const Sort& sort, Scope& scope, int depth);
  Term new_variable(Kind kind, const Sort& sort, Scope& scope);
  Term list_expression(const Sort& sort, const Scope& scope, int depth);
  Term call_expression(const Sort& sort, const Scope& scope, int depth);
  Term applied(const Declaration& symbol, Terms arguments, const Scope& scope, int depth);

  int stray_percent_;  // how often a term in a rule ignores the sort of its place
  int names_ = 0;
};

}  // namespace random_test
