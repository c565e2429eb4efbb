#pragma once

#include <string>
#include <string_view>

#include "flow/program.h"

namespace trsc::emit {

/// The lines that open a C function with these statements, whose parameters are `m` and the first
/// `arity` registers. They declare the other registers that it names, and cast to void the
/// parameters that it may not read. Registers start as 0 and all count as used, since C compilers
/// can't follow the return addresses.
std::string declare_registers(flow::Register arity, std::string_view statements);

}  // namespace trsc::emit
