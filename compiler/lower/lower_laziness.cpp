#include "lower/lower_laziness.h"

#include <algorithm>
#include <string>
#include <vector>

#include "lower/lazy/cost.h"
#include "lower/lazy/explicit_strategies.h"
#include "lower/lazy/inlining.h"
#include "lower/lazy/output.h"
#include "lower/lazy/program.h"
#include "lower/lazy/strictness.h"
#include "lower/lower_functions.h"
#include "lower/lower_specificity.h"

namespace trsc::lower {
namespace {

bool uses_laziness(const rules::Specification& specification) {
  // Only an input function can hand the parts of an input term to the value function.
  return specification.strategy == rules::Strategy::Jitty ||
         specification.signature.value_function ||
         std::ranges::any_of(specification.signature.symbols, &rules::Symbol::is_lazy);
}

void append_item(std::string& list, const std::string& item) {
  if (!list.empty()) list += ',';
  list += item;
}

/// An OBJ strategy tries every rule at each 0.
lazy::Strategy explicit_steps(const rules::Symbol& symbol, const lazy::Function& function) {
  lazy::Strategy steps;
  for (const unsigned entry : symbol.strategy) {
    lazy::Step& step = steps.emplace_back();
    if (entry != 0) step.arguments.push_back(entry - 1);
    for (unsigned i = 0; entry == 0 && i < function.rules.size(); ++i) step.rules.push_back(i);
  }
  return steps;
}

std::string print_steps(const lazy::Strategy& strategy, const lazy::Function& function,
                        const Sources& sources) {
  std::string steps;
  for (const lazy::Step& step : strategy) {
    std::string items;
    for (const unsigned argument : step.arguments) append_item(items, std::to_string(argument + 1));
    for (const unsigned index : step.rules) {
      const rules::Rule& rule = function.rules[index];
      append_item(items, rule.label.empty()
                             ? "line " + std::to_string(sources.position(rule.place).line)
                             : rule.label);
    }
    append_item(steps, '{' + items + '}');
  }
  return '[' + steps + ']';
}

}  // namespace

void lower_laziness(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  if (!uses_laziness(specification)) return;
  lazy::Program program(specification);
  lazy::expand_explicit_strategies(program);
  lazy::find_needed_arguments(program);
  if (program.delays_something()) {
    lazy::find_cheap_functions(program);
    lazy::inline_selectors(program);
    lazy::find_needed_arguments(program);
    lazy::find_cheap_functions(program);
  }
  specification.rules = lazy::Output(program).make_rules();
  specification.strategy = rules::Strategy::Innermost;
  for (rules::Symbol& symbol : specification.signature.symbols) {
    symbol.lazy_arguments.clear();
    symbol.strategy.clear();
  }
}

std::string print_strategies(rules::Specification specification, const Sources& sources) {
  Diagnostics ignored;
  lower_specificity(specification, ignored);
  lower_functions(specification, ignored);
  const lazy::Program program(specification);
  std::string text;
  for (rules::SymbolId id = 0; id < program.size(); ++id) {
    const rules::Symbol& symbol = program.symbol(id);
    const lazy::Function& function = program[id];
    const auto is_written = [](const rules::Rule& rule) { return rule.origin.has_value(); };
    if (symbol.hidden || std::ranges::none_of(function.rules, is_written)) continue;
    const lazy::Strategy strategy = symbol.strategy.empty() ? lazy::make_strategy(program, function)
                                                            : explicit_steps(symbol, function);
    text += symbol.name + ": " + print_steps(strategy, function, sources) + '\n';
  }
  return text;
}

}  // namespace trsc::lower
