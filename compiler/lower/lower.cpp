#include "lower/lower.h"

#include "lower/lower_builtins.h"
#include "lower/lower_externs.h"
#include "lower/lower_functions.h"
#include "lower/lower_laziness.h"
#include "lower/lower_memo.h"
#include "lower/lower_specificity.h"
#include "lower/lower_subsorts.h"

namespace trsc::lower {
namespace {

using Pass = void (*)(rules::Specification&, Diagnostics&);

}  // namespace

void lower(rules::Specification& specification, Diagnostics& diagnostics) {
  // A pass does nothing to a specification that doesn't use its feature.
  const std::initializer_list<Pass> passes{
      lower_specificity, lower_subsorts, lower_functions, lower_externs,
      lower_builtins,    lower_laziness, lower_memo,
  };
  for (const Pass pass : passes) {
    if (diagnostics.has_errors()) return;
    pass(specification, diagnostics);
  }
}

}  // namespace trsc::lower
