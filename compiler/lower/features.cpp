#include "lower/features.h"

#include <algorithm>

namespace trsc::lower {

bool has_expectations(const rules::Specification& specification) {
  return !specification.expectations.empty();
}

bool has_passed_failures(const rules::Specification& specification) {
  return std::ranges::any_of(specification.rules, [](const rules::Rule& rule) {
    return std::ranges::any_of(rule.conditions, &rules::Condition::passes_failure);
  });
}

bool has_transitions(const rules::Specification& specification) {
  return !specification.transitions.empty();
}

bool has_axioms(const rules::Specification& specification) {
  return !specification.memberships.empty() ||
         std::ranges::any_of(specification.signature.symbols, &rules::Axioms::any,
                             &rules::Symbol::axioms);
}

bool has_externs(const rules::Specification& specification) {
  return std::ranges::any_of(specification.signature.symbols, &rules::Symbol::external);
}

bool has_builtins(const rules::Specification& specification) {
  return std::ranges::any_of(specification.signature.symbols, &rules::Symbol::is_foreign);
}

bool has_lazy_symbols(const rules::Specification& specification) {
  return std::ranges::any_of(specification.signature.symbols, &rules::Symbol::is_lazy);
}

bool has_memos(const rules::Specification& specification) {
  return std::ranges::any_of(specification.signature.symbols, &rules::Symbol::memo);
}

}  // namespace trsc::lower
