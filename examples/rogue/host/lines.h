// Where the text comes from, a line at a time: a string, a file or a terminal.
#pragma once

#include <memory>
#include <string>
#include <string_view>

namespace rogue {

// Thrown when Ctrl-C abandons what is being typed or printed.
struct Interrupted {};

class Lines {
 public:
  virtual ~Lines() = default;

  // The next line, without its end. Gives false when there are no more.
  virtual bool next(std::string& line, bool inside_expression) = 0;

  // Whether someone waits for an answer to each line.
  virtual bool is_interactive() const { return false; }
};

// The text must outlive the result.
std::unique_ptr<Lines> lines_of_text(std::string_view text);

// "-" is standard input. A file that can't be read throws std::system_error.
std::unique_ptr<Lines> lines_of_file(const std::string& path);

// With line editing and history.
std::unique_ptr<Lines> lines_of_terminal(const std::string& prompt);

}  // namespace rogue
