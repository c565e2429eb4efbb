#pragma once

#include <string>
#include <string_view>

namespace trsc {

/// A file's bytes as UTF-8 with "\n" line ends. UTF-16 and UTF-32 are told by their byte-order
/// mark or their zero bytes. A byte that is not UTF-8 is taken as Latin-1.
std::string decode_text(std::string_view bytes);

}  // namespace trsc
