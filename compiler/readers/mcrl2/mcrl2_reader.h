#pragma once

#include "readers/reader.h"

namespace trsc::readers {

/// The data part of an mCRL2 specification. The result has its sorts and profiles, but doesn't
/// count as sorted: a polymorphic operation is one symbol for all sorts. The table `mcrl2` tells
/// the runtime to read and check input terms as mCRL2.
rules::Specification read_mcrl2(Context& context, std::uint32_t file);

}  // namespace trsc::readers
