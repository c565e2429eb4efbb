#pragma once

#include "rules/specification.h"

namespace trsc::instrument {

/// What the runtime needs to show a step as the user wrote its rule; see probes/tables.h.
struct Templates {
  TermId sides = no_term;     ///< A value: the list of the templates for left and right.
  TermId bindings = no_term;  ///< A list of variables of the lowered rule.
};

Templates make_templates(rules::Terms& terms, const rules::Rule& written,
                         const rules::Rule& lowered);

}  // namespace trsc::instrument
