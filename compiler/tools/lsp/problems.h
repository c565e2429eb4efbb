#pragma once

#include <span>

#include "tools/lsp/workspace.h"

namespace trsc::lsp {

/// Diagnostics as the protocol has them, for the main file. Notes join what they follow. An error
/// in another file stands at the import that leads there, and a warning in one is left to that
/// file.
Json problems_of(const Workspace& workspace, const Analysis& analysis,
                 std::span<const Diagnostic> diagnostics);

/// The fixes of the diagnostics that touch some lines of the document, as code actions.
Json fixes_between(const Workspace& workspace, const Document& document, Point start, Point end);

}  // namespace trsc::lsp
