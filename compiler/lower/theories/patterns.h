#pragma once

#include <deque>

#include "lower/theories/expressions.h"
#include "lower/theories/multiset_match.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::theories {

/// Counts through all ways to make a series of choices, of which later ones depend on earlier ones.
class Choices {
 public:
  std::size_t choose(std::size_t count);
  /// The product of the counts so far in this round.
  std::size_t ways() const { return ways_; }
  /// Starts the next round, if there is one.
  bool next();

 private:
  std::vector<std::pair<std::size_t, std::size_t>> made_;  ///< The choice, and out of how many.
  std::size_t position_ = 0;
  std::size_t ways_ = 1;
};

/// Lowers the patterns of a rule, for one round of choices among their shapes. A *shape* is one
/// form that the matching terms can have: a variant, a numeral, or a collapse. A rule is copied for
/// a bounded number of them, and the other patterns move to conditions on views:
///
///     f(s N, s M) = a          f(s'(N), T) = a  if  viewed(M) := view(T)
///                              f(V, T) = a  if  0 < V, N := V - 1, viewed(M) := view(T)
///
/// patterns.cpp has the free operators, and each theory has a file `*_matching.cpp`.
class PatternLowering {
 public:
  /// `rule` gets its conditions and new variables from here.
  PatternLowering(Lowering& lowering, const rules::Rule& original, rules::Rule& rule,
                  Choices& choices);

  /// Sets the rule's left-hand side, and gives what the right one is now: a rule for a part of a
  /// list must put the rest back. Gives no_term if this round has no rule.
  TermId lower_left();
  /// The same for a copy of the rule that belongs to an entry.
  TermId lower_left(const Entry& entry);
  void lower_match(const rules::Condition& condition, TermId subject, const Types& types);
  /// Binds the variables of the term whose values have been put off.
  void prepare(TermId term);
  void add_condition(rules::Condition condition);
  const Environment& environment() const { return environment_; }

 private:
  using Length = rules::Variable::Length;
  /// What a pattern's operator sees of a term.
  enum class View : std::uint8_t { None, Arguments, Operands, Ways, Orders, Multiset };
  /// A pattern that is matched in a condition of its own, after the one that it stood in.
  struct Postponed {
    TermId pattern = no_term;
    Types types;
    TermId subject = no_term;
    View view = View::None;
    std::optional<MultisetMatch> multiset;
  };

  TermId lower(TermId pattern, const Types& types);
  TermId lower_variable(TermId variable, const Types& types);
  TermId lower_list(TermId list, const Types& elements);
  TermId lower_application(TermId pattern, const Types& types);
  TermId lower_variant(TermId pattern, const Variant& variant);
  std::vector<TermId> lower_arguments(TermId pattern, const Variant* variant = nullptr,
                                      bool on_trust = false);
  /// The pattern's variables may hold a part of the redex, which is matched as it lies there. For a
  /// multiset, `added` are the redex's new elements.
  void note_redex_part(SymbolId symbol, TermId pattern, TermId added = no_term);
  void rewrite_before_use(SymbolId symbol, TermId variable, TermId value);
  void finish_pattern();
  void match_postponed();
  /// Before the other patterns that wait, and with all the patterns inside it.
  void match_at_once(Postponed postponed);
  Types matched_by(TermId pattern) const { return extents_.matched_by(pattern); }
  bool is_bound(TermId pattern) const;
  TermId fresh(const char* name, Length length = Length::One);
  void bind(TermId variable, TermId value, bool at_once);
  /// The condition that gives a variable its value.
  rules::Condition binding(TermId variable, TermId value);
  /// Adds a condition that calls the primitive, and gives a variable with its result.
  TermId bind_primitive(const char* name, rules::Builtin operation,
                        const std::vector<TermId>& operands);

  // Associativity.
  void match_operands(const Postponed& postponed);
  TermId lower_chain_rule(TermId left, const Variant& variant);
  TermId lower_operands(SymbolId symbol, const std::vector<TermId>& operands, const Variant* whole,
                        TermId subject, bool is_redex = false);
  TermId lower_run(SymbolId symbol, TermId operand, const Variant* whole, TermId subject,
                   bool has_operand, bool is_in_redex);
  bool is_run(SymbolId symbol, TermId operand) const;
  bool absorbs_context(SymbolId symbol, TermId operand, const Variant& whole) const;

  // Commutativity.
  void match_each_order(const Postponed& postponed);
  TermId lower_swapping_rule(TermId left);

  // Multisets: their elements, and then their runs.
  enum class Search : std::uint8_t { Term, Key, Top, All };  ///< The narrowest first.
  TermId lower_multiset(TermId pattern, const Types& types);
  TermId lower_unordered_list(TermId pattern);
  TermId lower_multiset_rule(TermId left);
  TermId lower_rule_for_parts(MultisetMatch state, MultisetShape shape, bool starts_with_new);
  void test_size(const MultisetMatch& state);
  void match_elements(MultisetMatch state);
  TermId match_element(MultisetMatch& state, TermId pattern);
  Search search_for(TermId pattern) const;
  bool is_known_term(TermId pattern) const;
  TermId index_set(const std::vector<TermId>& indices);
  void match_runs(MultisetMatch state);
  TermId choose_part(const MultisetMatch& state, std::span<const Run> runs, TermId elements);
  std::optional<SortId> element_sort(const MultisetMatch& state, const Run& run);
  void test_extent(TermId elements, Extent extent);
  void bind_run(const MultisetMatch& state, const Run& run, Binding part);
  void bind_unordered_run(const MultisetMatch& state, const Run& run, Binding part);

  // Identities.
  void match_each_way(const Postponed& postponed);
  TermId collapse(TermId pattern, std::size_t kept);
  bool may_vanish_inside(TermId pattern) const;
  TermId identity_of(SymbolId symbol);

  Lowering& l_;
  rules::Terms& terms_;
  const rules::Rule& original_;
  rules::Rule& rule_;
  Choices& choices_;
  Extents extents_;
  Environment environment_;
  rules::Occurrences occurrences_;        ///< Of each variable, in all patterns.
  std::map<TermId, TermId> put_off_;      ///< Variables, and how to get their values.
  std::map<TermId, TermId> redex_parts_;  ///< Variables, and the calls that rewrite them.
  std::set<TermId> contexts_;  ///< Variables for what lies around a matched part of a list.
  std::deque<Postponed> postponed_;
  std::deque<MultisetMatch> waiting_runs_;  ///< Those that need a search, which comes last.
  std::vector<rules::Condition> after_pattern_;
  bool may_choose_ = true;
  bool searches_ways_ = false;
};

}  // namespace trsc::lower::theories
