#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace trsc::emit {

/// The longest string literal that C89 promises to take.
inline constexpr std::size_t longest_c_string = 509;

inline constexpr std::size_t line_width = 100;

/// The items with spaces between them, as many on a line as fit. Each line is indented, and ended.
std::string filled_lines(const std::vector<std::string>& items, std::size_t indent = 2);

/// A literal, with its quotes, that holds exactly these bytes.
std::string c_string(std::string_view bytes);

/// A comment, with its delimiters, that no text can end or break out of.
std::string c_comment(std::string_view text);

}  // namespace trsc::emit
