#pragma once

#include "rules/specification.h"

/// The steps of lower_cases.h.
namespace trsc::lower::cases {

/// Keeps a rule from a case while an earlier one may apply to some of its values.
void guard_order(rules::Specification& specification, const rules::CaseSymbols& symbols);

/// Lets a recursive call under a connective wait for the connective's condition.
void guard_recursion(rules::Specification& specification, const rules::CaseSymbols& symbols);

/// Adds the copies of rules that match lists with unknown tails.
void match_open_lists(rules::Specification& specification, const rules::CaseSymbols& symbols);

}  // namespace trsc::lower::cases
