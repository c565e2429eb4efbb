#pragma once

#include <fmt/format.h>

#include "readers/syntax/scanner.h"
#include "readers/syntax/tree.h"

namespace trsc::readers::syntax {

/// Gives a function the axioms that WST and ARI call `A`, `C` or `AC`.
inline void set_theory(Function& function, Name theory, const std::string& text) {
  function.associative = text == "A" || text == "AC";
  function.commutative = text == "C" || text == "AC";
  if (function.associative || function.commutative) return;
  throw SyntaxError(theory.place,
                    fmt::format("the theory '{}' is not supported; trsc has A, C and AC", text));
}

}  // namespace trsc::readers::syntax
