#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arm/program.h"

/// What the runtime takes on trust from the compiler, and so must be checked in an .arm file. Each
/// function gives the first flaw that it finds.
namespace trsc::arm::text {

std::optional<std::string> syntax_flaw(const rules::Signature& signature, SymbolId id);

bool is_table(const std::string& name);
std::optional<std::string> row_flaw(const rules::Signature& signature, const std::string& table,
                                    const std::string& row);

std::optional<std::string> primitive_flaw(const Program& program, TermId call,
                                          const std::vector<unsigned>& extern_arities);

}  // namespace trsc::arm::text
