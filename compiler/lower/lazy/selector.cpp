#include "lower/lazy/selector.h"

#include <algorithm>
#include <functional>

#include "lower/lazy/variables.h"

namespace trsc::lower::lazy {
namespace {

/// In subterms, over all the rules that are copied to a call.
constexpr std::size_t max_copied_size = 200;

bool contains(const Program& program, TermId term, TermId variable) {
  bool found = false;
  program.for_each_subterm(term, [&](TermId part) { found = found || part == variable; });
  return found;
}

bool is_in_lazy_place(const Program& program, TermId term, TermId variable) {
  bool found = false;
  program.for_each_subterm(term, [&](TermId part) {
    for (std::size_t i = 0; !found && i < program.terms().arity(part); ++i) {
      found = program.is_lazy_place(part, i) &&
              contains(program, program.terms().child(part, i), variable);
    }
  });
  return found;
}

/// Whether the argument's term can stand for its variable in the rule.
bool only_passes_on(const Program& program, const Rule& rule, std::size_t argument) {
  const TermId variable = program.terms().child(rule.left, argument);
  if (!program.terms().is_variable(variable)) return false;
  const auto mentions = [&](const rules::Condition& condition) {
    return contains(program, condition.left, variable) ||
           contains(program, condition.right, variable);
  };
  return count_occurrences(program, rule, rule.left)[program.terms().value(variable)] == 1 &&
         std::ranges::none_of(rule.conditions, mentions) &&
         (program.is_lazy_place(rule.left, argument) ||
          !is_in_lazy_place(program, rule.right, variable));
}

/// Follows the strategy for as long as it leaves the branches alone, and gives the rules met.
std::vector<unsigned> find_first_rules(const Program& program, const Function& function,
                                       Selector& selector) {
  std::vector<unsigned> first;
  for (const Step& step : function.strategy) {
    const auto is_branch = [&](unsigned i) -> bool { return selector.is_branch[i]; };
    if (std::ranges::any_of(step.arguments, is_branch)) return first;
    for (const unsigned i : step.arguments) selector.passing_after[i] = Passing::Eager;
    for (const unsigned index : step.rules) {
      for (unsigned i = 0; i < function.passing.size(); ++i) {
        if (is_branch(i) && !only_passes_on(program, function.rules[index], i)) return first;
      }
      first.push_back(index);
    }
  }
  return first;
}

}  // namespace

std::optional<Selector> as_selector(const Program& program, SymbolId id) {
  const Function& function = program[id];
  Selector selector;
  for (std::size_t i = 0; i < function.passing.size(); ++i) {
    selector.is_branch.push_back(function.is_lazy(i) || function.may_delay(i));
  }
  if (program.symbol(id).memo || std::ranges::none_of(selector.is_branch, std::identity())) {
    return std::nullopt;
  }
  selector.passing_after = function.passing;
  std::vector<bool> is_first(function.rules.size());
  std::size_t size = 0;
  for (const unsigned index : find_first_rules(program, function, selector)) {
    is_first[index] = true;
    size += 1 + function.passing.size();
    program.for_each_subterm(function.rules[index], [&](TermId /*term*/) { ++size; });
  }
  if (size == 0 || size > max_copied_size) return std::nullopt;
  for (std::size_t i = 0; i < function.rules.size(); ++i) {
    (is_first[i] ? selector.first_rules : selector.other_rules).push_back(function.rules[i]);
  }
  return selector;
}

}  // namespace trsc::lower::lazy
