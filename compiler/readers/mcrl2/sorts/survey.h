#pragma once

#include <set>
#include <vector>

#include "readers/mcrl2/sorts/checker.h"

namespace trsc::readers::mcrl2 {

/// What the user's equations need beyond what their words show, and how they must compare values.
class Survey {
 public:
  Survey(const std::vector<TypedEquation>& equations, Declarations& declarations);

  bool has_function_values() const { return !applied_counts_.empty(); }
  /// The numbers of arguments to which a function value, or a quantifier's body, may be applied.
  const std::set<std::size_t>& applied_counts() const { return applied_counts_; }
  /// There is a quantifier, an infinite set or bag, or a comparison of functions.
  bool needs_search() const { return needs_search_; }

  bool defines_equality() const { return !with_own_equality_.empty(); }
  bool has_own_equality(Type type) const { return with_own_equality_.contains(type); }
  /// Whether two normal forms of this sort may differ and yet be equal, as functions and
  /// comprehensions may.
  bool is_extensional(Type type) const { return contents(type) != 0; }

 private:
  enum Content : unsigned { functions = 1, infinite_collections = 2 };

  unsigned contents(Type type) const;
  void find_contents_of_named_sorts();
  void visit(const Typed& typed, bool is_applied);

  Declarations& declarations_;
  Types& types_;
  std::map<Type, unsigned> named_contents_;
  std::set<Type> with_own_equality_;
  std::set<std::size_t> applied_counts_;
  bool needs_search_ = false;
};

/// The name of the library's operation that is applied here, or "".
std::string operation_of(const Typed& typed, const Declarations& declarations);

}  // namespace trsc::readers::mcrl2
