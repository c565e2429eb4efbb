#pragma once

#include "check/system.h"
#include "rules/analysis/unifier.h"

namespace trsc::check {

/// Whether the two rules overlap, with results that are written differently there, and conditions
/// that don't plainly exclude each other.
bool are_rivals(const System& system, const rules::Unifier& unifier);

}  // namespace trsc::check
