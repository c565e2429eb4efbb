#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "rules/analysis/rule_parts.h"
#include "rules/analysis/sort_graph.h"
#include "rules/analysis/symbol_facts.h"
#include "rules/print_term.h"
#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::check {

using rules::Condition;
using rules::Kind;
using rules::Rule;
using rules::SortId;
using rules::SymbolId;

/// Keeps the checks linear. Each search has some steps of its own, and may draw on a shared stock.
/// One that runs out finds nothing.
class Budget {
 public:
  explicit Budget(std::size_t stock) : stock_(stock) {}

  void start_search();
  bool spend(std::size_t steps = 1);
  bool is_spent() const { return left_ == 0; }

 private:
  std::size_t stock_;
  std::size_t left_ = 0;
};

/// A specification as read, with what every check wants to know of it.
class System {
 public:
  System(const rules::Specification& read, const Sources& sources, Diagnostics& diagnostics);

  const rules::Symbol& symbol(SymbolId id) const { return specification.signature.symbols[id]; }
  SymbolId head(const Rule& rule) const { return terms.value(rule.left); }
  /// A symbol's rules, in the order of trial.
  const std::vector<const Rule*>& rules_of(SymbolId id) const { return tried_[id]; }
  /// A rule's position in those.
  std::size_t turn(const Rule& rule) const { return turns_[&rule - specification.rules.data()]; }

  /// Built in, extern, associative or with an identity: its rules don't say all that it does.
  bool is_special(SymbolId id) const {
    return symbol(id).is_declared_function() || symbol(id).axioms.any();
  }
  bool is_constructor(SymbolId id) const { return facts_.is_constructor(id); }
  bool is_call(TermId term) const;
  /// Whether a child of an application or a list is a normal form whenever a rule looks at it.
  bool is_eager(TermId parent, std::uint32_t index) const;

  /// False for the rules of built-in modules, and for those that a reader has added.
  bool is_users(Place place) const;
  bool is_in_users_file(Place place) const;
  /// Terms keep no places, so this looks for the word from the rule's start.
  Place place_of(std::string_view word, Place rule) const;
  /// Between quotes, and cut if it is long.
  std::string quote(TermId term, const Rule& rule) const;
  /// False if nothing was said: a module that is used in several ways has its rules several times.
  bool warn(Place place, const std::string& message, std::vector<Fix> fixes = {});
  /// The same where a symbol is declared.
  bool warn_of_symbol(Place place, const std::string& message, std::vector<Fix> fixes = {});
  void note(Place place, std::string message) { diagnostics_.note(place, std::move(message)); }

  const rules::Specification& specification;
  const rules::Terms& terms;
  const Sources& sources;
  const rules::SortGraph sorts;
  const bool sorts_matter;
  Budget budget;

 private:
  Diagnostics& diagnostics_;
  rules::TermPrinter printer_;
  rules::SymbolFacts facts_;
  std::vector<std::vector<const Rule*>> tried_;
  std::vector<std::size_t> turns_;
  /// The symbols' places, if that is where the reader puts its own rules for them.
  std::set<std::pair<std::uint32_t, std::uint32_t>> declarations_;
  std::set<std::tuple<std::uint32_t, std::uint32_t, std::string>> said_;
};

}  // namespace trsc::check
