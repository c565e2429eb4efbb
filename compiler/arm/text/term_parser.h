#pragma once

#include <optional>
#include <vector>

#include "arm/text/tree.h"
#include "readers/syntax/scanner.h"

/// The tokens and terms of an .arm file. Each throws SyntaxError if what it wants is not next.
namespace trsc::arm::text {

std::uint32_t parse_number(readers::syntax::Scanner& scanner);
/// A name with its tag, or nothing if no name is next.
std::optional<written::Name> parse_name(readers::syntax::Scanner& scanner);
/// A meta-term of any depth.
written::Term parse_term(readers::syntax::Scanner& scanner, std::vector<written::Node>& nodes);

}  // namespace trsc::arm::text
