#include "lower/sorts/rule_writer.h"

#include <fmt/format.h>

#include <iterator>

#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::sorts {

using rules::Kind;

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

TermId RuleWriter::apply(SymbolId symbol, const std::vector<TermId>& arguments) {
  return terms().make(Kind::Apply, symbol, arguments);
}

TermId RuleWriter::list(const std::vector<TermId>& elements) {
  return terms().make(Kind::List, 0, elements);
}

TermId RuleWriter::splice(TermId term) { return terms().make(Kind::Splice, 0, {term}); }

TermId RuleWriter::integer(std::ptrdiff_t value) {
  return terms().make_text(Kind::Integer, std::to_string(value));
}

TermId RuleWriter::primitive(rules::Builtin operation, const std::vector<TermId>& arguments) {
  return terms().make_text(Kind::Primitive, rules::find_primitive(operation)->name, arguments);
}

TermId RuleWriter::call(rules::Builtin operation, const std::vector<TermId>& arguments) {
  const auto [entry, is_new] = callers_.try_emplace(operation);
  if (is_new) {
    const rules::Primitive& called = *rules::find_primitive(operation);
    entry->second = signature().add_hidden(std::string(called.name), called.arity);
    symbol(entry->second).builtin = operation;
  }
  return apply(entry->second, arguments);
}

TermId RuleWriter::variable(std::size_t number) {
  return terms().make(Kind::Variable, static_cast<std::uint32_t>(number));
}

std::vector<TermId> RuleWriter::variables(std::size_t count) {
  std::vector<TermId> made;
  while (made.size() < count) made.push_back(variable(made.size()));
  return made;
}

TermId RuleWriter::yes() {
  if (yes_ == no_term) yes_ = apply(specification_.signature.add_hidden("yes", 0));
  return yes_;
}

TermId RuleWriter::no() {
  if (no_ == no_term) no_ = apply(specification_.signature.add_hidden("no", 0));
  return no_;
}

rules::Condition RuleWriter::primitive_test(rules::Builtin operation,
                                            std::vector<TermId> arguments) {
  arguments.insert(arguments.end(), {yes(), no()});
  return match(yes(), primitive(operation, arguments));
}

void RuleWriter::add_rule(TermId left, TermId right, Conditions conditions, Rank rank) {
  rules::Rule rule{
      "",   symbol(terms().value(left)).place, rank == Rank::Last, {}, left, std::move(conditions),
      right};
  const auto declare = [&](TermId term) {
    while (terms().kind(term) == Kind::Variable && rule.variables.size() <= terms().value(term)) {
      rule.variables.push_back({fmt::format("_X{}", rule.variables.size() + 1)});
    }
    if (terms().kind(term) != Kind::Splice) return;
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

rules::Condition match(TermId pattern, TermId term) {
  return {rules::Condition::Form::Match, pattern, term};
}

}  // namespace trsc::lower::sorts
