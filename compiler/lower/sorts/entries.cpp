#include "lower/sorts/entries.h"

#include <algorithm>

namespace trsc::lower::sorts {
namespace {

// These bound the growth of the code.
constexpr std::size_t max_entries = 3;
constexpr std::size_t max_rules = 40;

/// Whether all that the symbol does is in the rules that have it on top.
bool is_plain(const Operation& operation, const rules::Symbol& symbol) {
  return !operation.profiles.empty() && !operation.has_axioms() && !operation.is_builtin &&
         !symbol.memo;
}

}  // namespace

Entries::Entries(const SortedSignature& sorted, const SortAutomaton& automaton,
                 const rules::Specification& specification, Variants& variants, RuleWriter& writer)
    : automaton_(automaton), variants_(variants), writer_(writer) {
  // A delayed call may show in an answer, and its arguments' sorts are not known.
  if (!sorted.is_strict()) return;
  const rules::Terms& terms = specification.terms;
  std::map<SymbolId, std::size_t> rule_counts;
  std::set<SymbolId> excluded;
  for (const rules::Rule& rule : specification.rules) {
    const SymbolId symbol = terms.value(rule.left);
    for (const TermId operand : sorted.lone_operands(terms, rule)) {
      excluded.insert(terms.value(operand));
    }
    if (sorted.applied(terms, rule.left) == nullptr || ++rule_counts[symbol] > max_rules ||
        !is_plain(sorted.operation(symbol), writer.symbol(symbol))) {
      excluded.insert(symbol);
      continue;
    }
    for (std::size_t i = 0; i < terms.arity(rule.left); ++i) {
      const TermId argument = terms.child(rule.left, i);
      if (!terms.is_variable(argument)) continue;
      const std::optional<SortId> sort = rule.variables[terms.value(argument)].sort;
      if (sort && !automaton.all_have(automaton.domain(symbol, i), *sort)) {
        functions_[symbol].tests.emplace(i, *sort);
      }
    }
  }
  for (const SymbolId symbol : excluded) functions_.erase(symbol);
}

SymbolId Entries::choose(SymbolId symbol, const std::vector<Types>& arguments) {
  const auto found = functions_.find(symbol);
  if (found == functions_.end()) return symbol;
  std::map<Tests, SymbolId>& entries = found->second.entries;
  Tests passed;
  for (const auto& [position, sort] : found->second.tests) {
    if (automaton_.all_have(arguments[position], sort)) passed.emplace(position, sort);
  }
  if (!passed.empty() && !entries.contains(passed) && entries.size() < max_entries) {
    return entries[passed] = add(symbol, passed);
  }
  SymbolId best = symbol;
  std::size_t most = 0;
  for (const auto& [skipped, function] : entries) {
    if (skipped.size() <= most || !std::ranges::includes(passed, skipped)) continue;
    best = function;
    most = skipped.size();
  }
  return best;
}

SymbolId Entries::add(SymbolId symbol, const Tests& passed) {
  const rules::Symbol own = writer_.symbol(symbol);
  Entry& entry = entries_.emplace_back();
  entry.symbol = symbol;
  entry.function = writer_.signature().add_twin(rules::Origin::Maker::Sorts, symbol);
  for (std::size_t i = 0; i < own.arity; ++i) {
    entry.arguments.push_back(automaton_.domain(symbol, i));
  }
  for (const auto& [position, sort] : passed) {
    entry.arguments[position] = automaton_.with(entry.arguments[position], sort);
  }
  variants_.add_choice(entry.function, symbol);
  return entry.function;
}

const Entry* Entries::take_new() {
  return taken_ < entries_.size() ? &entries_[taken_++] : nullptr;
}

}  // namespace trsc::lower::sorts
