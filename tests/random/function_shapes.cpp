// Functions: free ones, and those that the optimiser looks for.
#include <algorithm>

#include "random/shapes.h"

namespace random_test {
namespace {

Term variable(const std::string& stem, std::size_t number) {
  return make(Kind::Variable, stem + std::to_string(number));
}

Declaration add_function(Builder& builder, const std::string& stem, std::vector<Sort> arguments,
                         const Sort& result) {
  return builder.declare({builder.fresh(stem), std::move(arguments), result});
}

// The parts of a pattern that are smaller than it, and of its sort.
Terms smaller_parts(const Builder& builder, const Term& pattern, const Sort& sort) {
  Terms parts;
  const auto& elements = pattern->arguments;
  const bool only_stars = std::all_of(elements.begin(), elements.end(), [](const Term& element) {
    return element->is_list_variable();
  });
  if (only_stars) return parts;
  for (const auto& [part, part_sort] : builder.places_in(pattern, sort)) {
    if (!part->is_variable() || part->name == "_" || part_sort != sort) continue;
    parts.push_back(part->is_list_variable() ? list({part}) : part);
  }
  return parts;
}

// Neighbouring rules often share a left side, and calls, since the compiler shares those too.
void add_free_rules(Builder& builder, const Declaration& function, const Scope& outer) {
  Dice& dice = builder.dice;
  std::vector<SortedTerm> made;
  Scope matched;
  Term left;
  for (int count = dice.between(1, 6); count > 0; --count) {
    if (!left || builder.system.rules.back().conditions.empty() || dice.percent(45)) {
      matched = outer;
      matched.made = &made;
      const bool catches_all = count == 1 && dice.percent(50);
      Terms arguments;
      for (const Sort& sort : function.arguments) {
        const int depth = catches_all ? -1 : dice.between(arguments.empty() ? 1 : 0, 3);
        arguments.push_back(builder.pattern(sort, matched, depth));
      }
      if (!arguments.empty()) {
        matched.smaller = smaller_parts(builder, arguments[0], function.arguments[0]);
      }
      left = call(function.name, arguments);
    }
    Scope scope = matched;
    Rule rule{.left = left, .is_default = dice.percent(8)};
    while (rule.conditions.size() < 3 && dice.percent(38)) {
      rule.conditions.push_back(builder.condition(scope));
    }
    rule.right = builder.expression(function.result, scope, dice.between(1, 3));
    builder.system.rules.push_back(rule);
  }
}

// One function, or two that call each other, going down their first argument.
void add_functions_over(Builder& builder, const Sort& first) {
  Dice& dice = builder.dice;
  Scope outer{.callable = builder.system.declarations.size()};
  for (int count = dice.pick({1, 1, 2}); count > 0; --count) {
    std::vector<Sort> arguments{first};
    for (int more = dice.pick({0, 0, 1, 1, 1, 2, 2, 5}); more > 0; --more) {
      arguments.push_back(dice.percent(35) ? first : builder.any_sort());
    }
    const Sort result = dice.percent(40) ? first : dice.percent(25) ? "Bool" : builder.any_sort();
    outer.recursive.push_back(add_function(builder, "free", arguments, result));
  }
  for (const Declaration& function : outer.recursive) add_free_rules(builder, function, outer);
}

// f(s(N0), s(s(N1)), N2) = s(f(N0, N1, s(N2))), and the like.
Rule count_step(Builder& builder, const Declaration& function, const Chain& chain,
                std::vector<int>& taken) {
  Dice& dice = builder.dice;
  Terms before;
  Terms after;
  const std::size_t falling = dice.below(function.arguments.size());
  for (std::size_t i = 0; i < function.arguments.size(); ++i) {
    taken.push_back(i == falling || dice.percent(35) ? dice.pick({1, 1, 1, 1, 2, 3}) : 0);
    int given = taken[i] == 0 ? dice.pick({0, 0, 1, 1, 2}) : 0;
    if (taken[i] > 0 && dice.percent(15))
      given = dice.between(0, taken[i] - (i == falling ? 1 : -1));
    before.push_back(chain.steps(taken[i], variable("N", i)));
    after.push_back(chain.steps(given, variable("N", i)));
  }
  if (after.size() > 1 && dice.percent(6)) std::swap(after[0], after[1]);
  Term right = call(function.name, after);
  for (const Chain& outer : builder.chains) {
    if (outer.sort == function.result) right = outer.steps(dice.pick({0, 0, 1, 1, 2}), right);
  }
  return {call(function.name, before), right};
}

// Every choice of one term from each column.
std::vector<Terms> rows_of(const std::vector<Terms>& columns) {
  std::vector<Terms> rows{{}};
  for (const Terms& column : columns) {
    std::vector<Terms> longer;
    for (const Terms& row : rows) {
      for (const Term& term : column) {
        longer.push_back(row);
        longer.back().push_back(term);
      }
    }
    rows = longer;
  }
  return rows;
}

Rule rule_for(Builder& builder, const Declaration& function, const Terms& arguments, int depth) {
  const Term left = call(function.name, arguments);
  return {left, builder.expression(function.result, builder.scope_of(left), depth)};
}

// f(c(A, Rest), P) = c(g(A), f(Rest, P)), and the like.
Rule traversal_step(Builder& builder, const Declaration& function, const Declaration& constructor) {
  Dice& dice = builder.dice;
  Terms fields;
  for (std::size_t i = 0; i < constructor.arguments.size(); ++i) fields.push_back(variable("A", i));
  Terms arguments{call(constructor.name, fields)};
  for (std::size_t i = 1; i < function.arguments.size(); ++i) arguments.push_back(variable("P", i));
  Rule rule{call(function.name, arguments)};
  const Scope scope = builder.scope_of(rule.left);
  Terms calls;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    if (constructor.arguments[i] != constructor.result) continue;
    arguments[0] = fields[i];
    calls.push_back(call(function.name, arguments));
  }
  if (calls.empty()) return {rule.left, builder.expression(function.result, scope, 1)};
  rule.right = calls.back();
  for (int layers = dice.pick({0, 1, 1, 1, 2, 3}); layers > 0; --layers) {
    const Declaration outer = dice.pick(builder.constructors_of(function.result));
    Terms parts;
    std::vector<std::size_t> holes;
    for (const Sort& sort : outer.arguments) {
      if (sort == function.result) holes.push_back(parts.size());
      const bool recurs = sort == function.result && dice.percent(50);
      parts.push_back(recurs ? calls.front() : builder.expression(sort, scope, dice.between(0, 1)));
    }
    if (holes.empty()) continue;
    parts[dice.pick(holes)] = rule.right;
    rule.right = call(outer.name, parts);
  }
  return rule;
}

Sort recursive_sort(Builder& builder) {
  for (;;) {
    Sort sort = builder.dice.pick(builder.sorts);
    for (const Declaration& constructor : builder.constructors_of(sort)) {
      if (std::count(constructor.arguments.begin(), constructor.arguments.end(), sort) > 0)
        return sort;
    }
  }
}

}  // namespace

