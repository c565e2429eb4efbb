#pragma once

#include <string>
#include <string_view>

#include "flow/program.h"
#include "incremental/patch.h"
#include "lower/open/plug_in.h"

/// Transcribes blocks to the files of runtime/bytecode/format.h. A program has no fast functions.
namespace trsc::bytecode {

std::string whole_program(const flow::Program& program);
std::string plug_in(const flow::Program& program, const lower::PlugInLinks& links);
std::string patch(const flow::Program& program, const incremental::PatchLinks& links);

/// Whether these are the first bytes of such a file.
bool is_bytecode(std::string_view start);

}  // namespace trsc::bytecode
