#pragma once

#include <optional>
#include <vector>

#include "readers/syntax/scanner.h"
#include "readers/syntax/tree.h"

namespace trsc::readers::syntax {

/// Appends the next term to `nodes`, if one starts here. It keeps its own stack, so a term may
/// have any depth. Throws SyntaxError in a term that is malformed.
std::optional<Term> parse_term(Scanner& scanner, std::vector<Node>& nodes);

}  // namespace trsc::readers::syntax
