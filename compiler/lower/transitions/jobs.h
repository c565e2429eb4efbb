#pragma once

#include <functional>
#include <map>

#include "rules/analysis/rule_builder.h"

namespace trsc::lower::transitions {

/// Writes the rules of `serve` and `job`, and of the functions that answer jobs.
///
/// These rules have effects, which the optimiser leaves alone only in conditions and last calls. So
/// no right side here holds two calls.
class Jobs {
 public:
  explicit Jobs(rules::Specification& specification);

  rules::SymbolId serve() const { return serve_; }
  rules::SymbolId job() const { return job_; }

  /// `job(request(T), C)` calls `function(T, C)`.
  struct Entry {
    rules::SymbolId request = 0;
    rules::SymbolId function = 0;
  };
  /// T has the kind of this sort, if there is one.
  Entry add_entry(const std::string& name, std::optional<rules::SortId> sort);

  /// Gives the place where a Reach condition's search starts.
  using PlaceOfStart = std::function<std::uint64_t(const rules::Condition&)>;
  /// A transition with no right side leads to the counter's next value.
  void add_transition(const Entry& entry, const rules::Rule& transition, std::size_t number,
                      const PlaceOfStart& place_of_start);
  void add_model_checker(const rules::ModelChecker& checker, std::uint64_t place);

  // These give their requests.
  rules::SymbolId add_goal(const rules::Rule& goal, std::optional<rules::SortId> sort);
  rules::SymbolId renewal(rules::SymbolId symbol);
  rules::SymbolId add_constant(TermId value);
  rules::SymbolId add_part(rules::SymbolId symbol);

  /// Adds the rules for when no other applies.
  void finish();

 private:
  using SymbolId = rules::SymbolId;

  SymbolId add_function(const std::string& name, unsigned arity);
  SymbolId add_request(const std::string& name, SymbolId function);
  void add_rule(rules::RuleBuilder& builder, SymbolId function, const std::vector<TermId>& patterns,
                TermId right);
  TermId served(rules::RuleBuilder& builder, TermId task);

  rules::Specification& specification_;
  rules::Terms& terms_;
  SymbolId serve_, job_;
  TermId done_, stopped_;
  std::vector<SymbolId> functions_;
  std::map<SymbolId, SymbolId> renewals_;
};

}  // namespace trsc::lower::transitions
