#pragma once

#include <map>
#include <set>

#include "lower/library/sort_shapes.h"
#include "lower/library/workshop.h"

namespace trsc::lower::library {

/// Writes out one traversal for one function, as its user would have. For `bottomup(fold, T)`:
///
///     visit(add(A, B)) = at_add(visit(A), visit(B))      one for each constructor
///     visit(neg(A)) = neg(visit(A))                      fold has no rule for neg
///     at_add(num(M), num(N)) = num(M + N)                a copy of fold's rule, with its origin
///     at_add(A, B) = add(A, B)
///
/// With sorts there is one `visit` for each, and none for those that can't hold fold's argument.
/// Stuck calls and the constructors that input brings are taken apart by primitives.
class Traversal {
 public:
  Traversal(Workshop& workshop, SymbolId traversal, SymbolId function, std::vector<Rule> cases);

  /// `held` are the function's other arguments.
  TermId call(const TermList& held, TermId subject, std::optional<SortId> sort);

 private:
  enum class Tried : std::uint8_t { Never, Always, IfItFits };

  /// What each helper takes beside its subject.
  struct Scope {
    TermList held;
    TermId results = no_term;  ///< Only in `collect`: the list so far.
  };

  /// One rule in the making.
  struct Draft : Scope {
    RuleBuilder builder;
  };

  Draft draft();
  SymbolId add_helper(std::size_t subjects);
  TermList arguments(const Scope& scope, const TermList& subjects) const;
  TermId apply(SymbolId helper, const Scope& scope, const TermList& subjects);
  void add(SymbolId helper, Draft& draft, const TermList& patterns, TermId right);
  TermId unchanged(const Scope& scope, TermId term) const;

  Tried tried_at(Site site);
  TermId visit(Site site, const Scope& scope, TermId term);
  void define_visit(Site site, SymbolId helper);
  void define_descent(Site site, SymbolId helper);
  TermId visit_unless_integer(const Scope& scope, TermId term);
  TermId visit_elements(Site elements, const Scope& scope, TermId list);
  TermId visit_unknown_node(const Scope& scope, TermId term);

  TermId after_children(Site site, const Scope& scope, TermId term);
  TermId after_children(Site site, const Scope& scope, SymbolId constructor, const TermList& parts);
  SymbolId attempt(Tried tried);
  std::optional<SymbolId> attempt_at(SymbolId constructor);
  bool has_own_attempt(TermId pattern);
  void add_case(SymbolId helper, const Rule& rule, Tried tried, bool is_taken_apart);
  TermId exhausted(Site site, const Scope& scope, TermId term, const std::set<TermId>& done);

  Workshop& shop_;
  rules::Terms& terms_;
  LibraryRole role_;
  std::string name_;
  unsigned held_;
  std::vector<Rule> cases_;
  std::optional<SortId> target_;
  SortShapes shapes_;
  bool selects_by_top_ = true;  ///< Each case has a constructor, a list or a value on top.
  bool skips_integers_ = true;  ///< No case matches one.
  std::map<Site, SymbolId> visits_, loops_;
  std::vector<Site> undefined_;
  std::map<Tried, SymbolId> attempts_;
  std::map<SymbolId, std::optional<SymbolId>> attempts_at_;
  std::optional<SymbolId> unknown_node_, unless_integer_;
};

}  // namespace trsc::lower::library
