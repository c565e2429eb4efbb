#include "rules/nesting.h"

#include <fmt/format.h>

#include <algorithm>

#include "rules/analysis/symbol_facts.h"

namespace trsc::rules {
namespace {

/// By term: its depth, where a ground constructor term counts as none.
std::vector<std::uint32_t> code_depths(const Specification& specification) {
  const Terms& terms = specification.terms;
  const SymbolFacts symbols(specification);
  std::vector<std::uint32_t> depths(terms.size());
  for (TermId term = 0; term < terms.size(); ++term) {
    std::uint32_t below = 0;
    for (std::uint32_t i = 0; i < terms.arity(term); ++i)
      below = std::max(below, depths[terms.child(term, i)]);
    const bool is_call = terms.kind(term) == Kind::Apply &&
                         (symbols.is_function(terms.value(term)) ||
                          specification.signature.symbols[terms.value(term)].axioms.associative);
    depths[term] = below > 0 || is_call || !terms.is_ground(term) ? below + 1 : 0;
  }
  return depths;
}

}  // namespace

void check_nesting(const Specification& specification, Diagnostics& diagnostics) {
  const Terms& terms = specification.terms;
  std::vector<std::uint32_t> depths;
  const auto check_rule = [&](const Rule& rule) {
    const auto check = [&](TermId term, bool is_pattern, Place place) {
      if (terms.depth(term) <= max_nesting) return;
      if (depths.empty()) depths = code_depths(specification);
      const std::uint32_t depth = is_pattern ? terms.depth(term) : depths[term];
      if (depth <= max_nesting) return;
      diagnostics.error(
          place,
          fmt::format(
              "{} in this rule nests {} levels deep, and the limit is {}{}",
              is_pattern ? "a pattern" : "a term", depth, max_nesting,
              is_pattern ? "" : "; only ground constructor terms and eval terms may be deeper"));
    };
    check(rule.left, true, rule.place);
    for (const Condition& condition : rule.conditions) {
      check(condition.left, condition.form == Condition::Form::Match, condition.place);
      check(condition.right, false, condition.place);
    }
    check(rule.right, false, rule.place);
  };
  std::ranges::for_each(specification.rules, check_rule);
  std::ranges::for_each(specification.transitions, check_rule);
}

}  // namespace trsc::rules
