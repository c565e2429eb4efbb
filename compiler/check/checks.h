#pragma once

#include <vector>

#include "check/rule_index.h"
#include "check/system.h"

/// The checks behind check/warnings.h, each in the file of its name.
namespace trsc::check {

struct Shadow {
  const Rule* earlier = nullptr;
  const Rule* later = nullptr;
};

/// Rules that are shadowed, or have a pattern that is always rewritten. Gives the former.
std::vector<Shadow> check_dead_rules(System& system, const RuleIndex& index);
void check_loops(System& system, const RuleIndex& index, const std::vector<Shadow>& shadows);
void check_misspellings(System& system, const std::vector<Shadow>& shadows);
void check_commas(System& system);
void check_lookalikes(System& system);
void check_least_sorts(System& system);

void check_singletons(System& system);
void check_missing_cases(System& system);
/// It adds terms to `pool`, which must be the system's.
void check_overlaps(System& system, const RuleIndex& index, rules::Terms& pool,
                    const std::vector<Shadow>& shadows);
/// Rules that may rewrite an open term to an answer that is untrue of some instance of it.
void check_open_terms(System& system);

}  // namespace trsc::check
