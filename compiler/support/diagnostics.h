#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/fix.h"
#include "support/place.h"
#include "support/sources.h"

namespace trsc {

struct Diagnostic {
  enum class Level : std::uint8_t { Error, Warning, Note };
  Level level = Level::Error;
  Place place;  ///< In a Session's reports its size is at least that of the token there.
  std::string message;
  std::vector<Fix> fixes = {};  ///< To choose from.
};

class Diagnostics {
 public:
  void error(Place place, std::string message, Advice advice = {});
  void warning(Place place, std::string message, Advice advice = {});
  /// Belongs to the error or warning before it.
  void note(Place place, std::string message);
  void add(Diagnostic diagnostic);

  bool has_errors() const { return errors_ > 0; }
  const std::vector<Diagnostic>& all() const { return all_; }
  /// `file:line:column: error: ...`, each with its source line and a caret.
  std::string render(const Sources& sources) const;

 private:
  std::vector<Diagnostic> all_;
  std::size_t errors_ = 0;
};

/// The candidate that `name` is a likely misspelling of.
std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& candidates);
/// The same as advice, for a name that starts at `place`. It is empty if no candidate is near.
Advice did_you_mean(Place place, std::string_view name, const std::vector<std::string>& candidates);

}  // namespace trsc
