// Sizes of patterns are found for the whole pool in one sweep, since a child comes before its
// parent. A right-hand side counts each distinct subterm once, as its code would.
#include "lower/packed/survey.h"

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace trsc::lower::packed {

using rules::Kind;
using rules::SymbolId;

Survey::Survey(const rules::Terms& terms, const rules::TermFacts& facts)
    : terms_(terms), facts_(facts), last_walk_(terms.size()) {
  constexpr std::size_t largest_size = 1U << 30;
  as_patterns_.reserve(terms.size());
  for (TermId term = 0; term < terms.size(); ++term) {
    // The optimiser matches a numeral of any size by one comparison.
    const bool is_numeral = facts.is_value(term) && terms.kind(term) == Kind::Apply &&
                            terms.arity(term) == 1 &&
                            terms.kind(terms.child(term, 0)) == Kind::Apply &&
                            terms.value(terms.child(term, 0)) == terms.value(term);
    Side side{is_numeral || terms.is_variable(term) ? 0U : 1U};
    unsigned splices = 0;
    for (std::uint32_t i = 0; i < terms.arity(term); ++i) {
      const TermId child = terms.child(term, i);
      if (terms.is_splice(child)) ++splices;
      side.size = std::min(side.size + as_patterns_[child].size, largest_size);
      side.can_be_packed = side.can_be_packed && as_patterns_[child].can_be_packed && splices < 2;
    }
    as_patterns_.push_back(side);
  }
}

std::size_t Survey::find_calls(TermId root, std::vector<SymbolId>& calls) {
  std::size_t size = 0;
  ++walks_;
  for (std::vector<TermId> pending{root}; !pending.empty();) {
    const TermId term = pending.back();
    pending.pop_back();
    if (terms_.is_variable(term) || facts_.is_value(term)) continue;
    if (std::exchange(last_walk_[term], walks_) == walks_) continue;
    ++size;
    if (facts_.is_call(term)) calls.push_back(terms_.value(term));
    for (std::uint32_t i = 0; i < terms_.arity(term); ++i) pending.push_back(terms_.child(term, i));
  }
  return size;
}

// A call in a condition is not made again by that rule or a later one. Packing hides from the later
// stages that two calls are equal, so it keeps clear of any two calls of one function.
std::vector<Sides> Survey::measure(std::span<rules::Rule* const> rules) {
  std::vector<Sides> sides;
  std::unordered_map<SymbolId, std::size_t> last_tester;
  for (const rules::Rule* rule : rules) {
    std::vector<SymbolId> tested;
    for (const rules::Condition& condition : rule->conditions) {
      for (const TermId side : rewritten_sides(condition)) find_calls(side, tested);
    }
    std::vector<SymbolId> called;
    const std::size_t index = sides.size();
    sides.push_back({as_patterns_[rule->left], {find_calls(rule->right, called)}});
    const auto was_tested = [&](SymbolId function) {
      const auto tester = last_tester.find(function);
      if (tester != last_tester.end() && tester->second != index) {
        sides[tester->second].left.can_be_packed = sides[index].left.can_be_packed = false;
      }
      return tester != last_tester.end();
    };
    for (const SymbolId function : tested) {
      was_tested(function);
      last_tester[function] = index;
    }
    for (const SymbolId function : called) {
      if (was_tested(function)) sides[index].right.can_be_packed = false;
    }
  }
  return sides;
}

}  // namespace trsc::lower::packed
