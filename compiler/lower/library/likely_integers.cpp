#include "lower/library/likely_integers.h"

#include <numeric>

#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::library {
namespace {

constexpr std::size_t result_position = SIZE_MAX;

}  // namespace

LikelyIntegers::LikelyIntegers(const rules::Specification& specification,
                               const std::vector<const rules::Rule*>& rules)
    : signature_(specification.signature),
      terms_(specification.terms),
      facts_(specification),
      elements_(new_node()) {
  for (std::size_t i = 0; i < rules.size(); ++i) {
    const rules::Rule& rule = *rules[i];
    for (const TermId pattern : patterns_of(rule)) add_pattern(i, pattern);
    for (const rules::Condition& condition : rule.conditions) {
      for (const TermId side : rewritten_sides(condition)) add_value(i, side);
      flow(node(i, condition.right), node(i, condition.left));
    }
    add_value(i, rule.right);
    if (terms_.kind(rule.left) == rules::Kind::Apply)
      flow(node(i, rule.right), place(terms_.value(rule.left), result_position));
    for (auto each = nodes_.lower_bound({i, 0}); each != nodes_.end(); ++each) {
      const auto& [key, own] = *each;
      if (!terms_.is_variable(key.second)) continue;
      const std::optional<rules::SortId> sort = rule.variables[terms_.value(key.second)].sort;
      if (sort == signature_.integer_sort) evidence_[own] |= declared_integer | integer;
      if (sort == signature_.string_sort) evidence_[own] |= string;
    }
  }
  spread();
}

LikelyIntegers::Node LikelyIntegers::new_node() {
  evidence_.emplace_back();
  edges_.emplace_back();
  return evidence_.size() - 1;
}

LikelyIntegers::Node LikelyIntegers::place(rules::SymbolId symbol, std::size_t position) {
  const auto [entry, is_new] = places_.try_emplace({symbol, position});
  return is_new ? entry->second = new_node() : entry->second;
}

LikelyIntegers::Node LikelyIntegers::node(std::size_t rule, TermId term) {
  const auto [entry, is_new] = nodes_.try_emplace({rule, term});
  return is_new ? entry->second = new_node() : entry->second;
}

void LikelyIntegers::flow(Node from, Node to, bool is_from_field) {
  edges_[from].push_back(
      {to, static_cast<std::uint8_t>(integer | string | (is_from_field ? 0 : other))});
}

void LikelyIntegers::add_pattern(std::size_t rule, TermId pattern) {
  for_each_subterm(terms_, pattern, [&](TermId term) {
    const bool applies = terms_.kind(term) == rules::Kind::Apply;
    for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
      if (!applies && terms_.kind(term) != rules::Kind::List) break;
      flow(applies ? place(terms_.value(term), i) : elements_, node(rule, terms_.child(term, i)),
           !applies || !facts_.is_function(terms_.value(term)));
    }
  });
}

void LikelyIntegers::add_value(std::size_t rule, TermId root) {
  for_each_subterm(terms_, root, [&](TermId term) {
    const rules::Kind kind = terms_.kind(term);
    const Node own = node(rule, term);
    if (kind == rules::Kind::Integer) evidence_[own] |= declared_integer | integer;
    if (kind == rules::Kind::String) evidence_[own] |= string;
    if (kind == rules::Kind::Apply) add_call(rule, term);
    if (kind != rules::Kind::List) return;
    evidence_[own] |= other;
    for (const TermId element : terms_.children(term)) flow(node(rule, element), elements_);
  });
}

void LikelyIntegers::add_call(std::size_t rule, TermId term) {
  const rules::SymbolId id = terms_.value(term);
  const rules::Symbol& symbol = signature_.symbols[id];
  const Node own = node(rule, term);
  const auto note_sort = [&](Node where, rules::SortId sort) {
    if (sort == signature_.integer_sort) evidence_[where] |= declared_integer | integer;
    if (sort == signature_.string_sort) evidence_[where] |= string;
  };
  const bool is_declared = symbol.profiles.size() == 1 && symbol.arity == terms_.arity(term);
  if (is_declared) note_sort(own, symbol.profiles[0].result);
  if (!facts_.is_function(id)) evidence_[own] |= other;
  flow(place(id, result_position), own);
  for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
    const Node argument = node(rule, terms_.child(term, i));
    if (is_declared) note_sort(argument, symbol.profiles[0].arguments[i]);
    flow(argument, symbol.builtin == rules::Builtin::branch && i > 0 ? own : place(id, i));
  }
}

void LikelyIntegers::spread() {
  std::vector<Node> pending(evidence_.size());
  std::iota(pending.begin(), pending.end(), 0);
  while (!pending.empty()) {
    const Node from = pending.back();
    pending.pop_back();
    for (const Edge& edge : edges_[from]) {
      const unsigned added = evidence_[from] & edge.carries & ~evidence_[edge.to];
      evidence_[edge.to] |= added;
      if (added != 0) pending.push_back(edge.to);
    }
  }
}

bool LikelyIntegers::are_compared(std::size_t rule, TermId a, TermId b) const {
  const unsigned both = evidence_[nodes_.at({rule, a})] | evidence_[nodes_.at({rule, b})];
  return both == integer || (both & declared_integer) != 0;
}

bool LikelyIntegers::holds_integers(rules::SymbolId symbol, std::size_t position) const {
  const auto found = places_.find({symbol, position});
  return found != places_.end() && evidence_[found->second] == integer;
}

bool LikelyIntegers::are_strings_compared(std::size_t rule, TermId a, TermId b) const {
  return ((evidence_[nodes_.at({rule, a})] | evidence_[nodes_.at({rule, b})]) & string) != 0;
}

}  // namespace trsc::lower::library
