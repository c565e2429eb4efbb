#pragma once

#include <optional>
#include <string>

#include "flow/program.h"

namespace trsc::flow {

/// The first thing in a program that a back end could not transcribe safely, if any. Above all:
/// each register is set on every way to its uses, no register lives across a call of the big loop
/// but in its frame, and each bailout leaves exactly the frames that the big loop expects.
std::optional<std::string> verify(const Program& program);

}  // namespace trsc::flow
