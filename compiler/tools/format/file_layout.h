#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/format/outline.h"

namespace trsc::format {

/// The formatted text of a file's items and comments, with "\n" line ends.
std::string lay_out(std::string_view source, const Tokens& tokens, const std::vector<Item>& items);

}  // namespace trsc::format
