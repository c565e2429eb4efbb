#include "random/term.h"

#include <algorithm>
#include <utility>

namespace random_test {
namespace {

void print(const Node& node, std::string& text) {
  const bool is_list = node.kind == Kind::List;
  const bool bracketed = is_list || node.kind == Kind::Splice || !node.arguments.empty();
  text += node.name;
  if (bracketed) text += is_list ? '[' : '(';
  for (const Term& argument : node.arguments) {
    if (&argument != node.arguments.data()) text += ',';
    print(*argument, text);
  }
  if (bracketed) text += is_list ? ']' : ')';
  if (node.kind == Kind::Splice || node.kind == Kind::Star) text += '*';
  if (node.kind == Kind::Plus) text += '+';
}

void collect(const Term& term, Terms& all) {
  all.push_back(term);
  for (const Term& argument : term->arguments) collect(argument, all);
}

}  // namespace

Term make(Kind kind, std::string name, Terms arguments) {
  std::size_t size = 1;
  for (const Term& argument : arguments) size += argument->size;
  return std::make_shared<const Node>(Node{kind, std::move(name), std::move(arguments), size});
}

Term call(std::string name, Terms arguments) {
  return make(Kind::Call, std::move(name), std::move(arguments));
}

Term list(Terms elements) { return make(Kind::List, "", std::move(elements)); }

bool equal(const Term& left, const Term& right) {
  return left == right ||
         (left->size == right->size && left->kind == right->kind && left->name == right->name &&
          std::equal(left->arguments.begin(), left->arguments.end(), right->arguments.begin(),
                     right->arguments.end(), equal));
}

std::string text_of(const Term& term) {
  std::string text;
  print(*term, text);
  return text;
}

Terms subterms(const Term& term) {
  Terms all;
  collect(term, all);
  return all;
}

Term replaced(const Term& term, std::size_t number, const Term& replacement) {
  if (number == 0) return replacement;
  Terms arguments = term->arguments;
  auto argument = arguments.begin();
  for (--number; number >= (*argument)->size; ++argument) number -= (*argument)->size;
  *argument = replaced(*argument, number, replacement);
  return make(term->kind, term->name, std::move(arguments));
}

Term transformed(const Term& term, const std::function<Term(const Term&)>& change) {
  Terms arguments;
  for (const Term& argument : term->arguments) arguments.push_back(transformed(argument, change));
  return change(make(term->kind, term->name, std::move(arguments)));
}

}  // namespace random_test
