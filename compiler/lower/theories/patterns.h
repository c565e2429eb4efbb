#pragma once

#include <deque>

#include "lower/theories/expressions.h"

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
/// patterns.cpp has the free operators, and each theory has a file `*_matching.cpp`. A new theory
/// adds a View, or more ways to Views::match_each_way.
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
  enum class View : std::uint8_t { None, Arguments, Operands, Ways };
  /// A pattern that is matched in a condition of its own, after the one that it stood in.
  struct Postponed {
    TermId pattern;
    Types types;
    TermId subject;
    View view = View::None;
  };

  TermId lower(TermId pattern, const Types& types);
  TermId lower_variable(TermId variable, const Types& types);
  TermId lower_list(TermId list, const Types& elements);
  TermId lower_application(TermId pattern, const Types& types);
  TermId lower_variant(TermId pattern, const Variant& variant);
  std::vector<TermId> lower_arguments(TermId pattern, const Variant* variant = nullptr,
                                      bool on_trust = false);
  void finish_pattern();
  Types matched_by(TermId pattern) const;
  TermId fresh(const char* name, Length length = Length::One);
  void bind(TermId variable, TermId value, bool at_once);

  // Associativity.
  void match_operands(const Postponed& postponed);
  TermId lower_chain_rule(TermId left, const Variant& variant);
  TermId lower_operands(SymbolId symbol, const std::vector<TermId>& operands, const Variant* whole,
                        TermId subject);
  TermId lower_run(SymbolId symbol, TermId variable, const Variant* whole, TermId subject,
                   bool has_operand);
  bool is_run(SymbolId symbol, TermId operand) const;
  bool absorbs_context(SymbolId symbol, TermId operand) const;

  // Identities.
  void match_each_way(const Postponed& postponed);
  std::vector<std::size_t> collapses(TermId pattern) const;
  TermId collapse(TermId pattern, std::size_t kept);
  bool may_be_identity(SymbolId symbol, TermId operand) const;
  bool may_vanish_inside(TermId pattern) const;
  TermId identity_of(SymbolId symbol);

  Lowering& l_;
  rules::Terms& terms_;
  const rules::Rule& original_;
  rules::Rule& rule_;
  Choices& choices_;
  Environment environment_;
  std::map<TermId, int> occurrences_;  ///< Of each variable, in all patterns.
  std::map<TermId, TermId> put_off_;   ///< Variables, and how to get their values.
  std::set<TermId> contexts_;          ///< Variables for what lies around a matched part of a list.
  std::deque<Postponed> postponed_;
  std::vector<rules::Condition> after_pattern_;
  bool may_choose_ = true;
  bool searches_ways_ = false;
};

}  // namespace trsc::lower::theories
