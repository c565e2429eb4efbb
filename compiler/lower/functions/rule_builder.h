#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/specification.h"

namespace trsc::lower {

/// Shorthands for a pass that writes or extends a rule.
class RuleBuilder {
 public:
  RuleBuilder(rules::Terms& terms, rules::Rule rule) : terms_(terms), rule_(std::move(rule)) {}
  explicit RuleBuilder(rules::Terms& terms, Place place = {}) : terms_(terms) {
    rule_.place = place;
  }

  TermId variable(rules::Variable::Length length = rules::Variable::Length::One) {
    const auto index = static_cast<std::uint32_t>(rule_.variables.size());
    rule_.variables.push_back({"_" + std::to_string(index), length, {}});
    return terms_.make(rules::Kind::Variable, index);
  }

  std::vector<TermId> variables(std::size_t count) {
    std::vector<TermId> made(count);
    for (TermId& term : made) term = variable();
    return made;
  }

  void require(rules::Condition::Form form, TermId left, TermId right) {
    rule_.conditions.push_back({form, left, right, rule_.place});
  }

  /// A new variable that a condition binds to the term's value.
  TermId bind(TermId term) {
    const TermId result = variable();
    require(rules::Condition::Form::Match, result, term);
    return result;
  }

  /// The same for a primitive. The rule fails if the primitive does.
  TermId primitive(std::string_view name, const std::vector<TermId>& arguments) {
    return bind(terms_.make_text(rules::Kind::Primitive, name, arguments));
  }

  rules::Rule& rule() { return rule_; }

  rules::Rule finish(rules::SymbolId symbol, const std::vector<TermId>& patterns, TermId right) {
    rule_.left = terms_.make(rules::Kind::Apply, symbol, patterns);
    rule_.right = right;
    return std::move(rule_);
  }

  /// As `finish`, for a rule that comes after the function's default rules too.
  rules::Rule finish_last(rules::SymbolId symbol, const std::vector<TermId>& patterns,
                          TermId right) {
    rule_.is_default = true;
    return finish(symbol, patterns, right);
  }

 private:
  rules::Terms& terms_;
  rules::Rule rule_;
};

}  // namespace trsc::lower
