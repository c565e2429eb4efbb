#pragma once

#include <string>
#include <vector>

#include "support/diagnostics.h"

namespace trsc::lsp {

/// The checks need rules without errors, and most keystrokes make one. So that warnings don't
/// blink, those of a file's last text without errors stay wherever the text is still the same.
class KeptWarnings {
 public:
  /// Takes each new text of file 0 with its diagnostics. If there is an error, it adds to them.
  void update(const std::string& text, std::vector<Diagnostic>& diagnostics);

 private:
  std::string text_;
  std::vector<std::vector<Diagnostic>> warnings_;  ///< Each with its notes.
};

}  // namespace trsc::lsp
