#include "random/builder.h"

#include <algorithm>
#include <stdexcept>

#include "random/near_misses.h"

namespace random_test {

Term Chain::steps(int count, Term term) const {
  while (count-- > 0) term = call(step, {term});
  return term;
}

Builder::Builder(Dice& source, bool sorted)
    : dice(source), stray_percent_(sorted ? 0 : source.pick({0, 0, 1, 4})) {
  system.sorted = sorted;
}

std::string Builder::fresh(const std::string& stem) { return stem + std::to_string(++names_); }

Declaration Builder::declare(Declaration declaration) {
  if (declaration.constructor && constructors_of(declaration.result).empty()) {
    sorts.push_back(declaration.result);
  }
  system.declarations.push_back(declaration);
  return declaration;
}

const Declaration& Builder::declaration_of(const std::string& name) const {
  for (const Declaration& declaration : system.declarations) {
    if (declaration.name == name) return declaration;
  }
  throw std::logic_error("the generator has not declared " + name);
}

std::vector<Declaration> Builder::constructors_of(const Sort& sort) const {
  std::vector<Declaration> found;
  for (const Declaration& declaration : system.declarations) {
    if (declaration.constructor && declaration.result == sort) found.push_back(declaration);
  }
  return found;
}

Sort Builder::any_sort() { return dice.percent(12) ? any_list_sort() : dice.pick(sorts); }

Sort Builder::any_list_sort() {
  // Few sorts of list, so that functions on them meet; declarations cannot say "list of lists".
  const Sort element = dice.percent(80) ? sorts[dice.below(2)] : dice.pick(sorts);
  return element + (!system.sorted && dice.percent(20) ? "**" : "*");
}

std::vector<SortedTerm> Builder::places_in(const Term& term, const Sort& sort) const {
  std::vector<SortedTerm> places{{term, sort}};
  for (std::size_t i = 0; i < term->arguments.size(); ++i) {
    const Term& argument = term->arguments[i];
    Sort wanted = sort;
    if (term->kind != Kind::List) {
      wanted = declaration_of(term->name).arguments[i];
    } else if (is_list(sort) && !argument->is_list_variable() && argument->kind != Kind::Splice) {
      wanted = element_of(sort);
    }
    const std::vector<SortedTerm> below = places_in(argument, wanted);
    places.insert(places.end(), below.begin(), below.end());
  }
  return places;
}

Scope Builder::scope_of(const Term& left) const {
  const Declaration& function = declaration_of(left->name);
  Scope scope{.callable = static_cast<std::size_t>(&function - system.declarations.data())};
  for (const SortedTerm& place : places_in(left, function.result)) {
    if (place.term->is_variable() && place.term->name != "_") scope.variables.push_back(place);
  }
  return scope;
}

void Builder::add_with_near_misses(std::vector<Rule> rules) {
  while (dice.percent(30)) spoil(*this, rules);
  system.rules.insert(system.rules.end(), rules.begin(), rules.end());
}

}  // namespace random_test
