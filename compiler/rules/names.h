#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace trsc::rules {

/// The length in bytes of the .trs name, without bars, that starts the text.
std::size_t plain_name_length(std::string_view text);
bool is_plain_name(std::string_view name);
bool is_numeral(std::string_view name);
/// Whether an undeclared name of this spelling is a variable in a .trs file.
bool looks_like_variable(std::string_view name);

std::string between_bars(std::string_view name);
/// A string literal with C's escapes.
std::string between_quotes(std::string_view bytes);

}  // namespace trsc::rules
