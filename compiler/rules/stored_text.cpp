#include "rules/stored_text.h"

#include <fmt/format.h>

#include "bytecode/format.h"
#include "bytecode/syntax_text.h"
#include "text/tables.h"

namespace trsc::rules {

Syntax runtime_syntax(const Symbol& symbol) {
  if (symbol.is_chain()) return {};
  if (!symbol.undecided_in) return symbol.syntax;
  return {.flags = RTRS_SYNTAX_SHOWN | RTRS_SYNTAX_UNDECIDED, .text = *symbol.undecided_in};
}

std::string syntax_text(const Symbol& symbol) {
  const Syntax syntax = runtime_syntax(symbol);
  if (symbol.is_chain()) return '=' + std::to_string(symbol.origin.source.value());
  if (symbol.role != RTRS_ROLE_NONE)
    return fmt::format("@{}{}{}", rtrs_role_name(symbol.role), syntax.text.empty() ? "" : " ",
                       syntax.text);
  if (syntax.has(RTRS_SYNTAX_UNDECIDED)) return ":@" + syntax.text;
  if (syntax.has(RTRS_SYNTAX_OPERATOR)) return fmt::format(":{}{}", syntax.precedence, syntax.text);
  if (!syntax.has(RTRS_SYNTAX_MIXFIX)) return syntax.has(RTRS_SYNTAX_SHOWN) ? ":" : "";
  std::string letters;
  unsigned flag = RTRS_SYNTAX_ITERATED;
  for (const char letter : std::string_view(RTRS_SYNTAX_LETTERS)) {
    if ((syntax.flags & flag) != 0) letters += letter;
    flag <<= 1;
  }
  std::string text = fmt::format("-{}{} {} {} {} {} {}", letters, syntax.spacing, syntax.precedence,
                                 syntax.first_kind, syntax.last_kind, syntax.sort, syntax.text);
  text.pop_back();
  return text;
}

void add_step(std::vector<std::string>& rows, char code, std::size_t number) {
  constexpr std::size_t full_row = 480;  // So that a row fits a string literal of C89.
  if (rows.empty() || rows.back().size() >= full_row) rows.emplace_back();
  rows.back() += code;
  if (number != 0) rows.back() += std::to_string(number);
}

Tables runtime_tables(const Signature& signature) {
  auto tables = signature.tables;
  if (!signature.base_digest.empty()) tables[RTRS_BASE_TABLE] = {signature.base_digest};
  for (const auto& [values, sort, rank] : signature.value_sorts) {
    tables[RTRS_VALUE_SORTS_TABLE].push_back(ValueSort::class_names[static_cast<int>(values)] +
                                             (' ' + std::to_string(sort)));
  }
  for (const SymbolId id : signature.extern_symbols) {
    tables[RTRS_EXTERNS_TABLE].push_back(signature.symbols[id].name);
    tables[RTRS_EXTERNS_TABLE].push_back(std::to_string(signature.symbols[id].arity));
  }
  return tables;
}

Tables stored_tables(const Signature& signature) {
  Tables tables = runtime_tables(signature);
  if (signature.mcrl2_terms) tables[RTRS_MCRL2_TERMS_TABLE] = {"1"};
  return tables;
}

}  // namespace trsc::rules
