#pragma once

#include <optional>
#include <string>

#include "readers/obj/terms/grammar.h"

namespace trsc::readers::obj {

struct Parsed {
  TermId term = no_term;
  SortIndex sort = none;  ///< The least one, or else the kind.
};

/// The numeral, fraction, float, string or quoted identifier that a token is in this scope. A
/// fraction is an application of `_/_`, and a float is what runtime/values/floats.h describes.
std::optional<Parsed> literal_of(const std::string& token, const Scope& scope, Syntax& terms);

bool is_float(std::string_view token);
/// How a finite float is written, if the term is one.
std::optional<std::string> float_text(const Library& library, TermId term);

/// Null if the scope has none.
const Family* family_with(const Scope& scope, rules::Builtin builtin);

}  // namespace trsc::readers::obj
