#pragma once

#include <optional>
#include <string>

#include "driver/session.h"
#include "tools/cli/options.h"

namespace trsc::cli {

/// For --emit=mtrs and --emit=arm97.
std::optional<std::string> text_for_1997(driver::Session& session, Emit emit);

/// `trsc run --machine=1997`.
int run_1997(const Options& options);

}  // namespace trsc::cli
