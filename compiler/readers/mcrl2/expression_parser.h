#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "readers/mcrl2/syntax.h"
#include "readers/syntax/scanner.h"

namespace trsc::readers::mcrl2 {

/// Sort expressions and data expressions. A fault throws syntax::SyntaxError.
class ExpressionParser {
 public:
  explicit ExpressionParser(syntax::Scanner& scanner) : scanner_(scanner) {}

  /// Takes a name that is no keyword or numeral.
  std::optional<Word> identifier();
  std::optional<Word> any_operator();
  bool take(std::string_view token);
  bool at_section();

  SortText sort();
  /// `x, y : S`
  void declarations(std::vector<Declaration>& into);
  Expression expression();

 private:
  class Level;

  std::string_view next_token();
  Word take_token();
  void need(std::string_view token);
  Word need_identifier(const char* what);

  SortText simple_sort();
  Constructor constructor();

  Expression binary(int least_precedence);
  Expression operand();
  Expression primary();
  std::vector<Expression> sequence(std::string_view closer);

  syntax::Scanner& scanner_;
  unsigned nesting_ = 0;
};

}  // namespace trsc::readers::mcrl2
