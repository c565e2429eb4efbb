#pragma once

#include <optional>
#include <set>
#include <vector>

#include "rules/analysis/sort_graph.h"
#include "rules/analysis/symbol_facts.h"

namespace trsc::lower::transitions {

/// One sort of the kind. All terms of a specification without sorts have the same.
using KindId = rules::SortId;

/// What may be said of a term by its top symbol.
struct Top {
  std::vector<KindId> kinds;
  bool may_be_redex = false;
};

struct Argument {
  bool is_open = false;        ///< It is not frozen, and may hold a redex.
  std::optional<KindId> kind;  ///< If it has just one.
};

/// Finds where in a normal form a transition may apply. Functions count as constructors, since a
/// stuck call is a normal form too.
class Redexes {
 public:
  explicit Redexes(const rules::Specification& specification);

  const rules::SortGraph& sorts() const { return sorts_; }
  KindId kind_of(rules::SortId sort) const { return is_sorted_ ? sorts_.kind_of(sort) : only_kind; }
  /// If the term has just one.
  std::optional<KindId> kind_of(const rules::Rule& rule, TermId term) const;
  /// Those of the terms that its left side may match.
  std::vector<KindId> kinds_of_rule(const rules::Rule& rule) const;
  const std::set<KindId>& kinds_with_rules() const { return with_rules_; }
  /// Nothing for the kinds that no declaration can name.
  std::optional<rules::SortId> sort_in(KindId kind) const;

  const Top& top(rules::SymbolId symbol) const { return tops_[symbol]; }
  const Top& integers() const { return integers_; }
  const Top& strings() const { return strings_; }
  const Top& lists() const { return lists_; }
  const Top& input_symbols() const { return input_symbols_; }
  std::vector<Argument> arguments(rules::SymbolId symbol) const;

  /// Whether a transition of this kind may match a part of a numeral, as `s(0)` is a part of 3.
  bool has_towers(KindId kind) const { return with_towers_.contains(kind); }
  /// Set if any kind has towers.
  std::optional<rules::SymbolId> successor() const { return successor_; }

 private:
  static constexpr KindId only_kind = rules::SortGraph::any_sort;
  static constexpr KindId list_kind = only_kind - 1;

  void find_kinds();
  void add_kind(Top& top, rules::SortId sort) const;
  const Top* top_of(TermId term) const;
  void mark_tops(const rules::Rule& rule, TermId pattern, KindId kind);
  void mark_kind(KindId kind);
  void mark_towers(KindId kind);
  bool is_open(rules::SortId sort) const;
  void open_kinds();

  const rules::Specification& specification_;
  const rules::Terms& terms_;
  rules::SortGraph sorts_;
  bool is_sorted_;
  std::vector<Top> tops_;
  Top integers_, strings_, lists_, input_symbols_;
  rules::SymbolFacts facts_;
  std::set<KindId> with_rules_, with_towers_, open_;
  std::optional<rules::SymbolId> successor_;
};

}  // namespace trsc::lower::transitions
