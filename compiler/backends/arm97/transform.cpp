#include "backends/arm97/transform.h"

#include <fmt/format.h>

#include <algorithm>
#include <stdexcept>

#include "backends/arm97/refusals.h"
#include "backends/arm97/steps.h"
#include "backends/arm97/verify.h"

namespace trsc::arm97 {
namespace {

void report_size(const rules::Specification& specification, SymbolId function,
                 Diagnostics& diagnostics) {
  const auto rule = std::ranges::find(specification.rules, function, [&](const rules::Rule& each) {
    return specification.terms.value(each.left);
  });
  diagnostics.error(
      rule == specification.rules.end() ? Place{} : rule->place,
      fmt::format("with the rules of '{}', the minimal system is too large: the "
                  "limits are {} new symbols, with {} arguments in all",
                  specification.signature.symbols[function].name, max_symbols, max_arguments));
}

}  // namespace

std::optional<System> transform(rules::Specification& specification, Diagnostics& diagnostics) {
  refuse_unsupported(specification, diagnostics);
  if (diagnostics.has_errors()) return std::nullopt;
  specification.order = rules::Order::Specificity;
  System system(specification);
  try {
    for (const auto step : {complete, separate_defaults, share_calls, minimize_left_sides,
                            minimize_right_sides, stratify})
      step(system);
  } catch (const TooLarge& fault) {
    report_size(specification, fault.function, diagnostics);
    return std::nullopt;
  }
  if (const auto flaw = verify(system)) throw std::logic_error("in the minimal system, " + *flaw);
  return system;
}

}  // namespace trsc::arm97
