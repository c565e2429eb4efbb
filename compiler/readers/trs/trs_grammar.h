#pragma once

#include <optional>
#include <vector>

#include "readers/reader.h"
#include "readers/syntax/scanner.h"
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

/// The library has attributes of its own.
File parse_file(Context& context, std::uint32_t file, syntax::Tree& tree, bool is_library = false);

extern const syntax::Dialect dialect;

}  // namespace trsc::readers::trs
