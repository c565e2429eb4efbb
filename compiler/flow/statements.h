#pragma once

#include "flow/expressions.h"

namespace trsc::flow {

/// Fills a function's blocks from its ARM statements. `terms` is the source's own pool, which
/// gains the terms that name locals and fields.
void translate_body(Translation& translation, arm::Terms& terms, Function& function);

}  // namespace trsc::flow
