// Sorts that have a layout, and sorts that nearly do.
#include "random/shapes.h"

namespace random_test {
namespace {

std::string add_constructor(Builder& builder, const std::string& stem, std::vector<Sort> arguments,
                            const Sort& sort) {
  return builder.declare({builder.fresh(stem), std::move(arguments), sort, true}).name;
}

Sort small_sort(Builder& builder) {
  Dice& dice = builder.dice;
  if (dice.percent(25)) return dice.pick(builder.chains).sort;
  return dice.percent(70) ? dice.pick(builder.enumerations) : builder.sorts.back();
}

}  // namespace

void add_enumeration(Builder& builder) {
  const Sort sort = builder.fresh("Enumeration");
  for (int left = builder.dice.pick({1, 2, 3, 3, 4, 5, 9, 17}); left > 0; --left) {
    add_constructor(builder, "e", {}, sort);
  }
  builder.enumerations.push_back(sort);
}

void add_chain(Builder& builder) {
  Dice& dice = builder.dice;
  const Sort sort = builder.fresh("Chain");
  builder.chains.push_back({sort, add_constructor(builder, "zero", {}, sort),
                            add_constructor(builder, "next", {sort}, sort)});
  if (dice.percent(30)) add_constructor(builder, "other", {}, sort);
  if (dice.percent(15)) add_constructor(builder, "back", {sort}, sort);
  if (dice.percent(15)) add_constructor(builder, "from", {dice.pick(builder.enumerations)}, sort);
}

void add_tuple(Builder& builder) {
  Dice& dice = builder.dice;
  const Sort sort = builder.fresh("Tuple");
  const int width = dice.pick({1, 2, 2, 2, 3, 4, 8});
  const bool uniform = width > 3 || dice.percent(30);
  std::vector<Sort> fields{small_sort(builder)};
  for (int i = 1; i < width; ++i) fields.push_back(uniform ? fields[0] : small_sort(builder));
  // Wide tuples of tuples would make every value of the sort large.
  while (fields.size() > 1 && builder.simplest(fields[0])->size * fields.size() > 80) {
    fields.pop_back();
  }
  add_constructor(builder, "tuple", fields, sort);
  if (dice.percent(20)) add_constructor(builder, "none", {}, sort);
  if (dice.percent(15)) add_constructor(builder, "twin", fields, sort);
}

void add_digits(Builder& builder) {
  Dice& dice = builder.dice;
  const Sort sort = builder.fresh("Digits");
  std::vector<Sort> fields{dice.pick(builder.enumerations), sort};
  dice.shuffle(fields);
  add_constructor(builder, "top", {}, sort);
  add_constructor(builder, "digit", fields, sort);
  if (dice.percent(20)) add_constructor(builder, "other", {}, sort);
}

void add_tree(Builder& builder) {
  Dice& dice = builder.dice;
  const Sort sort = builder.fresh("Tree");
  const int count = dice.between(2, 4);
  for (int i = 0; i < count; ++i) {
    std::vector<Sort> fields;
    for (int left = i == 0 ? dice.between(0, 1) : dice.between(1, 3); left > 0; --left) {
      if (i > 0 && dice.percent(55)) {
        fields.push_back(dice.percent(85) ? sort : sort + "*");
      } else {
        fields.push_back(builder.any_sort());
      }
    }
    add_constructor(builder, "node", fields, sort);
  }
}

// The right side is a part of the left, or as simple as can be, so that values stay finite.
void add_constructor_rule(Builder& builder) {
  const Sort sort = builder.dice.pick(builder.sorts);
  const Declaration constructor = builder.dice.pick(builder.constructors_of(sort));
  Scope scope;
  Terms arguments;
  for (const Sort& field : constructor.arguments)
    arguments.push_back(builder.pattern(field, scope, 4));
  Rule rule{call(constructor.name, arguments), builder.expression(sort, scope, -1)};
  const bool takes_all = rule.left->size == 1 + scope.variables.size() && !arguments.empty();
  if (!takes_all && !equal(rule.left, rule.right)) builder.system.rules.push_back(rule);
}

}  // namespace random_test
