#pragma once

#include <cstdint>
#include <optional>

#include "backends/arm97/system.h"

namespace trsc::arm97 {

/// Which of the five minimal forms a rule has; x, y and z are sequences of variables.
struct Form {
  enum class Type : std::uint8_t {
    M1 = 1,  ///< f(x, g(y), z) = h(x, y, z)
    M2,      ///< f(x, y, z) = h(x, g(y), z)
    M3,      ///< f(x, y) = h(x, v, y), where v is one of x and y
    M4,      ///< f(x, y, z) = h(x, z)
    M5,      ///< f(x, v) = v
  };
  Type type = Type::M1;
  std::size_t position = 0;  ///< The length of x.
  /// In M1 and M2 the symbol g, in M3 the position of v on the left, and in M4 the length of y.
  std::uint32_t operand = 0;

  /// f(x) = h(x), the one form that may join any two loci.
  bool only_hands_over() const { return type == Type::M4 && operand == 0; }
};

/// Nothing if the rule is not minimal. The rule must be left-linear.
std::optional<Form> form_of(const System& system, const Rule& rule);

/// How many arguments two sides have in common at their starts, and then at their ends.
struct Agreement {
  Agreement(const TermIds& left, const TermIds& right);

  std::size_t prefix = 0;
  std::size_t suffix = 0;
};

}  // namespace trsc::arm97
