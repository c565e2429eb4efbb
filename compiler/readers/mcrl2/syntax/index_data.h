#pragma once

#include <vector>

#include "readers/mcrl2/syntax/syntax.h"
#include "readers/name_index.h"

namespace trsc::readers::mcrl2 {

/// Adds a file's names to the index, in which a name with several sorts is one entity. `skipped`
/// has the names in its processes, and in what could not be parsed.
void index_data(const DataPart& data, const std::vector<Word>& skipped, Text kind,
                NameIndex& index);

}  // namespace trsc::readers::mcrl2
