#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::check {

/// Warns of each of the user's rules that may rewrite an open term to an answer that is untrue of
/// some instance of it.
void check_open_terms(const rules::Specification& specification, const Sources& sources,
                      Diagnostics& diagnostics);

}  // namespace trsc::check
