#pragma once

#include <string>
#include <string_view>

namespace trsc::emit {

/// The longest string literal that C89 promises to take.
inline constexpr std::size_t longest_c_string = 509;

/// A literal, with its quotes, that holds exactly these bytes.
std::string c_string(std::string_view bytes);

/// A comment, with its delimiters, that no text can end or break out of.
std::string c_comment(std::string_view text);

}  // namespace trsc::emit
