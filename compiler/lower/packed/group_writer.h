#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <unordered_map>
#include <unordered_set>
#include <vector>

#include "packed/operations.h"
#include "rules/analysis/term_facts.h"

namespace trsc::lower::packed {

/// Writes one group into the table of packed rules: for each rule a pattern, and then its steps.
class GroupWriter {
 public:
  /// Gives the constructor by which the steps ask for a call, which may be their last act.
  using Request = std::function<rules::SymbolId(rules::SymbolId function, bool is_last)>;

  GroupWriter(const rules::Terms& terms, const rules::TermFacts& facts,
              std::vector<std::string>& rows);

  /// The pattern is `tuple` over the rule's arguments. It binds the subterms that are `wanted`.
  void match(const rules::Rule& rule, rules::SymbolId tuple,
             const std::unordered_set<TermId>& wanted);
  /// The pattern is `tuple` over variables, which stand for the `inputs`.
  void take(rules::SymbolId tuple, std::span<const TermId> inputs);

  /// The steps give `tuple` over terms that the pattern has bound.
  void give(rules::SymbolId tuple, std::span<const TermId> terms);
  /// The steps compute a term. Unless they end in a call, they give it under the unary `tuple`.
  void compute(TermId term, rules::SymbolId tuple, const Request& request);

  const std::vector<TermId>& constants() const { return constants_; }

 private:
  void write(rtrs_packed_operation operation, std::size_t number = 0);
  void start_rule(rules::SymbolId tuple);
  void write_pattern(TermId pattern, const rules::Rule& rule,
                     const std::unordered_set<TermId>& wanted);
  void write_list_head(TermId list, const rules::Rule& rule);
  bool is_at_hand(TermId term) const { return slots_.contains(term) || facts_.is_value(term); }
  void write_step(TermId term, const Request& request);
  void write_operands(TermId parent, const Request& request);
  void push(TermId term);
  void add_to_frame(TermId term);
  std::size_t constant(TermId value);

  const rules::Terms& terms_;
  const rules::TermFacts& facts_;
  std::vector<std::string>& rows_;
  std::vector<TermId> constants_;
  std::unordered_map<TermId, std::size_t> constant_indices_;
  std::unordered_map<TermId, std::size_t> slots_;  // In the frame of the rule at hand.
};

}  // namespace trsc::lower::packed
