#include "rules/nesting.h"

#include <fmt/core.h>

#include <algorithm>

namespace trsc::rules {
namespace {

std::vector<bool> find_constructors(const Specification& specification) {
  std::vector<bool> is_constructor;
  for (const Symbol& symbol : specification.signature.symbols) {
    is_constructor.push_back(!symbol.is_foreign() && !symbol.axioms.associative);
  }
  for (const Rule& rule : specification.rules)
    is_constructor[specification.terms.value(rule.left)] = false;
  return is_constructor;
}

/// By term: its depth, where a ground constructor term counts as none.
std::vector<std::uint32_t> code_depths(const Specification& specification) {
  const Terms& terms = specification.terms;
  const std::vector<bool> is_constructor = find_constructors(specification);
  std::vector<std::uint32_t> depths(terms.size());
  for (TermId term = 0; term < terms.size(); ++term) {
    std::uint32_t below = 0;
    for (std::uint32_t i = 0; i < terms.arity(term); ++i)
      below = std::max(below, depths[terms.child(term, i)]);
    const bool is_call = terms.kind(term) == Kind::Apply && !is_constructor[terms.value(term)];
    depths[term] = below > 0 || is_call || !terms.is_ground(term) ? below + 1 : 0;
  }
  return depths;
}

}  // namespace

void check_nesting(const Specification& specification, Diagnostics& diagnostics) {
  const Terms& terms = specification.terms;
  std::vector<std::uint32_t> depths;
  for (const Rule& rule : specification.rules) {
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
  }
}

}  // namespace trsc::rules
