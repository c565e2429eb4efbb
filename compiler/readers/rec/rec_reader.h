#pragma once

#include "readers/format.h"

namespace trsc::readers {

/// The Reader for REC, the format of the Rewrite Engines Competition, in its dialects of 2017 and
/// 2019.
rules::Specification read_rec(Context& context, std::uint32_t file);
const Format& rec_format();

}  // namespace trsc::readers
