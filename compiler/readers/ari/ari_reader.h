#pragma once

#include "readers/reader.h"

namespace trsc::readers {

/// The Reader for the ARI formats TRS, CTRS and CSTRS.
rules::Specification read_ari(Context& context, std::uint32_t file);

}  // namespace trsc::readers