void add_free_functions(Builder& builder) {
  if (builder.dice.percent(85))
    return add_functions_over(builder, builder.dice.pick(builder.sorts));
  const Scope outer{.callable = builder.system.declarations.size()};
  add_free_rules(builder, add_function(builder, "ground", {}, builder.any_sort()), outer);
}

void add_list_functions(Builder& builder) { add_functions_over(builder, builder.any_list_sort()); }

void add_count_loop(Builder& builder) {
  Dice& dice = builder.dice;
  const Chain chain = dice.pick(builder.chains);
  const Sort result = dice.percent(55) ? chain.sort : dice.pick({"Bool", "Nat"});
  const std::vector<Sort> arguments(dice.pick({1, 2, 2, 2, 3}), chain.sort);
  const Declaration function = add_function(builder, "count", arguments, result);
  std::vector<int> taken;
  std::vector<Rule> rules{count_step(builder, function, chain, taken)};
  for (std::size_t i = 0; i < taken.size(); ++i) {
    for (int remainder = 0; remainder < taken[i]; ++remainder) {
      Terms patterns;
      for (std::size_t j = 0; j < taken.size(); ++j) patterns.push_back(variable("N", j));
      const bool any_base = remainder == 0 && dice.percent(15);
      if (!any_base) patterns[i] = chain.steps(remainder, call(chain.base));
      const Rule end = rule_for(builder, function, patterns, dice.between(0, 1));
      rules.insert(any_base || dice.percent(30) ? rules.end() : rules.begin(), end);
    }
  }
  if (dice.percent(15)) rules.push_back(count_step(builder, function, chain, taken = {}));
  builder.add_with_near_misses(rules);
}

void add_table(Builder& builder) {
  Dice& dice = builder.dice;
  std::vector<Sort> arguments;
  std::vector<Terms> columns;
  for (int width = dice.between(1, 3); width > 0 && rows_of(columns).size() < 6; --width) {
    arguments.push_back(dice.pick(builder.enumerations));
    columns.emplace_back();
    for (const Declaration& constant : builder.constructors_of(arguments.back())) {
      if (columns.back().size() < 6) columns.back().push_back(call(constant.name));
    }
    if (dice.percent(20)) columns.back().back() = variable("E", columns.size());
  }
  const Sort result = dice.percent(70) ? dice.pick(builder.enumerations) : dice.pick(builder.sorts);
  const Declaration function = add_function(builder, "table", arguments, result);
  const int missing_percent = dice.pick({0, 0, 20});
  const int depth = dice.pick({0, 0, 2});
  std::vector<Rule> rules;
  for (const Terms& row : rows_of(columns)) {
    if (!dice.percent(missing_percent)) rules.push_back(rule_for(builder, function, row, depth));
  }
  builder.add_with_near_misses(rules);
}

void add_traversal(Builder& builder) {
  Dice& dice = builder.dice;
  std::vector<Sort> arguments{recursive_sort(builder)};
  const Sort result = dice.percent(60) ? arguments[0] : recursive_sort(builder);
  while (dice.percent(40)) arguments.push_back(dice.percent(50) ? result : builder.any_sort());
  const Declaration function = add_function(builder, "walk", arguments, result);
  std::vector<Rule> rules;
  for (const Declaration& constructor : builder.constructors_of(arguments[0])) {
    if (dice.percent(30)) {
      rules.push_back(traversal_step(builder, function, constructor));
      Scope scope = builder.scope_of(rules.back().left);
      rules.back().conditions.push_back(builder.condition(scope));
    }
    rules.push_back(traversal_step(builder, function, constructor));
  }
  builder.add_with_near_misses(rules);
}

}  // namespace random_test
