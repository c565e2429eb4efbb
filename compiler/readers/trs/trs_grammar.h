#pragma once

#include <optional>
#include <vector>

#include "readers/reader.h"
#include "readers/syntax/tree.h"

namespace trsc::readers::trs {

struct Option {
  syntax::Name name;
  syntax::Name value;
};

/// One .trs file, before its imports are read.
struct File {
  std::optional<syntax::Name> name;
  std::vector<syntax::Name> imports;
  std::vector<Option> options;
  syntax::Module module;
};

File parse_file(Context& context, std::uint32_t file, syntax::Tree& tree);

}  // namespace trsc::readers::trs
