#pragma once

#include "readers/syntax/scanner.h"
#include "readers/syntax/tree.h"

namespace trsc::readers::trs {

/// Reads what follows a rule's label, in the notation of Std:
///
///     [conditions "==>"] term ("=" | "~>") term ["when" conditions]
///
/// A bare term among the conditions is taken apart as far as it is made of `and`, `==` and `!=`.
/// The rest must be `true`.
void parse_rule_with_notation(syntax::Scanner& scanner, syntax::Tree& tree, syntax::Rule& rule);

/// For a rule that is written with the arrow of another language, where the scanner is.
Advice advise_equals_sign(const syntax::Scanner& scanner);

}  // namespace trsc::readers::trs
