#pragma once

#include <cstdint>
#include <string>
#include <utility>
#include <vector>

#include "rules/specification.h"

namespace trsc::rules {

/// The condition `pattern := term`.
inline Condition match(TermId pattern, TermId term, Place place = {}) {
  return {Condition::Form::Match, pattern, term, place};
}

/// A new variable of the rule. Without a name it is called `_` and its index.
inline TermId add_variable(Terms& terms, Rule& rule, Variable variable = {}) {
  const std::size_t index = rule.variables.size();
  if (variable.name.empty()) variable.name = "_" + std::to_string(index);
  rule.variables.push_back(std::move(variable));
  return terms.variable(index);
}

/// Shorthands for a reader or a pass that writes or extends a rule.
class RuleBuilder {
 public:
  RuleBuilder(Terms& terms, Rule rule) : terms_(terms), rule_(std::move(rule)) {}
  explicit RuleBuilder(Terms& terms, Place place = {}) : terms_(terms) { rule_.place = place; }

  TermId variable(Variable variable = {}) {
    return add_variable(terms_, rule_, std::move(variable));
  }

  /// With a stem such as `X`, they are called `X1`, `X2` and so on.
  std::vector<TermId> variables(std::size_t count, const std::string& stem = {}) {
    std::vector<TermId> made;
    while (made.size() < count)
      made.push_back(variable({stem.empty() ? stem : stem + std::to_string(made.size() + 1)}));
    return made;
  }

  /// A new list variable, as an element of a list.
  TermId run() { return terms_.splice(variable({.length = Variable::Length::Any})); }

  void require(Condition::Form form, TermId left, TermId right) {
    rule_.conditions.push_back({form, left, right, rule_.place});
  }

  /// A new variable that a condition binds to the term's value.
  TermId bind(TermId term, std::string name = {}) {
    const TermId result = variable({std::move(name)});
    require(Condition::Form::Match, result, term);
    return result;
  }

  /// The same for a primitive. The rule fails if the primitive does.
  TermId primitive(Builtin operation, const std::vector<TermId>& arguments, std::string name = {}) {
    return bind(terms_.primitive(operation, arguments), std::move(name));
  }

  Rule& rule() { return rule_; }

  Rule finish(SymbolId symbol, const std::vector<TermId>& patterns, TermId right) {
    rule_.left = terms_.apply(symbol, patterns);
    rule_.right = right;
    return std::move(rule_);
  }

  /// As `finish`, for a rule that comes after the function's default rules too.
  Rule finish_last(SymbolId symbol, const std::vector<TermId>& patterns, TermId right) {
    rule_.is_default = true;
    return finish(symbol, patterns, right);
  }

 private:
  Terms& terms_;
  Rule rule_;
};

}  // namespace trsc::rules
