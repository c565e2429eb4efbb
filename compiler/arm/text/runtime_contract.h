#pragma once

#include <optional>
#include <string>
#include <vector>

#include "arm/program.h"

/// What the runtime takes on trust from the compiler, and so must be checked in an .arm file. Each
/// function gives the first flaw that it finds. The texts of rules/stored_text.h become fields
/// again.
namespace trsc::arm::text {

std::optional<std::string> decode_syntax(rules::Signature& signature, SymbolId id,
                                         std::string text);

/// False if there is no such table.
bool open_table(rules::Signature& signature, const std::string& name);
std::optional<std::string> decode_row(rules::Signature& signature, const std::string& table,
                                      const std::string& row);

std::optional<std::string> primitive_name_flaw(const std::string& name);
std::optional<std::string> primitive_flaw(const Program& program, TermId call,
                                          const std::vector<unsigned>& extern_arities);

}  // namespace trsc::arm::text
