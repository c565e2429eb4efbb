#include "readers/obj/terms/respelling.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/obj/text/statements.h"

namespace trsc::readers::obj {
namespace {

constexpr std::size_t max_sort_tokens = 64;
constexpr std::size_t max_tower_height = 200'000;

/// The operator's name and the height, for a token such as `s_^3` whose operator has `iter`.
std::optional<std::pair<std::string, std::size_t>> tower_of(const Token& token,
                                                            const Library& library,
                                                            const TermParser& parser) {
  const std::size_t caret = token.text.rfind('^');
  if (caret == std::string::npos || parser.grammar().find(token.text) != none) return std::nullopt;
  const std::string name = token.text.substr(0, caret);
  const std::string height = token.text.substr(caret + 1);
  const auto is_meant = [&](const Family& family) {
    return family.attributes.iterated && library.operators[family.first].name == name;
  };
  if (!is_numeral(height) || height[0] < '1' ||
      std::ranges::none_of(parser.scope().families(), is_meant)) {
    return std::nullopt;
  }
  return std::pair{name, height.size() > 9 ? max_tower_height + 1 : std::stoul(height)};
}

/// Whether the token starts such as `s_^9(0)`, of the built-in successor and a numeral.
bool is_numeral_tower(const Token& token, const std::vector<Token>& tokens,
                      const TermParser& parser) {
  const Tokens rest(&token + 1, tokens.data() + tokens.size());
  return token.text.starts_with("s_^") && rest.size() > 2 && rest[0].text == "(" &&
         is_numeral(rest[1].text) && rest[2].text == ")" && parser.scope().value_sort(Values::Zero);
}

}  // namespace

std::vector<Token> join_inline_sorts(Tokens tokens, const Scope& scope) {
  std::vector<Token> joined;
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    joined.push_back(tokens[i]);
    std::string longer = tokens[i].text;
    const std::size_t start = longer.starts_with('.') ? 1 : longer.rfind(':') + 1;
    if (start == 1 && longer[0] == ':') continue;
    if (start == 0 && (i == 0 || !is_one_of(tokens[i - 1].text, ": ::"))) continue;
    std::size_t last = i;
    for (std::size_t at = i + 1, depth = 0; at < tokens.size() && at <= i + max_sort_tokens; ++at) {
      const Token& next = tokens[at];
      if (depth == 0 && !(next.touches_previous && is_one_of(next.text, "[ {"))) break;
      depth += next.nesting();
      longer += next.text;
      if (depth > 0 || !scope.find_sort(longer.substr(start))) continue;
      joined.back().text = longer;
      last = at;
    }
    i = last;
  }
  return joined;
}

std::vector<Token> expand_towers(const std::vector<Token>& tokens, const Library& library,
                                 const TermParser& parser) {
  std::vector<Token> expanded;
  std::vector<std::size_t> open;  // For each open parenthesis, how many it stands for.
  const Token* skipped = nullptr;
  std::size_t total = 0;
  std::size_t height = 1;
  for (const Token& token : tokens) {
    const auto tower = tower_of(token, library, parser);
    if (tower && tower->second > max_tower_height && is_numeral_tower(token, tokens, parser)) {
      const std::string count = token.text.substr(tower->first.size() + 1);
      for (const char* piece : {"_+_", "(", count.c_str(), ","}) {
        expanded.push_back({piece, token.place});
      }
      skipped = &token + 1;
      open.push_back(1);
      continue;
    }
    if (&token == skipped) continue;
    if (tower) {
      height = tower->second;
      total += height;
      if (total > max_tower_height) {
        throw Fault{token.place, fmt::format("'^' may stand for at most {} applications in a term",
                                             max_tower_height)};
      }
      expanded.push_back({tower->first, token.place});
      for (std::size_t i = 1; i < height; ++i) {
        expanded.insert(expanded.end(), {{"(", token.place}, {tower->first, token.place}});
      }
      continue;
    }
    if (token.text == "(") open.push_back(height);
    height = 1;
    const bool closes = token.text == ")" && !open.empty();
    expanded.insert(expanded.end(), closes ? open.back() : 1, token);
    if (closes) open.pop_back();
  }
  return expanded;
}

}  // namespace trsc::readers::obj
