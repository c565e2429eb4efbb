#pragma once

#include <string_view>

#include "readers/format.h"

namespace trsc::repl {

std::string_view trimmed(std::string_view text);
using readers::first_word;

/// What kind of entry a text at the prompt is, before a reader sees it.
bool is_unfinished(const readers::Format& format, std::string_view text);
bool is_comment(const readers::Format& format, std::string_view text);
/// Whether it is a rule or a declaration, and so not a term.
bool is_definition(const readers::Format& format, std::string_view text);

readers::Insertion place_definition(const readers::Format& format, std::string_view definition,
                                    std::string_view file);

}  // namespace trsc::repl
