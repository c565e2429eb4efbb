#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace trsc::repl {

/// Standard input by lines: on a terminal with editing, history and completion, and otherwise
/// plainly and without prompts.
class LineReader {
 public:
  /// Gives the words that may follow the text.
  using Completer = std::function<std::vector<std::string>(const std::string& before)>;

  explicit LineReader(Completer completer);
  ~LineReader();
  LineReader(const LineReader&) = delete;
  LineReader& operator=(const LineReader&) = delete;

  bool is_terminal() const { return editor_ != nullptr; }

  struct Line {
    std::string text;
    bool is_cancelled = false;  ///< By Ctrl-C.
  };
  /// Nothing at the end of the input.
  std::optional<Line> read(const std::string& prompt);

 private:
  class Editor;
  std::unique_ptr<Editor> editor_;
};

}  // namespace trsc::repl
