#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "driver/settings.h"
#include "tools/cli/library_options.h"
#include "tools/testing/limits.h"

namespace trsc::cli {

/// The exit statuses, which compiled programs share.
enum Status : std::uint8_t { done = 0, fault = 1, wrong_usage = 2, limit_reached = 3 };

enum class Command : std::uint8_t { Compile, Build, Run, Check, Repl, Test, Format, Lsp };
enum class Emit : std::uint8_t { C, Arm, Trs, Strategy, Dot, Mtrs, Arm97, Bytecode };
enum class Machine : std::uint8_t { Of1993, Of1997 };
/// When to start the C compiler for the cache. The prompt's default is WhenSlow.
enum class Native : std::uint8_t { Off, WhenSlow, On, Wait };
enum class Linkage : std::uint8_t { Shared, Static };

struct Options : driver::Settings {
  Command command = Command::Compile;
  std::vector<std::string> specifications;  ///< One, but for `check`, `test` and `fmt`.
  std::string output;
  Emit emit = Emit::C;
  Machine machine = Machine::Of1993;
  Linkage linkage = Linkage::Shared;
  LibraryOptions library;
  std::string base;  ///< Set for the bytecode of a plug-in.
  std::optional<Native> native;

  std::vector<std::string> drawn_functions;  ///< For Emit::Dot; all if it is empty.
  std::string junit;
  testing::Limits limits;
  bool only_checks_layout = false;

  /// For the C compiler under `build`, and for the rewriter under `run` and `repl`.
  std::vector<std::string> passed_on;
};

/// Fills `options`, or gives the status to end with after it has printed help or a complaint.
std::optional<Status> parse_command_line(std::vector<std::string> words, Options& options);

}  // namespace trsc::cli
