#pragma once

#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "readers/mcrl2/syntax/syntax.h"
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

  /// See DataPart::mentions.
  std::set<std::string> take_mentions() { return std::move(mentions_); }

 private:
  class Level;

  std::string_view next_token();
  Word take_token();
  void need(std::string_view token);
  Word need_identifier(const char* what);

  SortText sort_or_product();
  SortText simple_sort();
  Constructor constructor();

  Expression binary(int least_precedence);
  Expression operand();
  Expression binder();
  Expression primary();
  Expression braces();
  std::optional<Declaration> comprehension_variable();
  std::vector<Expression> sequence(std::string_view closer);

  syntax::Scanner& scanner_;
  unsigned nesting_ = 0;
  std::set<std::string> mentions_;
};

}  // namespace trsc::readers::mcrl2
