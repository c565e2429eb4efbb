#pragma once

#include "tools/cli/options.h"

/// One function a command. Each gives the exit status.
namespace trsc::cli {

int compile(const Options& options);
int build(const Options& options);
int run(const Options& options);
int check(const Options& options);
int test(const Options& options);
int format_files(const Options& options);
int serve_editor(const Options& options);
int run_repl(const Options& options);

}  // namespace trsc::cli
