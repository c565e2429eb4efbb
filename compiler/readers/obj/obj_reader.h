#pragma once

#include <memory>
#include <optional>
#include <string>

#include "readers/reader.h"

namespace trsc::readers {

/// Reads OBJ3 objects and Maude functional modules. The file's extension or else its first module
/// says which language's defaults hold.
rules::Specification read_obj(Context& context, std::uint32_t file);

namespace obj {
/// Language::as_trs: `if_then_else_fi` gets rules, and namesakes get primes.
std::optional<rules::Specification> as_trs(rules::Specification specification,
                                           Diagnostics& diagnostics);
}  // namespace obj

/// Turns mixfix terms of a file's last module into the prefix form that the runtime reads.
class MixfixInput {
 public:
  /// The file must be one that read_obj takes without an error.
  MixfixInput(Context& context, std::uint32_t file);
  ~MixfixInput();

  /// `file` holds one term, perhaps between `reduce` and a period. After an error, gives nothing.
  std::optional<std::string> to_prefix(const Sources& sources, std::uint32_t file,
                                       Diagnostics& diagnostics);

  struct Translation {
    bool succeeded = false;
    std::string text;  ///< The prefix form, or else the message.
  };
  /// The same for a term that starts on some line of a stream. It takes time for each line before.
  Translation translate(const std::string& name, std::size_t line, std::string_view text);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace trsc::readers
