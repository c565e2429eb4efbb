#pragma once

#include <deque>

#include "lower/sorted/expressions.h"

namespace trsc::lower::sorted {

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

/// Lowers the patterns of a rule, for one round of choices among their shapes.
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
  /// A pattern that is matched in a condition of its own, after the one that it stood in.
  struct Postponed {
    TermId pattern;
    Types types;
    TermId subject;
    std::optional<SymbolId> view_of = {};  ///< If set, `pattern` is this symbol's application.
  };

  TermId lower(TermId pattern, const Types& types);
  TermId lower_variable(TermId variable, const Types& types);
  TermId lower_list(TermId list, const Types& elements);
  TermId lower_application(TermId pattern, const Types& types);
  TermId lower_variant(TermId pattern, const Variant& variant);
  TermId lower_arguments(TermId pattern, SymbolId head, const Variant* variant, bool on_trust);
  TermId lower_operands(SymbolId symbol, const std::vector<TermId>& operands, const Variant* whole,
                        TermId subject);
  TermId lower_run(SymbolId symbol, TermId variable, const Variant* whole, TermId subject);
  TermId lower_chain_rule(TermId left, const Variant& variant);
  void finish_pattern();
  void match_through_view(const Postponed& postponed);

  std::vector<std::size_t> collapses(TermId pattern) const;
  TermId collapse(TermId pattern, std::size_t kept);
  bool is_run(SymbolId symbol, TermId operand) const;
  bool may_be_identity(SymbolId symbol, TermId operand) const;
  bool absorbs_context(SymbolId symbol, TermId operand) const;
  Types matched_by(TermId pattern) const;
  TermId fresh(const char* name, rules::Variable::Length length = rules::Variable::Length::One);
  void bind(TermId variable, TermId value, bool at_once);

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
};

}  // namespace trsc::lower::sorted
