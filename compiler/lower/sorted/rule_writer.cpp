#include "lower/sorted/rule_writer.h"

#include <fmt/core.h>

#include <iterator>

#include "support/post_order.h"

namespace trsc::lower::sorted {

using rules::Kind;

rules::SymbolId RuleWriter::add_helper(const std::string& role, SymbolId owner, unsigned arity) {
  return add_symbol({role + ' ' + symbol(owner).name, arity, {}, symbol(owner).place, true});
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

TermId RuleWriter::integer(const char* text) { return terms().make_text(Kind::Integer, text); }

TermId RuleWriter::primitive(const char* name, const std::vector<TermId>& arguments) {
  return terms().make_text(Kind::Primitive, name, arguments);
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

rules::Condition RuleWriter::primitive_test(const char* name, std::vector<TermId> arguments) {
  arguments.insert(arguments.end(), {yes(), no()});
  return match(yes(), primitive(name, arguments));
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
  for_each_subterm(terms(), left, declare);
  for (const rules::Condition& condition : rule.conditions) {
    if (condition.form == rules::Condition::Form::Match) {
      for_each_subterm(terms(), condition.left, declare);
    }
  }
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

}  // namespace trsc::lower::sorted
