#include "check/warnings.h"

#include <optional>

#include "check/checks.h"

namespace trsc::check {

void warn(const rules::Specification& specification, const Sources& sources,
          Diagnostics& diagnostics, Requests requests) {
  std::optional<rules::Specification> scratch;
  if (requests.overlaps) scratch = specification;
  System system(scratch ? *scratch : specification, sources, diagnostics);
  const RuleIndex index(system);
  const std::vector<Shadow> shadows = check_dead_rules(system, index);
  check_loops(system, index, shadows);
  check_misspellings(system, shadows);
  check_commas(system);
  check_lookalikes(system);
  check_least_sorts(system);
  if (requests.singletons) check_singletons(system);
  if (requests.open_terms) check_open_terms(system);
  if (requests.missing_cases) check_missing_cases(system);
  if (scratch) check_overlaps(system, index, scratch->terms, shadows);
}

}  // namespace trsc::check
