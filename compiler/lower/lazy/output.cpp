#include "lower/lazy/output.h"

#include <algorithm>
#include <functional>
#include <tuple>

#include "lower/lazy/rule_lowering.h"
#include "lower/lazy/variables.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower::lazy {
namespace {

/// Past this many for a function, calls share the variant that expects the most suspensions.
constexpr unsigned max_variants = 4;

bool any(const Delayed& delayed) { return std::ranges::any_of(delayed, std::identity()); }

}  // namespace

bool Output::Variant::operator<(const Variant& other) const {
  return std::tie(function, step, delayed) < std::tie(other.function, other.step, other.delayed);
}

std::vector<Rule> Output::make_rules() && {
  for (SymbolId id = 0; id < program_.size(); ++id) {
    if (!program_[id].rules.empty()) variant(id, Delayed(program_.symbol(id).arity));
  }
  const bool needs_input = program_.delays_something() || program_.signature().value_function;
  if (needs_input && !program_.signature().input_function) add_input_function();
  while (!pending_.empty()) {
    const auto [next, id] = pending_.front();
    pending_.pop_front();
    add_variant_rules(next, id);
  }
  if (helpers_.contains(Helper::Resume)) {
    add_argumentwise_rules(symbol_of(Helper::Resume), symbol_of(Helper::Force),
                           resumes_any_symbol_);
  }
  return std::move(rules_);
}

SymbolId Output::variant(SymbolId id, Delayed delayed) {
  if (any(delayed) && !variants_.contains({id, 0, delayed}) &&
      ++variant_counts_[id] > max_variants) {
    delayed = all_that_may_be_delayed(id);
  }
  return symbol_of({id, 0, std::move(delayed)});
}

Delayed Output::all_that_may_be_delayed(SymbolId id) const {
  Delayed delayed(program_.symbol(id).arity);
  for (std::size_t i = 0; i < delayed.size(); ++i) delayed[i] = program_[id].may_delay(i);
  return delayed;
}

// On normal forms a function keeps its own symbol, and its rules their written order.
SymbolId Output::symbol_of(const Variant& variant) {
  const auto [entry, is_new] = variants_.try_emplace(variant, variant.function);
  if (!is_new) return entry->second;
  if (variant.step != 0 || any(variant.delayed)) {
    entry->second =
        program_.add_function_like(variant.function, program_[variant.function].passing);
  }
  pending_.emplace_back(variant, entry->second);
  return entry->second;
}

void Output::add_variant_rules(const Variant& variant, SymbolId id) {
  const Function& function = program_[variant.function];
  if (id == variant.function) {
    for (const Rule& rule : function.rules) {
      rules_.push_back(lower_rule(*this, rule, id, variant.delayed));
    }
    return;
  }
  if (program_.symbol(variant.function).origin.maker == rules::Origin::Maker::Applications &&
      !variant.delayed[0]) {
    add_applier_rules(variant, id);
    return;
  }
  Variant next = variant;
  while (next.step < function.strategy.size() && next.delayed == variant.delayed) {
    const Step& step = function.strategy[next.step++];
    for (const unsigned i : step.arguments) next.delayed[i] = false;
    for (const unsigned index : step.rules) {
      const Rule& rule = function.rules[index];
      rules_.push_back(lower_rule(*this, rule, id, variant.delayed));
      if (takes_every_call(terms_, rule)) return;
    }
  }
  rules::RuleBuilder builder(terms_, program_.symbol(id).place);
  const std::vector<TermId> patterns = builder.variables(variant.delayed.size());
  std::vector<TermId> arguments = patterns;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (variant.delayed[i] != next.delayed[i]) arguments[i] = call(Helper::Force, {arguments[i]});
  }
  const TermId right = next.step == function.strategy.size()
                           ? terms_.build(variant.function, arguments)
                           : terms_.apply(symbol_of(next), arguments);
  rules_.push_back(builder.finish_last(id, patterns, right));
}

// The function that applies a function value has a rule for each function there is, and most
// of those would only force their arguments. So a variant leaves them to the plain function.
void Output::add_applier_rules(const Variant& variant, SymbolId id) {
  for (const Rule& rule : program_[variant.function].rules) {
    if (matches_everything(terms_, rule)) continue;
    if (terms_.kind(rule.right) == Kind::Apply && program_[terms_.value(rule.right)].is_strict())
      continue;
    rules_.push_back(lower_rule(*this, rule, id, variant.delayed));
  }
  rules::RuleBuilder builder(terms_, program_.symbol(id).place);
  const std::vector<TermId> patterns = builder.variables(variant.delayed.size());
  std::vector<TermId> arguments = patterns;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (variant.delayed[i]) arguments[i] = call(Helper::Force, {arguments[i]});
  }
  rules_.push_back(builder.finish_last(id, patterns, terms_.apply(variant.function, arguments)));
}

}  // namespace trsc::lower::lazy
