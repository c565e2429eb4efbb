#include "random/system.h"

#include <algorithm>
#include <cctype>
#include <set>
#include <stdexcept>
#include <string_view>

namespace random_test {
namespace {

std::string text_of(const Rule& rule) {
  std::string text = rule.is_default ? "[default] " : "";
  for (const Condition& condition : rule.conditions) {
    text += text_of(condition.left) + " " + condition.relation + " " + text_of(condition.right);
    text += &condition == &rule.conditions.back() ? " ==> " : ", ";
  }
  return text + text_of(rule.left) + " = " + text_of(rule.right);
}

std::string text_of(const std::vector<Declaration>& declarations) {
  std::set<Sort> sorts;
  std::set<Sort> imported;
  std::string functions = "\nfunctions\n";
  for (const Declaration& declaration : declarations) {
    if (declaration.built_in) {
      imported.insert(declaration.result);
      continue;
    }
    Terms arguments;
    for (const Sort& sort : declaration.arguments) arguments.push_back(call(sort));
    for (const std::size_t i : declaration.lazy) arguments[i] = call("lazy " + arguments[i]->name);
    functions += "  " + text_of(call(declaration.name, arguments));
    functions += " : " + declaration.result + (declaration.memo ? " {memo}\n" : "\n");
    sorts.insert(declaration.arguments.begin(), declaration.arguments.end());
    sorts.insert(declaration.result);
  }
  std::set<Sort> named;
  for (const Sort& sort : sorts) named.insert(is_list(sort) ? element_of(sort) : sort);
  std::string text;
  for (const Sort& sort : named) text += imported.contains(sort) ? "" : " " + sort;
  return (text.empty() ? "" : "sorts" + text) + functions;
}

class Reader {
 public:
  explicit Reader(const std::string& text) : text_(text) {}

  bool take(std::string_view token) {
    skip_spaces();
    if (!std::string_view(text_).substr(position_).starts_with(token)) return false;
    position_ += token.size();
    return true;
  }

  void expect(bool met) const {
    if (!met) throw std::runtime_error("cannot read past " + text_.substr(0, position_));
  }

  bool at_end() {
    skip_spaces();
    return position_ == text_.size();
  }

  std::string name() {
    skip_spaces();
    const std::size_t start = position_;
    if (take("\"")) {
      position_ = text_.find('"', position_) + 1;
      expect(position_ > start);
      return text_.substr(start, position_ - start);
    }
    take("-");
    while (std::isalnum(text_[position_]) != 0 || text_[position_] == '_') ++position_;
    expect(position_ > start);
    return text_.substr(start, position_ - start);
  }

  Sort sort() {
    Sort named = name();
    return take("*") ? named + "*" : named;
  }

  Term term() {
    const Term read = element();
    return read->is_list_variable() ? list({read}) : read;
  }

  Condition condition() {
    const Term left = term();
    for (const char* relation : {"!=", ":="}) {
      if (take(relation)) return {left, relation, term()};
    }
    expect(take("="));
    return {left, "=", term()};
  }

 private:
  void skip_spaces() {
    while (text_[position_] == ' ') ++position_;
  }

  Terms items(std::string_view close, Term (Reader::*item)()) {
    Terms terms;
    while (!take(close)) {
      expect(terms.empty() || take(","));
      terms.push_back((this->*item)());
    }
    return terms;
  }

  Term element() {
    if (take("[")) return list(items("]", &Reader::element));
    const std::string head = name();
    if (take("(")) {
      const Terms arguments = items(")", &Reader::term);
      return make(take("*") ? Kind::Splice : Kind::Call, head, arguments);
    }
    if (std::isupper(head[0]) == 0 && head[0] != '_') return call(head);
    if (take("*")) return make(Kind::Star, head);
    return make(take("+") ? Kind::Plus : Kind::Variable, head);
  }

  const std::string& text_;
  std::size_t position_ = 0;
};

}  // namespace

std::vector<Term*> Rule::terms() {
  std::vector<Term*> all{&left};
  for (Condition& condition : conditions)
    all.insert(all.end(), {&condition.left, &condition.right});
  all.push_back(&right);
  return all;
}

bool is_open(const Term& term) {
  return term->is_variable() ||
         std::any_of(term->arguments.begin(), term->arguments.end(), is_open);
}

std::string text_of(const System& system) {
  std::string text = system.header + (system.sorted ? text_of(system.declarations) : "");
  text += "equations\n";
  for (const Rule& rule : system.rules) text += "  " + text_of(rule) + "\n";
  text += "eval\n";
  for (const Term& input : system.inputs) {
    if (!is_open(input)) text += "  " + text_of(input) + "\n";
  }
  return text;
}

Terms read_terms(const std::string& text) {
  Reader reader(text);
  Terms terms;
  while (!reader.at_end()) terms.push_back(reader.term());
  return terms;
}

Rule read_rule(const std::string& text) {
  Reader reader(text);
  Rule rule;
  rule.is_default = reader.take("[default]");
  Condition last = reader.condition();
  while (reader.take(",") || reader.take("==>")) {
    rule.conditions.push_back(last);
    last = reader.condition();
  }
  reader.expect(reader.at_end());
  rule.left = last.left;
  rule.right = last.right;
  return rule;
}

Declaration read_declaration(const std::string& text) {
  Reader reader(text);
  Declaration declaration{reader.name()};
  while (reader.take("(") || reader.take(",")) declaration.arguments.push_back(reader.sort());
  reader.expect((declaration.arguments.empty() || reader.take(")")) && reader.take(":"));
  declaration.result = reader.sort();
  reader.expect(reader.at_end());
  return declaration;
}

}  // namespace random_test
