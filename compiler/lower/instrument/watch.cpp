#include "lower/instrument/watch.h"

#include <algorithm>
#include <string>

#include "probes/tables.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"
#include "rules/analysis/symbol_facts.h"

namespace trsc::instrument {
namespace {

rules::Rule watched(rules::Terms& terms, rules::Rule rule, std::size_t index, bool has_own_match) {
  const std::vector<rules::Condition> conditions = std::exchange(rule.conditions, {});
  const TermId number = terms.make_text(rules::Kind::Integer, std::to_string(index));
  rules::RuleBuilder builder(terms, std::move(rule));
  for (const rules::Condition& condition : conditions) {
    const std::vector<TermId> sides = rewritten_sides(condition);
    const std::vector<TermId> operands{number, sides.front(), sides.back()};
    // The matches that lowering adds look at parts of the call, and decide nothing.
    const bool is_probed = terms.kind(condition.right) != rules::Kind::Primitive &&
                           (has_own_match || condition.form != rules::Condition::Form::Match);
    const bool must_differ = condition.form == rules::Condition::Form::NotEqual;
    if (is_probed && !must_differ) builder.primitive(rules::Builtin::probe_sides, operands);
    builder.rule().conditions.push_back(condition);
    if (is_probed && !must_differ) builder.primitive(rules::Builtin::probe_dismiss, {number});
    if (is_probed && must_differ) builder.primitive(rules::Builtin::probe_sides, operands);
  }
  return std::move(builder.rule());
}

}  // namespace

ConditionWatch::ConditionWatch(const rules::Specification& written) {
  for (std::size_t i = 0; i < written.rules.size(); ++i) {
    const rules::Rule& rule = written.rules[i];
    if (!rule.conditions.empty()) rules_.try_emplace({rule.place.file, rule.place.offset}, i);
    has_match_.push_back(std::ranges::count(rule.conditions, rules::Condition::Form::Match,
                                            &rules::Condition::form) > 0);
  }
  const rules::SymbolFacts facts(written.signature, written.terms, written.rules);
  for (const rules::Symbol& symbol : written.signature.symbols) {
    const auto id = static_cast<rules::SymbolId>(is_function_.size());
    is_function_.push_back(facts.is_function(id) && symbol.builtin != rules::Builtin::successor);
  }
}

void ConditionWatch::add_probes(rules::Specification& lowered) const {
  if (rules_.empty()) return;
  for (rules::Rule& rule : lowered.rules) {
    const auto found = rules_.find({rule.place.file, rule.place.offset});
    if (found == rules_.end()) continue;
    rule = watched(lowered.terms, std::move(rule), found->second, has_match_[found->second]);
  }
  const std::vector<rules::Symbol>& symbols = lowered.signature.symbols;
  std::string row;
  for (std::size_t id = 0; id < symbols.size(); ++id) {
    std::size_t source = id;
    while (source >= is_function_.size() && symbols[source].origin.source)
      source = *symbols[source].origin.source;
    row += source < is_function_.size() && is_function_[source] ? '1' : '0';
  }
  lowered.signature.tables[RTRS_CALLS_TABLE] = {row};
}

}  // namespace trsc::instrument
