// The terms of the naive rewriter. Nothing here is shared with the compiler.
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

namespace random_test {

enum class Kind : std::uint8_t {
  Call,      // f(a, b), or a constant
  Splice,    // f(a, b)*
  List,      // [a, b]
  Variable,  // X, or _
  Star,      // X*, always directly in a list
  Plus,      // X+, likewise
};

struct Node;
using Term = std::shared_ptr<const Node>;
using Terms = std::vector<Term>;

struct Node {
  Kind kind;
  std::string name;
  Terms arguments;
  std::size_t size;  // as a tree

  bool is_list_variable() const { return kind == Kind::Star || kind == Kind::Plus; }
  bool is_variable() const { return kind == Kind::Variable || is_list_variable(); }
};

Term make(Kind kind, std::string name, Terms arguments = {});
Term call(std::string name, Terms arguments = {});
Term list(Terms elements);

bool equal(const Term& left, const Term& right);

// As trsc prints an answer.
std::string text_of(const Term& term);

// In preorder, the term itself first.
Terms subterms(const Term& term);

// The term with the subterm of that preorder number replaced.
Term replaced(const Term& term, std::size_t number, const Term& replacement);

// Applies `change` to every subterm, innermost first.
Term transformed(const Term& term, const std::function<Term(const Term&)>& change);

}  // namespace random_test
