#include "lower/sorts/rule_writer.h"

#include <fmt/format.h>

#include <iterator>

#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::sorts {

rules::SymbolId RuleWriter::add_helper(const std::string& role, SymbolId owner, unsigned arity) {
  const SymbolId helper =
      add_symbol({role + ' ' + symbol(owner).name, arity, {}, symbol(owner).place, true});
  symbol(helper).takes_arguments_together = true;
  return helper;
}

std::string RuleWriter::sort_name(rules::SortId sort) const {
  const std::vector<rules::Sort>& sorts = specification_.signature.sorts;
  return sort < sorts.size() ? sorts[sort].name : fmt::format("kind {}", sort - sorts.size());
}

TermId RuleWriter::call(rules::Builtin operation, const std::vector<TermId>& arguments) {
  const auto [entry, is_new] = callers_.try_emplace(operation);
  if (is_new) {
    const rules::Primitive& called = *rules::find_primitive(operation);
    entry->second = signature().add_hidden(std::string(called.name), called.arity);
    symbol(entry->second).builtin = operation;
  }
  return terms().apply(entry->second, arguments);
}

TermId RuleWriter::yes() {
  if (yes_ == no_term) yes_ = terms().apply(specification_.signature.add_hidden("yes", 0));
  return yes_;
}

TermId RuleWriter::no() {
  if (no_ == no_term) no_ = terms().apply(specification_.signature.add_hidden("no", 0));
  return no_;
}

rules::Condition RuleWriter::primitive_test(rules::Builtin operation,
                                            std::vector<TermId> arguments) {
  arguments.insert(arguments.end(), {yes(), no()});
  return match(yes(), terms().primitive(operation, arguments));
}

void RuleWriter::add_rule(TermId left, TermId right, Conditions conditions, Rank rank) {
  rules::Rule rule{
      "",   symbol(terms().value(left)).place, rank == Rank::Last, {}, left, std::move(conditions),
      right};
  const auto declare = [&](TermId term) {
    while (terms().is_variable(term) && rule.variables.size() <= terms().value(term)) {
      rule.variables.push_back({fmt::format("_X{}", rule.variables.size() + 1)});
    }
    if (!terms().is_splice(term)) return;
    rule.variables[terms().value(terms().child(term, 0))].length = rules::Variable::Length::Any;
  };
  for (const TermId pattern : patterns_of(rule)) for_each_subterm(terms(), pattern, declare);
  (rank == Rank::First ? first_ : last_).push_back(std::move(rule));
}

std::vector<rules::Rule> RuleWriter::surround(std::vector<rules::Rule> rules) {
  rules.insert(rules.begin(), std::move_iterator(first_.begin()), std::move_iterator(first_.end()));
  rules.insert(rules.end(), std::move_iterator(last_.begin()), std::move_iterator(last_.end()));
  first_.clear();
  last_.clear();
  return rules;
}

}  // namespace trsc::lower::sorts
