#include "rules/print_term.h"

#include <fmt/format.h>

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

std::string written_name(const Signature& signature, SymbolId symbol) {
  const std::string& name = signature.symbols[symbol].name;
  return signature.notation != Notation::Trs || is_plain_name(name) ? name : between_bars(name);
}

TermPrinter::TermPrinter(const Specification& specification, SymbolSpelling spelling)
    : terms_(specification.terms), spelling_(std::move(spelling)) {
  if (spelling_) return;
  spelling_ = [&signature = specification.signature](SymbolId symbol) {
    return written_name(signature, symbol);
  };
}

Pieces TermPrinter::pieces(TermId term, const std::vector<Variable>& variables) const {
  const std::size_t arity = terms_.arity(term);
  switch (terms_.kind(term)) {
    case Kind::Variable:
      return {variables[terms_.value(term)].name};
    case Kind::Apply:
    case Kind::Build:
      return prefix_pieces(spelling_(terms_.value(term)), arity);
    case Kind::List:
      return bracketed("[", arity, ", ", "]");
    case Kind::Integer:
      return {terms_.text(term)};
    case Kind::String:
      return {between_quotes(terms_.text(term))};
    case Kind::Primitive:
      return prefix_pieces("$" + terms_.text(term), arity);
    case Kind::ApplyVariable: {
      Pieces call = bracketed("", arity, ", ", ")");
      if (arity > 1) call[1] = "(";
      return call;
    }
    case Kind::Splice:
      break;
  }
  const TermId spliced = terms_.child(term, 0);
  if (!terms_.is_variable(spliced)) return {"", terms_.arity(spliced) > 0 ? "*" : "()*"};
  return {"", variables[terms_.value(spliced)].length == Variable::Length::AtLeastOne ? "+" : "*"};
}

std::string TermPrinter::term(TermId root, const std::vector<Variable>& variables) const {
  return term_text(terms_, root, SIZE_MAX,
                   [&](TermId term, TermId /*parent*/) { return pieces(term, variables); });
}

std::string TermPrinter::rule(const Rule& rule, const char* arrow) const {
  constexpr std::array relations{"=", "!=", ":=", "<~"};  // In the order of Condition::Form.
  std::string text = label_text(rule);
  for (const Condition& condition : rule.conditions) {
    text += fmt::format("{} {} {}{}", term(condition.left, rule.variables),
                        relations[static_cast<std::size_t>(condition.form)],
                        term(condition.right, rule.variables),
                        &condition == &rule.conditions.back() ? " ==> " : ", ");
  }
  return text + term(rule.left, rule.variables) + arrow + term(rule.right, rule.variables);
}

std::string dump_rules(const Specification& specification) {
  const TermPrinter printer(specification, [&](SymbolId id) {
    const Symbol& symbol = specification.signature.symbols[id];
    return symbol.hidden ? symbol.name + '@' + std::to_string(id) : symbol.name;
  });
  std::string text;
  for (const Rule& rule : specification.rules) text += printer.rule(rule) + '\n';
  for (const Rule& rule : specification.transitions) text += printer.rule(rule, " ~> ") + '\n';
  return text;
}

}  // namespace trsc::rules
