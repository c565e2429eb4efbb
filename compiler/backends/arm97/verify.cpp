#include "backends/arm97/verify.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace trsc::arm97 {
namespace {

using Flaw = std::optional<std::string>;

/// One side of a rule, with the arguments of a nested symbol in that symbol's place.
struct Side {
  Side(const System& system, TermId term) {
    if (system.is_variable(term)) {
      leaves = {term};
      return;
    }
    top = &system.symbols[system.head(term)];
    fits = top->arity == system.terms.arity(term);
    for (const TermId argument : system.terms.children(term)) {
      if (system.is_variable(argument)) {
        leaves.push_back(argument);
        continue;
      }
      fits = fits && !inner &&
             system.symbols[system.head(argument)].arity == system.terms.arity(argument);
      inner = system.head(argument);
      position = leaves.size();
      for (const TermId leaf : system.terms.children(argument)) {
        fits = fits && system.is_variable(leaf);
        leaves.push_back(leaf);
      }
    }
  }

  const Symbol* top = nullptr;
  std::optional<SymbolId> inner;
  std::size_t position = 0;  ///< Of `inner`.
  TermIds leaves;
  bool fits = true;  ///< It has at most two symbols, each with its arity.
};

/// Whether `shorter` is `longer` without some neighbours that start at `position`.
bool lacks_only_at(const TermIds& longer, const TermIds& shorter, std::size_t position) {
  if (longer.size() < shorter.size() || position > shorter.size()) return false;
  const auto split = shorter.begin() + static_cast<std::ptrdiff_t>(position);
  return std::equal(shorter.begin(), split, longer.begin()) &&
         std::equal(split, shorter.end(), longer.end() - (shorter.end() - split));
}

/// Whether the rule has a minimal form whose x is `length` long.
bool is_minimal_at(const Side& left, const Side& right, std::size_t length) {
  const TermIds& before = left.leaves;
  const TermIds& after = right.leaves;
  if (left.inner && (right.inner || right.top == nullptr)) return false;
  if (left.inner || right.inner)
    return before == after && length == (left.inner ? left : right).position;
  if (right.top == nullptr) return length + 1 == before.size() && before.back() == after[0];
  if (after.size() != before.size() + 1) return lacks_only_at(before, after, length);
  return lacks_only_at(after, before, length) && std::ranges::count(before, after[length]) == 1;
}

Flaw flaw_in_rule(const System& system, const Side& left, const Side& right) {
  if (!left.fits || !right.fits) return "is not minimal";
  if (std::unordered_set(left.leaves.begin(), left.leaves.end()).size() != left.leaves.size())
    return "is not left-linear";
  for (const Side* side : {&left, &right}) {
    if (side->inner && system.symbols[*side->inner].locus != 0)
      return "has an inner symbol whose locus is not 0";
  }
  if (!left.inner && !right.inner && right.top != nullptr && left.leaves == right.leaves)
    return std::nullopt;
  if (is_minimal_at(left, right, left.top->locus) &&
      (right.top == nullptr || right.top->locus == left.top->locus))
    return std::nullopt;
  for (std::size_t length = 0; length <= left.leaves.size(); ++length) {
    if (is_minimal_at(left, right, length)) return "is not stratified";
  }
  return "is not minimal";
}

Flaw flaw_in_function(const System& system, SymbolId function, const std::vector<Rule>& rules) {
  std::unordered_set<std::optional<SymbolId>> matched;
  for (const Rule& rule : rules) {
    if (system.is_variable(rule.left) || system.head(rule.left) != function)
      return "has another function's rule";
    const Side left(system, rule.left);
    if (const Flaw flaw = flaw_in_rule(system, left, Side(system, rule.right)))
      return "has a rule that " + *flaw;
    if (rule.is_default) return "has a default rule";
    if (matched.contains(std::nullopt)) return "has a rule after its most general one";
    if (!matched.insert(left.inner).second) return "has two rules with one left-hand side";
  }
  if (!matched.contains(std::nullopt)) return "is not simply complete";
  return std::nullopt;
}

}  // namespace

Flaw verify(const System& system) {
  for (SymbolId id = 0; id < system.symbols.size(); ++id) {
    const Symbol& symbol = system.symbols[id];
    const auto entry = system.functions.find(id);
    const bool has_rules = entry != system.functions.end();
    if (symbol.locus > (has_rules ? symbol.arity : 0))
      return fmt::format("'{}' can't have locus {}", symbol.name, symbol.locus);
    if (const Flaw flaw = has_rules ? flaw_in_function(system, id, entry->second) : std::nullopt)
      return fmt::format("'{}' {}", symbol.name, *flaw);
  }
  return std::nullopt;
}

}  // namespace trsc::arm97
