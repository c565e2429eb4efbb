#pragma once

#include <string>
#include <string_view>

#include "tools/lsp/settings.h"

/// `trsc lsp`. docs/internals/language-server.md says how its parts fit.
namespace trsc::lsp {

/// Speaks the Language Server Protocol on the standard streams, and gives the exit status. Call it
/// on the only thread.
int serve(Settings settings);

/// All that a server says to these bytes. It starts no process, so eval terms get no answers.
std::string replies_to(std::string_view bytes, const driver::Settings& settings = {});

}  // namespace trsc::lsp
