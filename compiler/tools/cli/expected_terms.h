#pragma once

#include "readers/reader.h"
#include "tools/cli/interpreter.h"

namespace trsc::cli {

/// The terms that a rewriter with this command line will get, as far as they can be seen now
/// without taking them. Compiling all of Std takes several times as long as starting without it.
readers::ExpectedInput expected_terms(const Words& words);

}  // namespace trsc::cli
