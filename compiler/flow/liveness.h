#pragma once

#include <boost/container/flat_set.hpp>
#include <vector>

#include "flow/program.h"

namespace trsc::flow {

/// Each block has one, and a wide rule keeps thousands alive, so copying must be cheap.
using Registers = boost::container::flat_set<Register>;

/// The registers that are live at the start of each block.
std::vector<Registers> find_live_registers(const Function& function);
/// Removes what nothing uses, and gives the same.
std::vector<Registers> remove_dead_code(Function& function);

Registers live_before(const Exit& exit, const std::vector<Registers>& live_at_start);
/// Turns the registers that are live after an instruction into those that are live before it.
void step_back(const Instruction& instruction, const std::vector<Registers>& live_at_start,
               Registers& live);

}  // namespace trsc::flow
