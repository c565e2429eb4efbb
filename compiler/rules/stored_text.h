#pragma once

#include <map>
#include <string>
#include <vector>

#include "rules/signature.h"

/// Files store some of a signature's fields as texts, and the runtime takes tables so. This is the
/// one place that encodes them; arm/text/runtime_contract.h decodes them.
namespace trsc::rules {

using Tables = std::map<std::string, std::vector<std::string>>;

/// As the runtime must see it.
Syntax runtime_syntax(const Symbol& symbol);
/// That, its role or its chain, as runtime/bytecode/syntax_text.h describes.
std::string syntax_text(const Symbol& symbol);

/// Appends a step to a table that is a stream of them; see runtime/program_tables.h.
void add_step(std::vector<std::string>& rows, char code, std::size_t number = 0);

/// Signature::tables, with the sorts of values, the externs and the base's digest.
Tables runtime_tables(const Signature& signature);
/// Those, and the one that files have in place of a flag.
Tables stored_tables(const Signature& signature);

}  // namespace trsc::rules
