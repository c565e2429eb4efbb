#pragma once

#include "rules/specification.h"

/// The features that passes remove. No later pass may bring one back, which lower() asserts.
namespace trsc::lower {

bool has_expectations(const rules::Specification& specification);
bool has_passed_failures(const rules::Specification& specification);
bool has_transitions(const rules::Specification& specification);
/// Or memberships.
bool has_axioms(const rules::Specification& specification);
bool has_externs(const rules::Specification& specification);
bool has_builtins(const rules::Specification& specification);
bool has_lazy_symbols(const rules::Specification& specification);
bool has_memos(const rules::Specification& specification);

}  // namespace trsc::lower
