#include "lower/lower_library.h"

#include <algorithm>

#include "lower/library/comparisons.h"
#include "lower/library/general_traversals.h"
#include "lower/library/specialiser.h"
#include "lower/library/workshop.h"

namespace trsc::lower {

void lower_library(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  const auto is_librarys = [](const rules::Symbol& symbol) {
    return symbol.library != rules::LibraryRole::None;
  };
  if (std::ranges::none_of(symbols, is_librarys)) return;
  library::Workshop workshop(specification);
  library::Specialiser specialiser(workshop);
  specialiser.run();
  library::complete_attempt(workshop, workshop.callable());
  specialiser.run();
  library::complete_renormalise(workshop, workshop.callable());
  library::compare_integers_directly(specification);

  const std::vector<bool> is_callable = workshop.callable();
  std::erase_if(specification.rules, [&](const rules::Rule& rule) {
    return !is_callable[specification.terms.value(rule.left)];
  });
  for (rules::SymbolId id = 0; id < symbols.size(); ++id) {
    if (!is_callable[id]) symbols[id].builtin = rules::Builtin::none;
    // What is left is in use. Without fast code for all of it, no field would get a type.
    if (is_librarys(symbols[id])) symbols[id].origin.is_predefined = false;
  }
}

}  // namespace trsc::lower
