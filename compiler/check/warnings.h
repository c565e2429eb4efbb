#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"
#include "support/sources.h"

namespace trsc::check {

/// The checks that run only on request.
struct Requests {
  bool missing_cases = false;
  bool overlaps = false;
  bool open_terms = false;
  bool singletons = false;
};

/// Warns of the likely mistakes in the user's rules, before they are lowered.
void warn(const rules::Specification& specification, const Sources& sources,
          Diagnostics& diagnostics, Requests requests = {});

}  // namespace trsc::check
