#include "lower/pack_large_rules.h"

#include <algorithm>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "lower/packed/packer.h"
#include "lower/packed/survey.h"

namespace trsc::lower {
namespace {

using packed::Sides;

bool is_crowded(const std::vector<Sides>& sides, const PackingLimits& limits) {
  std::size_t excess = 0;
  for (const Sides& each : sides) {
    for (const packed::Side& side : {each.left, each.right}) {
      if (side.exceeds(limits.modest)) excess += side.size - limits.modest;
    }
  }
  return excess > limits.crowded;
}

/// Packs the rules of one function, which are given in the order of trial, and clears the left
/// side of those that have become part of an earlier one.
std::size_t pack_function(packed::Packer& packer, std::span<rules::Rule* const> own,
                          const std::vector<Sides>& sides, const PackingLimits& limits) {
  const bool crowded = is_crowded(sides, limits);
  const std::size_t limit = crowded ? limits.modest : limits.large;
  const auto can_join = [&](std::size_t i) {
    return own[i]->conditions.empty() && sides[i].left.can_be_packed &&
           sides[i].right.can_be_packed && (crowded || sides[i].left.exceeds(limit));
  };
  const auto is_large = [&](const Sides& each) {
    return each.left.exceeds(limit) || each.right.exceeds(limit);
  };
  std::size_t changed = 0;
  for (std::size_t first = 0, end = 0; first < own.size(); first = end) {
    while (end < own.size() && can_join(end)) ++end;
    if (end == first) {
      if (sides[first].right.exceeds(limit)) packer.pack_right_side(*own[first]);
      if (sides[first].left.exceeds(limit)) packer.pack_left_side(*own[first]);
      if (is_large(sides[end++])) ++changed;
    } else if (std::ranges::any_of(std::span(sides).subspan(first, end - first), is_large)) {
      *own[first] = packer.pack_together(own.subspan(first, end - first));
      for (std::size_t i = first + 1; i < end; ++i) own[i]->left = no_term;
      changed += end - first;
    }
  }
  return changed;
}

}  // namespace

std::size_t pack_large_rules(rules::Specification& specification, PackingLimits limits) {
  std::map<rules::SymbolId, std::vector<rules::Rule*>> functions;
  for (rules::Rule& rule : specification.rules) {
    functions[specification.terms.value(rule.left)].push_back(&rule);
  }
  const rules::TermFacts facts(specification.signature, specification.terms, specification.rules);
  packed::Survey survey(specification.terms, facts);
  packed::Packer packer(specification, facts);
  std::size_t changed = 0;
  for (auto& [symbol, own] : functions) {
    std::stable_partition(own.begin(), own.end(),
                          [](const rules::Rule* rule) { return !rule->is_default; });
    changed += pack_function(packer, own, survey.measure(own), limits);
  }
  std::erase_if(specification.rules, [](const rules::Rule& rule) { return rule.left == no_term; });
  packer.add_runners();
  return changed;
}

}  // namespace trsc::lower
