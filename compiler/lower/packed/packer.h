#pragma once

#include <map>
#include <span>
#include <unordered_set>
#include <utility>
#include <vector>

#include "lower/packed/group_writer.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower::packed {

/// Rewrites rules so that they use the table of packed rules, as lower/pack_large_rules.h shows.
class Packer {
 public:
  Packer(rules::Specification& specification, const rules::TermFacts& facts)
      : specification_(specification), terms_(specification.terms), facts_(facts) {}

  /// The one rule for some neighbours that have no conditions.
  rules::Rule pack_together(std::span<rules::Rule* const> neighbours);
  void pack_left_side(rules::Rule& rule);
  void pack_right_side(rules::Rule& rule);

  /// Adds the rules that make the calls for packed right-hand sides. It comes last.
  void add_runners();

 private:
  /// Each function has its own, so that the call graph gains no cycles.
  struct Runner {
    rules::SymbolId symbol = 0;
    /// The constructors that it takes, by callee and whether the call is the last.
    std::map<std::pair<rules::SymbolId, bool>, rules::SymbolId> requests;
  };

  rules::SymbolId tuple(std::size_t arity);
  Runner& runner_of(const rules::Rule& rule);
  GroupWriter start_group();
  void compute(GroupWriter& group, const rules::Rule& rule);
  /// Adds the condition that runs the group, and gives the variable for its result.
  TermId match(rules::RuleBuilder& builder, const GroupWriter& group,
               std::span<const TermId> arguments);
  std::vector<TermId> matched_parts(std::vector<TermId> patterns, std::vector<TermId> uses) const;
  void add_runner_rule(rules::SymbolId runner, rules::SymbolId request, rules::SymbolId callee,
                       bool is_last);

  rules::Specification& specification_;
  rules::Terms& terms_;
  const rules::TermFacts& facts_;
  std::map<std::size_t, rules::SymbolId> tuples_;
  std::map<rules::SymbolId, Runner> runners_;
  std::size_t group_count_ = 0;
};

}  // namespace trsc::lower::packed
