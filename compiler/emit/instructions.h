#pragma once

#include <string>

#include "flow/program.h"

namespace trsc::emit {

std::string plain_function_name(std::uint32_t function);
std::string table_name(std::uint32_t function);

/// The C statement of an instruction that goes on with the next: any but Call, Recall and
/// SafePoint.
std::string statement(const flow::Program& program, const flow::Function& function,
                      const flow::Instruction& instruction);

/// The C condition of an exit that is a test.
std::string condition(const flow::Exit& exit);

}  // namespace trsc::emit
