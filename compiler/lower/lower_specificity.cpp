#include "lower/lower_specificity.h"

#include <utility>

#include "rules/trial_order.h"

namespace trsc::lower {

void lower_specificity(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  if (specification.order != rules::Order::Specificity) return;
  std::vector<rules::Rule> sorted;
  sorted.reserve(specification.rules.size());
  for (const std::size_t index : rules::trial_order(specification))
    sorted.push_back(std::move(specification.rules[index]));
  specification.rules = std::move(sorted);
  specification.order = rules::Order::Written;
}

}  // namespace trsc::lower
