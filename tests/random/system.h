// A rewrite system with its input terms, and its form as text.
#pragma once

#include <string>
#include <vector>

#include "random/term.h"

namespace random_test {

using Sort = std::string;  // "Nat", or "Nat*" for a list

inline bool is_list(const Sort& sort) { return sort.back() == '*'; }
inline Sort element_of(const Sort& sort) { return sort.substr(0, sort.size() - 1); }

struct Declaration {
  std::string name;
  std::vector<Sort> arguments;
  Sort result;
  bool constructor = false;       // Values are made of it. It may have rules even so.
  std::vector<std::size_t> lazy;  // positions, from 0
  bool built_in = false;          // It comes with an import: an operation, or a value.
  bool memo = false;
};

struct Condition {
  Term left;
  std::string relation;  // "=", "!=" or ":="
  Term right;
};

struct Rule {
  Term left;
  Term right;
  std::vector<Condition> conditions;
  bool is_default = false;

  // The left side, the conditions' sides in order, and the right side.
  std::vector<Term*> terms();
};

// An unsorted system has declarations too. They guide the generator, and are not printed.
struct System {
  std::string header;  // such as "options strategy=jitty\n"
  bool sorted = false;
  std::vector<Declaration> declarations;
  std::vector<Rule> rules;
  Terms inputs;
};

bool is_open(const Term& term);

// As a .trs file, whose eval section holds the inputs that are not open.
std::string text_of(const System& system);

// These read the .trs notation of one line, with plain ASCII names. They throw on anything else.
Terms read_terms(const std::string& text);
Rule read_rule(const std::string& text);
Declaration read_declaration(const std::string& text);

}  // namespace random_test
