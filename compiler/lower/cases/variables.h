#pragma once

#include <map>

#include "rules/specification.h"

namespace trsc::lower::cases {

/// How often each variable occurs.
using Occurrences = std::map<TermId, unsigned>;

inline void count_variables(const rules::Terms& terms, TermId term, Occurrences& counts) {
  if (terms.is_ground(term)) return;
  if (terms.kind(term) == rules::Kind::Variable) ++counts[term];
  for (const TermId child : terms.children(term)) count_variables(terms, child, counts);
}

}  // namespace trsc::lower::cases
