// Small systems on integers and strings. They are small since only such get typed fields.
#include "random/shapes.h"

namespace random_test {
namespace {

void add_literals(Builder& builder, const Sort& sort, const std::vector<std::string>& usual,
                  const std::vector<std::string>& rare) {
  const auto declare = [&](const std::string& name) {
    builder.declare({.name = name, .result = sort, .constructor = true, .built_in = true});
  };
  for (const std::string& name : usual) declare(name);
  if (builder.dice.percent(30)) declare(builder.dice.pick(rare));
  for (const std::string& name : rare) builder.rare_values[sort].push_back(call(name));
}

// The rare ones lie at the ends of what a wrapper's word and a small integer hold, and beyond.
void add_integers(Builder& builder) {
  add_literals(
      builder, "Int", {"0", "1", "2", "3", "4", "7", "-1", "-2", "-5", "100"},
      {"536870912", "2147483648", "-2147483648", "36028797018963967", "36028797018963968",
       "-36028797018963968", "-36028797018963969", "1152921504606846976", "2305843009213693951",
       "2305843009213693950", "2305843009213693952", "-2305843009213693952", "-2305843009213693951",
       "-2305843009213693953", "18446744073709551616"});
}

// The rare ones lie at the ends of one chunk, two and the most, or can't be packed.
void add_strings(Builder& builder) {
  std::vector<std::string> rare{R"("\000")", R"("a\000b")", R"("é")", R"("abcdefé")", R"("-12")"};
  for (const std::size_t size : {6, 7, 8, 13, 14, 15, 35, 41, 42, 43}) {
    std::string text;
    while (text.size() < size) text += static_cast<char>('a' + text.size() % 7);
    rare.push_back('"' + text + '"');
  }
  add_literals(builder, "String", {R"("")", R"("a")", R"("b")", R"("abc")", R"("abcdefg")"}, rare);
}

void add_wrapper(Builder& builder) {
  const Sort sort = builder.fresh("Wrapped");
  builder.declare({builder.fresh("wrap"), {"Int"}, sort, true});
  if (builder.dice.percent(50)) builder.declare({builder.fresh("pair"), {"Int", sort}, sort, true});
}

}  // namespace

System everyday_system(Dice& dice, std::uint64_t seed) {
  Builder builder(dice, seed % 2 == 0);
  builder.system.header = "imports String\n";
  add_integers(builder);
  add_strings(builder);
  add_textbook_page(builder, "values");
  builder.enumerations.emplace_back("Bool");
  // Each page has its turn, with and without sorts.
  const std::vector<std::string> titles = titles_in("everyday.txt");
  add_textbook_page(builder, titles[seed / 2 % titles.size()]);
  for (int count = 0; count < 2; ++count) add_textbook_page(builder, dice.pick(titles));
  if (dice.percent(50)) dice.pick({add_wrapper, add_wrapper, add_enumeration, add_tree})(builder);
  for (int count = dice.between(1, 4); count > 0; --count)
    dice.pick({add_free_functions, add_free_functions, add_list_functions})(builder);
  for (Declaration& each : builder.system.declarations)
    each.memo = seed % 8 == 0 && !each.constructor && !each.built_in && dice.percent(30);
  builder.add_inputs(20);
  return builder.system;
}

}  // namespace random_test
