#include "rules/print_term.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <utility>

#include "rules/names.h"

namespace trsc::rules {
namespace {

/// In .trs it is the label that makes a rule a default one.
std::string label_text(const Rule& rule) {
  std::string label = rule.label;
  if (rule.is_default != label.starts_with("default")) {
    label = (rule.is_default ? "default" : "rule") + (label.empty() ? "" : "-" + label);
  }
  if (label.empty()) return {};
  std::string letters = label;
  std::ranges::replace_if(
      letters, [](char c) { return c == '-' || c == '.'; }, '_');
  return fmt::format("[{}] ", is_plain_name(letters) ? label : between_bars(label));
}

}  // namespace

TermPrinter::TermPrinter(const Specification& specification, SymbolSpelling spelling)
    : terms_(specification.terms), spelling_(std::move(spelling)) {
  if (spelling_) return;
  spelling_ = [&signature = specification.signature](SymbolId symbol) {
    const std::string& name = signature.symbols[symbol].name;
    return signature.notation != Notation::Trs || is_plain_name(name) ? name : between_bars(name);
  };
}

/// What stands before a term's first child.
std::string TermPrinter::head(TermId term, const std::vector<Variable>& variables) const {
  const char* const opening = terms_.arity(term) > 0 ? "(" : "";
  switch (terms_.kind(term)) {
    case Kind::Variable:
      return variables[terms_.value(term)].name;
    case Kind::Apply:
    case Kind::Build:
      return spelling_(terms_.value(term)) + opening;
    case Kind::List:
      return "[";
    case Kind::Integer:
      return terms_.text(term);
    case Kind::String:
      return between_quotes(terms_.text(term));
    case Kind::Primitive:
      return "$" + terms_.text(term) + opening;
    case Kind::ApplyVariable:
    case Kind::Splice:
      break;
  }
  return {};
}

const char* TermPrinter::ending(TermId term, const std::vector<Variable>& variables) const {
  if (terms_.kind(term) == Kind::List) return "]";
  if (terms_.kind(term) != Kind::Splice) return terms_.arity(term) > 0 ? ")" : "";
  const TermId spliced = terms_.child(term, 0);
  if (terms_.kind(spliced) != Kind::Variable) return terms_.arity(spliced) > 0 ? "*" : "()*";
  return variables[terms_.value(spliced)].length == Variable::Length::AtLeastOne ? "+" : "*";
}

std::string TermPrinter::term(TermId term, const std::vector<Variable>& variables) const {
  std::string text = head(term, variables);
  std::vector<std::pair<TermId, std::uint32_t>> open{{term, 0}};
  while (!open.empty()) {
    const TermId parent = open.back().first;
    const std::uint32_t index = open.back().second++;
    if (index == terms_.arity(parent)) {
      text += ending(parent, variables);
      open.pop_back();
      continue;
    }
    if (index > 0) text += index == 1 && terms_.kind(parent) == Kind::ApplyVariable ? "(" : ", ";
    open.emplace_back(terms_.child(parent, index), 0);
    text += head(open.back().first, variables);
  }
  return text;
}

std::string TermPrinter::rule(const Rule& rule) const {
  constexpr std::array relations{"=", "!=", ":="};  // In the order of Condition::Form.
  std::string text = label_text(rule);
  for (const Condition& condition : rule.conditions) {
    text += fmt::format("{} {} {}{}", term(condition.left, rule.variables),
                        relations[static_cast<std::size_t>(condition.form)],
                        term(condition.right, rule.variables),
                        &condition == &rule.conditions.back() ? " ==> " : ", ");
  }
  return text + term(rule.left, rule.variables) + " = " + term(rule.right, rule.variables);
}

}  // namespace trsc::rules
