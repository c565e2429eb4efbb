#pragma once

#include <boost/container/flat_set.hpp>
#include <map>
#include <set>
#include <span>
#include <variant>

#include "lower/sorts/sorted_signature.h"

namespace trsc::lower::sorts {

/// A term's type is the set of observed sorts that it has, and its kind.
using Type = int;
using Types = boost::container::flat_set<Type>;

/// What a normal form has on top.
using Head = std::variant<SymbolId, ValueClass>;

/// A declaration that matters to types. Of a symbol's cases, the first that fits holds.
struct Case {
  std::vector<SortId> arguments;
  Type result = 0;
};

/// Gives the type of an application from those of its arguments. It observes only the sorts that
/// some rule must test, and those that they depend on: with none, each kind has one type.
class SortAutomaton {
 public:
  static SortAutomaton for_rules(const SortedSignature& sorted,
                                 const rules::Specification& specification);

  bool observes_nothing() const { return observed_.none(); }
  /// What tests can tell of a type. Terms with the same key need no distinct symbols.
  int key(Type type) const { return keys_[type]; }
  static constexpr int blank_key = 0;

  bool has(Type type, SortId sort) const;
  bool all_have(const Types& types, SortId sort) const;
  bool any_has(const Types& types, SortId sort) const;
  Types with(const Types& types, SortId sort) const;
  const Types& all() const { return all_; }
  /// All the types that have the sort.
  const Types& of_sort(SortId sort) const { return members_[sort]; }
  /// The types that have all the sorts of this one.
  Types refinements(Type type) const;
  /// The observed sort whose test tells whether a term has this one.
  SortId tested_as(SortId sort) const { return observed_[sort] ? sort : sorted_.top(sort); }

  /// In groups of one kind for each argument. A group's last case takes whatever has those kinds.
  const std::vector<std::vector<Case>>& cases(SymbolId symbol) const { return cases_[symbol]; }
  Types apply(SymbolId symbol, std::span<const Types> arguments) const;
  /// The types of normal forms with this symbol on top.
  const Types& stuck(SymbolId symbol) const { return stuck_[symbol]; }
  /// All that may stand at a position, and what its declarations allow there.
  Types domain(SymbolId symbol, std::size_t position) const;
  Types declared_domain(SymbolId symbol, std::size_t position) const;
  const std::map<ValueClass, Type>& value_types() const { return value_types_; }

  /// The types that the declarations give to normal forms with this head.
  Types declared(Head head) const;
  /// Those, and what memberships may make of them.
  Types with_memberships(Head head, Types declared) const;
  bool has_memberships(Head head) const { return narrowed_.contains(head); }
  /// Whether the type's least sort, in the kind of this one, lies strictly above it.
  bool is_above(Type type, SortId sort) const;
  Type least_type(SortId sort) const { return least_types_[sort]; }
  /// Notes a membership whose pattern matches these types, and gives those that it may narrow.
  /// `find_inhabited_types` must follow.
  Types add_membership(Head head, const Types& matched, SortId sort);
  void find_inhabited_types();

 private:
  SortAutomaton(const SortedSignature& sorted, SortSet observed);
  Type type_of(const std::vector<SortId>& sorts);
  void add_cases(SymbolId symbol);
  void inhabit(Type type);
  Type intern(SortSet set);
  Types by_declarations(SymbolId symbol, std::span<const Types> arguments) const;

  const SortedSignature& sorted_;
  SortSet observed_;
  std::vector<SortSet> types_;
  std::vector<int> keys_;
  std::map<SortSet, int> type_numbers_, key_numbers_;
  std::vector<std::vector<std::vector<Case>>> cases_;
  std::vector<Types> stuck_;
  std::map<ValueClass, Type> value_types_;
  std::vector<Type> least_types_;  ///< By sort.
  /// For each type that the declarations give, those that memberships may make of it.
  std::map<Head, std::map<Type, Types>> narrowed_;
  Types all_;
  std::vector<Types> members_;  ///< By sort; always `with(all_, sort)`.
};

Types intersection(const Types& a, const Types& b);
inline void add_all(Types& to, const Types& from) { to.insert(from.begin(), from.end()); }

}  // namespace trsc::lower::sorts
