#pragma once

#include <string_view>
#include <vector>

#include "readers/obj/text/tokens.h"

namespace trsc::readers::obj {

struct Statement {
  Token keyword;
  std::vector<Token> body;  ///< Without the period.
  Place end;
  std::string label;   ///< OBJ3 writes it before the keyword.
  bool closed = true;  ///< False if the period is missing.

  /// From its keyword to its period.
  Place extent() const {
    return {end.file, keyword.place.offset, end.offset + end.size - keyword.place.offset};
  }
  Cursor cursor() const { return {body, end}; }
};

/// A module's header, up to `is`, and its `endfm` are statements of their own. The flag says that
/// another file may have declared an operator such as `_._`.
std::vector<Statement> split_statements(const std::vector<Token>& tokens,
                                        bool period_is_operator = false);

/// OBJ3 writes a view within a module expression. Given what follows `view`, this counts the tokens
/// before its `endv`, or all of them.
std::size_t inline_view_length(Tokens tokens);

/// Throws a Fault if its period is missing.
void check_closed(const Statement& statement);

/// Whether `word` is among `words`, which are parted by single spaces.
bool is_one_of(std::string_view word, std::string_view words);

bool is_declaration(std::string_view keyword);
/// Such as `show` or `trace`, which change no answer.
bool is_idle_command(std::string_view keyword);
bool opens_module(std::string_view keyword);
bool closes_module(std::string_view keyword);
/// Why a statement with this keyword can't stand where it does.
Fault refusal_of(const Token& keyword);

}  // namespace trsc::readers::obj
