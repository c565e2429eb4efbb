// The naive rewriter's integers and strings. A value is a constant whose name is as trsc prints it.
#pragma once

#include "random/term.h"

namespace random_test {

// The result of a call of an operation of `imports String`; null for any other term, and where the
// operation does not apply.
Term built_in_result(const Term& term);

}  // namespace random_test
