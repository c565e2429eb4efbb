#pragma once

#include <string>

#include "backends/emit/words.h"
#include "flow/program.h"

namespace trsc::emit {

/// "rtrs/code.h" has RTRS_NEW1, RTRS_NEW2 and their like for up to this many words.
inline constexpr std::size_t widest_helper = 3;

/// The C statement of an instruction that goes on with the next, and that reads the same in every
/// kind of function. A Build must be of a symbol with a layout.
std::string statement(const Names& names, const flow::Instruction& instruction);

/// Writes a Build's node at the C variable `p`, and names the result. Holes are left as they are
/// unless `clears_holes`.
std::string node_stores(const Names& names, const flow::Instruction& build, bool clears_holes);
/// The whole statement for a Build, where the nursery is known to have room.
std::string new_node(const Names& names, const flow::Instruction& build, bool clears_holes);

/// The C condition of an exit that is a test.
Condition condition(const Names& names, const flow::Exit& exit);

}  // namespace trsc::emit
