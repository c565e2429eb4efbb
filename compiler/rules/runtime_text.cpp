#include "rules/runtime_text.h"

#include "bytecode/format.h"

namespace trsc::rules {

std::string syntax_text(const Symbol& symbol) {
  if (symbol.is_chain()) return '=' + std::to_string(symbol.origin.source.value());
  if (symbol.undecided_in) return shown_notation + ('@' + *symbol.undecided_in);
  return symbol.is_shown && symbol.notation.empty() ? shown_notation : symbol.notation;
}

void add_step(std::vector<std::string>& rows, char code, std::size_t number) {
  constexpr std::size_t full_row = 480;  // So that a row fits a string literal of C89.
  if (rows.empty() || rows.back().size() >= full_row) rows.emplace_back();
  rows.back() += code;
  if (number != 0) rows.back() += std::to_string(number);
}

std::map<std::string, std::vector<std::string>> runtime_tables(const Signature& signature) {
  auto tables = signature.tables;
  if (!signature.base_digest.empty()) tables[RTRS_BASE_TABLE] = {signature.base_digest};
  if (signature.mcrl2_terms) tables[mcrl2_table] = {"1"};
  for (const auto& [values, sort, rank] : signature.value_sorts) {
    tables[value_sorts_table].push_back(ValueSort::class_names[static_cast<int>(values)] +
                                        (' ' + std::to_string(sort)));
  }
  for (const SymbolId id : signature.extern_symbols) {
    tables[externs_table].push_back(signature.symbols[id].name);
    tables[externs_table].push_back(std::to_string(signature.symbols[id].arity));
  }
  return tables;
}

}  // namespace trsc::rules
