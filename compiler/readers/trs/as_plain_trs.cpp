#include "readers/trs/as_plain_trs.h"

#include <fmt/format.h>

#include <set>

namespace trsc::readers::trs {

std::optional<rules::Specification> as_plain_trs(rules::Specification specification,
                                                 Diagnostics& diagnostics) {
  std::set<std::string> taken;
  for (const rules::Symbol& symbol : specification.signature.symbols) {
    if (!symbol.hidden) taken.insert(symbol.name);
  }
  for (rules::Symbol& symbol : specification.signature.symbols) {
    if (!symbol.hidden) continue;
    const std::string written = symbol.name;
    while (!taken.insert(symbol.name).second) symbol.name += '\'';
    symbol.hidden = false;
    if (symbol.name == written) continue;
    diagnostics.warning(symbol.place,
                        fmt::format("this '{}' is written '{}', since another module has one too",
                                    written, symbol.name));
  }
  return specification;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): Language::as_trs fixes the type.
std::optional<rules::Specification> refuse_as_trs(rules::Specification /*specification*/,
                                                  Diagnostics& diagnostics) {
  diagnostics.error({},
                    "rules that use Std or generic sorts can't be written as one .trs file; "
                    "--emit=arm takes them");
  return std::nullopt;
}

}  // namespace trsc::readers::trs
