#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/diagnostics.h"
#include "support/sources.h"

/// The one layout of .trs files. docs/formatting.md describes it.
namespace trsc::format {

struct Result {
  std::optional<std::string> text;  ///< Nothing after an error.
  Diagnostics diagnostics;          ///< Errors of syntax, or that the text is in another format.
  Sources sources;                  ///< What their places refer to: the text is file 0.
};

/// Changes only the white space between tokens, and reads the result back to make sure of that. It
/// keeps CRLF line ends and a byte-order mark, and gives UTF-8.
///
/// No file is read. `path` and `include_folders` tell the text's format, and whether `Std` is the
/// shipped one, with its operators.
Result format_text(const std::string& path, std::string_view bytes,
                   const std::vector<std::string>& include_folders = {});

}  // namespace trsc::format
