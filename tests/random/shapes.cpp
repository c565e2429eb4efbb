#include "random/shapes.h"

namespace random_test {

System random_system(Dice& dice, bool sorted, int function_shapes) {
  Builder builder(dice, sorted);
  add_textbook_page(builder, "basics");
  if (dice.percent(25)) add_textbook_page(builder, "sextets");  // Few other shapes get a cache.
  builder.enumerations.emplace_back("Bool");
  builder.chains.push_back({"Nat", "z", "s"});
  for (int count = dice.between(2, 7); count > 0; --count) {
    dice.pick({add_enumeration, add_chain, add_tuple, add_tuple, add_digits, add_tree})(builder);
  }
  while (dice.percent(35)) add_constructor_rule(builder);
  // A symbol with no rules is a stuck term to the functions, and a constructor to the compiler.
  while (dice.percent(40)) builder.declare({builder.fresh("unknown"), {}, builder.any_sort()});
  for (int count = 0; count < function_shapes; ++count) {
    dice.pick({add_any_textbook_page, add_free_functions, add_free_functions, add_list_functions,
               add_count_loop, add_table, add_traversal})(builder);
  }
  builder.add_inputs(function_shapes > 50 ? 3 : 10);
  return builder.system;
}

System innermost_system(Dice& dice, std::uint64_t seed) {
  const bool large = seed % 16 == 7 || seed % 16 == 14;
  return random_system(dice, seed % 2 == 0, large ? 120 : 20);
}

}  // namespace random_test
