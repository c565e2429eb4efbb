#pragma once

#include "readers/format.h"

namespace trsc::readers {

/// The Reader for the ARI formats TRS, CTRS and CSTRS.
rules::Specification read_ari(Context& context, std::uint32_t file);
const Format& ari_format();

}  // namespace trsc::readers
