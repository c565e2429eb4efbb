#pragma once

#include <string>

#include "flow/program.h"

namespace trsc::emit {

/// One C89 file that defines `static const rtrs_program program`, between the two given texts.
/// The prologue follows the includes; the epilogue holds `main` or a library's entry points.
std::string c_file(const flow::Program& program, const std::string& prologue,
                   const std::string& epilogue);

}  // namespace trsc::emit
