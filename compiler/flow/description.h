#pragma once

#include <map>
#include <vector>

#include "flow/program.h"
#include "rtrs/program.h"
#include "rules/stored_text.h"

namespace trsc::flow {

/// A program's tables in the runtime's own types. Its texts point into the program, or into this.
struct Description {
  explicit Description(const Program& program)
      : Description(program, rules::runtime_tables(program.signature)) {}
  Description(const Program& program, rules::Tables rows);
  Description(const Description&) = delete;
  Description& operator=(const Description&) = delete;
  ~Description() = default;

  rules::Tables table_rows;
  std::map<rules::Syntax, rtrs_syntax> syntaxes;  ///< Each that some symbol has, once.
  std::vector<rtrs_symbol_info> symbols;
  std::vector<rtrs_sort_info> sorts;
  std::vector<unsigned> profiles, subsorts, layout_data;
  std::vector<rtrs_variable_info> variables;
  std::vector<rtrs_layout> layouts;
  std::vector<rtrs_text> texts;
  std::vector<rtrs_table> tables;
  std::vector<rtrs_return_info> returns;
  rtrs_program head{};  ///< Points to all of these. Its parts and externs are the back end's.
};

inline unsigned runtime_symbol(SymbolId symbol) { return symbol + RTRS_FIRST_SYMBOL; }

}  // namespace trsc::flow
