#pragma once

#include <map>
#include <string>
#include <vector>

#include "rules/signature.h"

/// The runtime and .arm files take some of a signature's fields as texts. This is the one place
/// that encodes them; arm/text/runtime_contract.h decodes them.
namespace trsc::rules {

inline constexpr const char* value_sorts_table = "value_sorts";  ///< Rows `CLASS SORT`.
inline constexpr const char* mcrl2_table = "mcrl2";              ///< It counts by being there.
inline constexpr const char* externs_table = "externs";          ///< A name, its arity, and so on.

/// Its notation as the runtime takes it. For a chain: `=` and the number of its associative symbol.
std::string syntax_text(const Symbol& symbol);

/// Appends a step to a table that is a stream of them; see runtime/program_tables.h.
void add_step(std::vector<std::string>& rows, char code, std::size_t number = 0);

/// Signature::tables, and those above.
std::map<std::string, std::vector<std::string>> runtime_tables(const Signature& signature);

}  // namespace trsc::rules
