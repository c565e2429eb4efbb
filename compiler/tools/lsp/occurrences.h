#pragma once

#include <chrono>
#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/lsp/workspace.h"

namespace trsc::lsp {

/// The server does nothing else while it searches.
inline constexpr std::chrono::seconds longest_search{10};

/// Every place in the workspace where one entity is written. Importers count, open or not, and so
/// do their other imports: two modules that one file imports share their symbols.
struct Occurrences {
  struct One {
    const Analysis* analysis = nullptr;
    Mention mention;
  };
  std::map<std::pair<std::string, std::uint32_t>, One> places;  ///< By real path and offset.
  /// The analyses of the files that read one of those places, the first one first.
  std::vector<std::shared_ptr<Analysis>> readers;
  bool is_built_in = false;  ///< A library of trsc's has it too.
  bool is_complete = true;   ///< False if there were more importers than could be read in time.
};

Occurrences find_occurrences(const Workspace& workspace, const std::shared_ptr<Analysis>& start,
                             EntityId entity);

}  // namespace trsc::lsp
