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

  Cursor cursor() const { return {body, end}; }
};

/// A module's header, up to `is`, and its `endfm` are statements of their own.
std::vector<Statement> split_statements(const std::vector<Token>& tokens);

/// Whether `word` is among `words`, which are parted by single spaces.
bool is_one_of(std::string_view word, std::string_view words);

bool opens_module(std::string_view keyword);
bool closes_module(std::string_view keyword);
/// Why a statement with this keyword can't stand where it does.
Fault refusal_of(const Token& keyword);

}  // namespace trsc::readers::obj
