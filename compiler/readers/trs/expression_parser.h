#pragma once

#include <optional>

#include "readers/syntax/scanner.h"
#include "readers/syntax/tree.h"

namespace trsc::readers::trs {

/// As syntax::parse_term, in the notation of Std. Each form becomes calls of the library:
///
///     A + -B              int_add(A, int_neg(B))
///     A and B             if_then_else(A, B, false)
///     (A, 0x10)           |(,)|(A, 16)
///     "x is \{X}"         str_join(["x is ", str_of_term(X)])
std::optional<syntax::Term> parse_expression(syntax::Scanner& scanner, syntax::Tree& tree);

/// Takes a word of the notation, unless a `(` makes it the name of a call.
bool take_keyword(syntax::Scanner& scanner, std::string_view word);

/// For an operator at the scanner's position that touches one of its operands.
syntax::SyntaxError lacks_spaces(syntax::Scanner& scanner, std::string_view spelling);

}  // namespace trsc::readers::trs
