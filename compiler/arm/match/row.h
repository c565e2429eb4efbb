#pragma once

#include <cstdint>
#include <unordered_map>
#include <vector>

#include "arm/program.h"
#include "rules/analysis/term_facts.h"
#include "rules/specification.h"
#include "support/scoped_map.h"

namespace trsc::arm::match {

/// The rules, and the program whose meta-terms their terms become.
class Input {
 public:
  Input(const rules::Specification& specification, Program& program);

  const rules::Terms& patterns() const { return specification_.terms; }
  const rules::Rule& rule(std::uint32_t index) const { return specification_.rules[index]; }
  Terms& terms() const { return program_.terms; }

  TermId ground(TermId term) const { return ground_[term]; }
  /// A rule's term over children that are meta-terms already.
  TermId translate(TermId term, const std::vector<TermId>& children) const;
  bool stands_for_itself(TermId pattern) const { return facts_.stands_for_itself(pattern); }

 private:
  const rules::Specification& specification_;
  Program& program_;
  std::vector<TermId> ground_;
  rules::TermFacts facts_;
};

/// A part of a pattern that is still to be matched. Of a list, the elements from `first` on.
struct Item {
  TermId source = no_term;
  TermId pattern = no_term;
  std::uint32_t first = 0;
};

/// What the statements round a row have established.
struct Knowledge {
  ScopedMap<TermId, SymbolId> heads;
  ScopedMap<TermId, TermId> names;  ///< Meta-terms, and the locals that hold them.
  ScopedMap<std::uint64_t, bool> equalities;

  static std::uint64_t pair(TermId a, TermId b) {
    return std::uint64_t{std::min(a, b)} << 32 | std::max(a, b);
  }
};

/// Two meta-terms that must be equal, or must not.
struct Comparison {
  TermId left = no_term;
  TermId right = no_term;
  bool must_equal = true;
};

/// A rule that is partly matched.
class Row {
 public:
  Row(const Input& input, std::uint32_t rule);

  /// Takes every step that needs no statement. Afterwards each item is a symbol or a list, and if
  /// there is neither an item nor a comparison, `awaited` or `result` is the next step.
  void advance(const Knowledge& knowledge);

  std::uint32_t rule() const { return rule_; }
  bool is_dead() const { return dead_; }
  /// Whether only selects and comparisons of sources are left, which can be repeated at no risk.
  bool is_simple() const;
  /// Whether no term can match both rows.
  bool excludes(const Row& other) const;

  const std::vector<Item>& items() const { return items_; }
  const std::vector<Comparison>& comparisons() const { return comparisons_; }
  /// The item that demands a symbol of this source.
  const Item* demand_on(TermId source) const;
  /// The term that the next condition matches and that has no name yet, or no_term.
  TermId awaited() const { return awaited_; }
  /// Gives the awaited term a name that holds for this condition alone.
  void receive(TermId name);
  TermId result(const Knowledge& knowledge) const;

  /// A variable's meta-term, or no_term.
  TermId binding(TermId variable) const;
  std::uint32_t least_length(TermId element) const;
  void replace(std::size_t item, const std::vector<Item>& parts);

 private:
  void settle(const Item& item, const Knowledge& knowledge, std::vector<Item>& unsettled);
  bool take_condition(const Knowledge& knowledge);
  void match_value(TermId pattern, TermId value, const Knowledge& knowledge);
  TermId instantiate(TermId term, const Knowledge& knowledge,
                     std::unordered_map<TermId, TermId>& done) const;

  const Input* input_;
  std::uint32_t rule_;
  std::vector<Item> items_;  // From left to right, which is the order of list divisions.
  std::vector<Comparison> comparisons_;
  std::unordered_map<TermId, TermId> matched_;  // Patterns, variables included, and their sources.
  std::size_t next_condition_ = 0;
  TermId awaited_ = no_term;
  TermId awaiting_pattern_ = no_term;
  bool dead_ = false;
};

}  // namespace trsc::arm::match
