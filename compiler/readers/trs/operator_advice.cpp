#include "readers/trs/operator_advice.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/syntax/operators.h"

namespace trsc::readers::trs {

std::optional<syntax::SyntaxError> notation_without_import(std::string_view source,
                                                           std::size_t item, Place error) {
  // The operator is the token in error, or one of the two before it.
  constexpr std::size_t reach = 80;
  const std::size_t line = source.substr(0, error.offset).rfind('\n') + 1;
  const std::size_t first = std::max(line, std::max<std::size_t>(item, 5) - 5);
  const std::size_t last = std::min<std::size_t>(error.offset, source.size() - 1);
  for (std::size_t at = last; at > first && at + reach > last; --at) {
    const char c = source[at];
    if (at < last && (c == '"' || c == '|' || c == '%' || c == ',')) break;
    if (source[at - 1] != ' ') continue;
    const std::string_view token = source.substr(at, source.find_first_of(" \n", at) - at);
    const bool is_operator =
        std::ranges::count(syntax::binary_operators, token, &syntax::Operator::spelling) > 0;
    const bool is_doubled_equals =
        token == "==" && source.substr(first, at - first).find('=') == std::string_view::npos;
    if ((!is_operator && token != "?=") || token == "!=" || is_doubled_equals) continue;
    return syntax::SyntaxError(
        {error.file, static_cast<std::uint32_t>(at), static_cast<std::uint32_t>(token.size())},
        fmt::format("operators such as '{}' come with 'imports Std'", token),
        {{}, {Fix::import(error, "Std")}});
  }
  return std::nullopt;
}

}  // namespace trsc::readers::trs
