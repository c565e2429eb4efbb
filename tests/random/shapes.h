// The pieces that random systems are made of. Each adds a sort or some functions to a builder.
#pragma once

#include <string>
#include <vector>

#include "random/builder.h"

namespace random_test {

// ---- data_shapes.cpp
void add_enumeration(Builder& builder);
void add_chain(Builder& builder);
void add_tuple(Builder& builder);
void add_digits(Builder& builder);
void add_tree(Builder& builder);
void add_constructor_rule(Builder& builder);

// ---- function_shapes.cpp
void add_free_functions(Builder& builder);
void add_list_functions(Builder& builder);
void add_count_loop(Builder& builder);
void add_table(Builder& builder);
void add_traversal(Builder& builder);

// ---- textbook.cpp: well-known functions, with the arguments in any order.
void add_textbook_page(Builder& builder, const std::string& title);
void add_any_textbook_page(Builder& builder);
// Of the pages of textbook.txt or everyday.txt.
std::vector<std::string> titles_in(const std::string& file);

// Sorts first, then functions of `function_shapes` shapes, then inputs.
System random_system(Dice& dice, bool sorted, int function_shapes);

// Sorted and unsorted in turn. Two in sixteen are large enough to be split into parts.
System innermost_system(Dice& dice, std::uint64_t seed);
inline constexpr int kInnermostRounds = 24;

// ---- value_shapes.cpp: integers and strings. Sorted and unsorted in turn.
System everyday_system(Dice& dice, std::uint64_t seed);
inline constexpr int kEverydayRounds = 20;

System jitty_system(Dice& dice, std::uint64_t seed);
inline constexpr int kLazyRounds = 8;

}  // namespace random_test
