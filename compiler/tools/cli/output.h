#pragma once

#include <string>
#include <string_view>

#include "support/output_file.h"
#include "tools/cli/options.h"

namespace trsc::cli {

void write_message(std::string_view text);
/// Prints `trsc: error: message`, and gives `status`. It allocates nothing.
Status complain(std::string_view message, Status status = fault);
/// To standard output if `path` is empty. A failure is reported.
Status write_result(const std::string& path, std::string_view text, FileKind kind = FileKind::Data);

}  // namespace trsc::cli
