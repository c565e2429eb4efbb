#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace trsc::utf8 {

struct Character {
  char32_t code = 0;
  std::size_t length = 0;  ///< In bytes; 0 if the text does not start with valid UTF-8.
};

Character first(std::string_view text);
void append(std::string& text, char32_t code);
inline bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) & 0xC0) == 0x80; }
std::size_t count(std::string_view text);

/// White space beyond ASCII, such as the no-break space and a byte-order mark within a file.
bool is_wide_space(char32_t code);
/// The length in bytes of the white space character that starts the text, or 0.
std::size_t space_length(std::string_view text);

}  // namespace trsc::utf8
