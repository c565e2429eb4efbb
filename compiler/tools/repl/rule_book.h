#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "readers/format.h"

namespace trsc::repl {

/// What the user has changed since the file was read. A scope is a copy of this.
struct Changes {
  std::vector<std::string> definitions;  ///< Oldest first.
  std::set<std::string> switched_off;    ///< See `selects`.
};

/// A file's rules with the added ones, which are read as if they stood in that file.
struct RuleBook {
  rules::Specification specification;  ///< The newest definition's rules come first.
  std::uint32_t combined_file = 0;     ///< The file with the definitions in it.
  std::uint32_t definitions_file = 0;  ///< `repl`, which has only those. Places refer to it.
};

std::optional<RuleBook> read_rule_book(readers::Context& context, std::uint32_t main_file,
                                       const readers::Format& format,
                                       const std::vector<std::string>& definitions);

/// A selector is a label, `FILE:LINE`, or a line of the main file.
bool selects(const std::string& selector, const rules::Rule& rule, const Sources& sources,
             std::uint32_t main_file);

}  // namespace trsc::repl
