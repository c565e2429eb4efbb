#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::readers {

struct NameIndex;

/// When the program will be given input terms. Without them, a reader may leave out all that the
/// eval terms can't reach.
enum class Input : std::uint8_t { Maybe, UnlessEvals, Never };

/// The input terms that the interpreter will get. A library keeps the functions that they may call.
struct ExpectedInput {
  std::vector<std::string> texts;
  bool has_others = false;  ///< From a file or a prompt.
  bool has_others_without_evals = false;
};

struct Context {
  Sources& sources;
  Diagnostics& diagnostics;
  std::vector<std::string> include_folders;
  /// The command line's choices, which override the specification's own.
  std::optional<rules::Strategy> strategy = std::nullopt;
  std::optional<rules::Order> order = std::nullopt;
  Input input = Input::Maybe;
  std::optional<rules::Stuck> stuck = std::nullopt;
  ExpectedInput terms = {};
  bool has_host = false;    ///< The rewriter will be a library, whose host may enumerate.
  bool is_plug_in = false;  ///< It will be loaded beside others, whose names may be the same.
  /// For the .trs reader: a file that holds one term, for Specification::asked_sort.
  std::optional<std::uint32_t> asked_term = std::nullopt;
  /// An editor's, for the reader to fill. It then also reads on where a compiler would stop.
  NameIndex* index = nullptr;
};

/// Reads a loaded file and all that it imports. After an error the result means nothing.
using Reader = rules::Specification (*)(Context& context, std::uint32_t file);

}  // namespace trsc::readers
