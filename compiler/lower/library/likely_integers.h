#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "rules/analysis/symbol_facts.h"

namespace trsc::lower::library {

/// A guess at which terms of the rules are integers, from their sorts, from arithmetic on them, and
/// from what the rules pass to their places. It decides only what is tried first.
class LikelyIntegers {
 public:
  LikelyIntegers(const rules::Specification& specification,
                 const std::vector<const rules::Rule*>& rules);

  /// Whether a comparison of these two terms of that rule is likely one of integers.
  bool are_compared(std::size_t rule, TermId a, TermId b) const;
  bool holds_integers(rules::SymbolId symbol, std::size_t position) const;
  /// As are_compared, for strings.
  bool are_strings_compared(std::size_t rule, TermId a, TermId b) const;

 private:
  using Node = std::size_t;
  enum Evidence : std::uint8_t { integer = 1, string = 2, other = 4, declared_integer = 8 };

  /// One constructor often holds terms of all kinds, so `other` doesn't flow out of fields.
  struct Edge {
    Node to = 0;
    std::uint8_t carries = 0;
  };

  Node place(rules::SymbolId symbol, std::size_t position);
  Node node(std::size_t rule, TermId term);
  Node new_node();
  void flow(Node from, Node to, bool is_from_field = false);
  void add_pattern(std::size_t rule, TermId pattern);
  void add_value(std::size_t rule, TermId root);
  void add_call(std::size_t rule, TermId term);
  void spread();

  const rules::Signature& signature_;
  const rules::Terms& terms_;
  rules::SymbolFacts facts_;
  std::vector<std::uint8_t> evidence_;
  std::vector<std::vector<Edge>> edges_;
  std::map<std::pair<rules::SymbolId, std::size_t>, Node> places_;
  std::map<std::pair<std::size_t, TermId>, Node> nodes_;
  Node elements_;
};

}  // namespace trsc::lower::library
