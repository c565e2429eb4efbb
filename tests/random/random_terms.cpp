// Patterns, right-hand sides and conditions.
#include <algorithm>

#include "random/builder.h"

namespace random_test {
namespace {

Terms variables_of(const Sort& sort, const Scope& scope) {
  Terms found;
  for (const SortedTerm& variable : scope.variables) {
    if (variable.sort == sort) found.push_back(variable.term);
  }
  return found;
}

Terms list_variables_of(const Sort& sort, const Scope& scope) {
  Terms found = variables_of(sort, scope);
  std::erase_if(found, [](const Term& variable) { return !variable->is_list_variable(); });
  return found;
}

Term on_its_own(const Term& variable) {
  return variable->is_list_variable() ? list({variable}) : variable;
}

bool fits(const Term& term, const Scope& scope) {
  if (term->is_variable()) {
    return std::any_of(scope.variables.begin(), scope.variables.end(),
                       [&](const SortedTerm& variable) { return equal(variable.term, term); });
  }
  return std::all_of(term->arguments.begin(), term->arguments.end(),
                     [&](const Term& argument) { return fits(argument, scope); });
}

Terms made_before(const Sort& sort, const Scope& scope) {
  Terms found;
  if (scope.made == nullptr) return found;
  for (const SortedTerm& made : *scope.made) {
    if (made.sort == sort && fits(made.term, scope)) found.push_back(made.term);
  }
  return found;
}

std::vector<Declaration> functions_to(const Sort& sort, const std::vector<Declaration>& all,
                                      std::size_t count) {
  std::vector<Declaration> found;
  for (std::size_t i = 0; i < count; ++i) {
    if (!all[i].constructor && all[i].result == sort) found.push_back(all[i]);
  }
  return found;
}

}  // namespace

Sort Builder::strayed(const Sort& sort) { return dice.percent(stray_percent_) ? any_sort() : sort; }

Term Builder::simplest(const Sort& sort) const {
  if (is_list(sort)) return list({});
  const Declaration constructor = constructors_of(sort).front();
  Terms arguments;
  for (const Sort& argument : constructor.arguments) arguments.push_back(simplest(argument));
  return call(constructor.name, arguments);
}

Term Builder::new_variable(Kind kind, const Sort& sort, Scope& scope) {
  if (dice.percent(8)) return make(kind, "_");
  scope.variables.push_back({make(kind, fresh("X")), sort});
  return scope.variables.back().term;
}

Term Builder::pattern(const Sort& wanted, Scope& scope, int depth) {
  const Sort sort = strayed(wanted);
  const Terms earlier = variables_of(sort, scope);
  if (!earlier.empty() && dice.percent(12)) return on_its_own(dice.pick(earlier));
  if (is_list(sort) && depth >= 0 && dice.percent(85)) return list_pattern(sort, scope, depth);
  if (is_list(sort) || depth <= 0 || dice.percent(20)) {
    return new_variable(Kind::Variable, sort, scope);
  }
  std::vector<Declaration> symbols = functions_to(sort, system.declarations, scope.callable);
  if (symbols.empty() || !dice.percent(5)) symbols = constructors_of(sort);
  const Declaration symbol = dice.pick(symbols);
  Terms arguments;
  for (const Sort& argument : symbol.arguments) {
    arguments.push_back(pattern(argument, scope, depth - dice.between(1, 2)));
  }
  return call(symbol.name, arguments);
}

Term Builder::list_pattern(const Sort& sort, Scope& scope, int depth) {
  Terms elements;
  for (int left = dice.pick({0, 1, 2, 2, 2, 3, 3, 4, 5}); left > 0; --left) {
    const bool after_element = elements.empty() || !elements.back()->is_list_variable();
    const Terms earlier = list_variables_of(sort, scope);
    if (!dice.percent(after_element ? 65 : 20)) {
      elements.push_back(pattern(element_of(sort), scope, depth - dice.between(1, 2)));
    } else if (!earlier.empty() && dice.percent(15)) {
      elements.push_back(dice.pick(earlier));
    } else {
      elements.push_back(new_variable(dice.percent(80) ? Kind::Star : Kind::Plus, sort, scope));
    }
  }
  return list(elements);
}

Term Builder::expression(const Sort& wanted, const Scope& scope, int depth) {
  const Sort sort = strayed(wanted);
  const Terms variables = variables_of(sort, scope);
  if (!variables.empty() && dice.percent(depth > 0 ? 25 : 88)) {
    return on_its_own(dice.pick(variables));
  }
  if (depth < 0) return simplest(sort);
  if (depth > 0 && dice.percent(55)) {
    if (Term made = call_expression(sort, scope, depth)) return made;
  }
  if (is_list(sort)) return list_expression(sort, scope, depth);
  return applied(dice.pick(constructors_of(sort)), {}, scope, depth);
}

Term Builder::list_expression(const Sort& sort, const Scope& scope, int depth) {
  const Terms variables = list_variables_of(sort, scope);
  Terms elements;
  for (int left = dice.between(0, 3); left > 0; --left) {
    const Term made = depth > 0 && dice.percent(35) ? call_expression(sort, scope, depth) : nullptr;
    if (made) {
      elements.push_back(make(Kind::Splice, made->name, made->arguments));
    } else if (!variables.empty() && dice.percent(55)) {
      elements.push_back(dice.pick(variables));
    } else {
      elements.push_back(expression(element_of(sort), scope, depth - 1));
    }
  }
  return list(elements);
}

// Null if no function gives the sort.
Term Builder::call_expression(const Sort& sort, const Scope& scope, int depth) {
  const Terms again = made_before(sort, scope);
  if (!again.empty() && dice.percent(30)) return dice.pick(again);
  const auto recursive = functions_to(sort, scope.recursive, scope.recursive.size());
  const auto earlier = functions_to(sort, system.declarations, scope.callable);
  Term made;
  if (!recursive.empty() && !scope.smaller.empty() && dice.percent(60)) {
    const Term smaller = dice.pick(scope.smaller);
    made = applied(dice.pick(recursive), {smaller}, scope, depth);
  } else if (!earlier.empty()) {
    made = applied(dice.pick(earlier), {}, scope, depth);
  }
  if (made && scope.made != nullptr) scope.made->push_back({made, sort});
  return made;
}

// Fills in the arguments after those that are given.
Term Builder::applied(const Declaration& symbol, Terms arguments, const Scope& scope, int depth) {
  while (arguments.size() < symbol.arguments.size()) {
    arguments.push_back(expression(symbol.arguments[arguments.size()], scope, depth - 1));
  }
  return call(symbol.name, arguments);
}

Condition Builder::condition(Scope& scope) {
  Sort sort = dice.percent(30) ? "Bool" : any_sort();
  if (!scope.variables.empty() && dice.percent(50)) sort = dice.pick(scope.variables).sort;
  if (!scope.recursive.empty() && dice.percent(25)) sort = dice.pick(scope.recursive).result;
  Term subject = dice.percent(65) ? call_expression(sort, scope, 2) : nullptr;
  if (!subject) subject = expression(sort, scope, 0);
  // Brackets alone do not say what sort of list they make.
  if (system.sorted && subject->kind == Kind::List) return condition(scope);
  if (dice.percent(50)) {
    const std::string relation = dice.percent(55) ? "!=" : "=";
    return {subject, relation, expression(sort, scope, dice.between(0, 1))};
  }
  const Term shape = pattern(sort, scope, dice.between(0, 2));
  if (dice.percent(40)) return {shape, ":=", subject};
  return dice.percent(50) ? Condition{shape, "=", subject} : Condition{subject, "=", shape};
}

}  // namespace random_test
