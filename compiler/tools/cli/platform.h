// What `trsc build` and --native must know of the system: where trsc is, and how the runtime is
// linked.
#pragma once

#include <string>
#include <vector>

#include "tools/cli/options.h"

namespace trsc::cli {

/// $CC is a program's path, or words such as `ccache gcc -m32`, which may be quoted.
std::vector<std::string> c_compiler();

/// Tells this build of trsc from others.
std::string own_identity();

/// The C compiler's flags for the runtime that came with this trsc, in an install or a build tree.
/// If that is not found, they leave the compiler to look in its own folders.
std::vector<std::string> runtime_header_flags();
std::vector<std::string> runtime_link_flags(Linkage linkage);

}  // namespace trsc::cli
