#pragma once

#include <optional>
#include <string>

#include "flow/program.h"
#include "rules/signature.h"
#include "support/sources.h"

namespace trsc::cli {

/// Each is empty unless its flag is given.
struct LibraryOptions {
  std::string header;   ///< --header FILE
  std::string prefix;   ///< --prefix NAME
  std::string depfile;  ///< --depfile FILE
};

/// Why these options are wrong usage, if they are. `output` is that of -o, or empty.
std::optional<std::string> usage_error(const LibraryOptions& options, const std::string& output);

/// A library if there is a header or a prefix, and else a program with `main`.
std::string c_text(const flow::Program& program, const LibraryOptions& options);

/// Writes the header and the depfile, where they are asked for. Call it just before writing the
/// output, with the lowered signature. It complains if it fails.
[[nodiscard]] bool write_side_files(const LibraryOptions& options, const std::string& output,
                                    const rules::Signature& signature, const Sources& sources);

}  // namespace trsc::cli
