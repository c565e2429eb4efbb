#pragma once

#include <cstddef>
#include <string>
#include <string_view>

/// What the REPL must know of each format's syntax. `format` is one of readers::format_names.
namespace trsc::repl {

std::string_view trimmed(std::string_view text);
std::string_view first_word(std::string_view text);

bool has_open_bracket(std::string_view text, const std::string& format);
bool is_comment(std::string_view text, const std::string& format);
/// Whether it is a rule or a declaration, and so not a term.
bool is_definition(std::string_view text, const std::string& format);

/// Where a definition goes in a file, and what must surround it there.
struct Insertion {
  std::size_t offset = 0;
  std::string before, after;
};
Insertion place_definition(std::string_view definition, std::string_view file,
                           const std::string& format);

}  // namespace trsc::repl
