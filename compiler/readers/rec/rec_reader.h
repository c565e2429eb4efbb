#pragma once

#include "readers/reader.h"

namespace trsc::readers {

/// The Reader for REC, the format of the Rewrite Engines Competition, in its dialects of 2017 and
/// 2019.
rules::Specification read_rec(Context& context, std::uint32_t file);

}  // namespace trsc::readers
