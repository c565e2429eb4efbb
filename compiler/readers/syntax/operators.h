#pragma once

#include <array>
#include <cstddef>
#include <string>
#include <string_view>

/// The notation of Std, and the library's symbols that it stands for.
namespace trsc::readers::syntax {

/// How tightly an operator binds. runtime/probes/operators.c reads these numbers.
enum Level : unsigned char {
  else_level,
  or_level,
  and_level,
  not_level,
  comparison_level,
  join_level,
  sum_level,
  product_level,
  sign_level,
};

struct Operator {
  std::string_view spelling;
  std::string_view symbol;
  Level level;
};

inline constexpr std::string_view choice_symbol = "if_then_else";
inline constexpr Operator not_operator{"not", "not", not_level};
inline constexpr Operator sign_operator{"-", "int_neg", sign_level};

/// A spelling comes before those that it starts with.
inline constexpr std::array<Operator, 14> binary_operators{{
    {"or", choice_symbol, or_level},
    {"and", choice_symbol, and_level},
    {"==", "_==_", comparison_level},
    {"!=", "_!=_", comparison_level},
    {"<=", "_<=_", comparison_level},
    {">=", "_>=_", comparison_level},
    {"<", "_<_", comparison_level},
    {">", "_>_", comparison_level},
    {"++", "_++_", join_level},
    {"+", "int_add", sum_level},
    {"-", "int_sub", sum_level},
    {"*", "int_mul", product_level},
    {"div", "int_div", product_level},
    {"mod", "int_mod", product_level},
}};

/// `(,)` for pairs, `(,,)` for triples, and so on.
inline std::string tuple_name(std::size_t size) { return '(' + std::string(size - 1, ',') + ')'; }
inline bool is_tuple_name(std::string_view name) {
  return name.size() > 2 && name == tuple_name(name.size() - 1);
}

}  // namespace trsc::readers::syntax
