#include "tools/format/tokens.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "readers/trs/trs_grammar.h"

namespace trsc::format {
namespace {

/// The signs of more than one character. Each comes before those that it starts with.
constexpr std::array<std::string_view, 10> long_signs{
    "==>", "==", "!=", "<=", ">=", "++", ":=", "?=", "~>", "->"};

class Tokenizer {
 public:
  Tokenizer(const Sources& sources, std::uint32_t file)
      : scanner_(sources, file, readers::trs::dialect, names_) {}

  Tokens run() && {
    std::vector<std::size_t> open;
    do {
      Token token;
      const char* const space = scanner_.position();
      token.follows_space = scanner_.skip();
      const char* const start = scanner_.position();
      read_space({space, start}, token);
      token.kind = scanner_.at_end() ? Token::Kind::End : take_token();
      token.text = {start, scanner_.position()};
      if (token.kind == Token::Kind::Opener) open.push_back(tokens_.size());
      if (token.kind == Token::Kind::Closer) {
        assert(!open.empty());
        tokens_[open.back()].partner = static_cast<std::uint32_t>(tokens_.size());
        open.pop_back();
      }
      tokens_.push_back(std::move(token));
    } while (tokens_.back().kind != Token::Kind::End);
    return std::move(tokens_);
  }

 private:
  void read_space(std::string_view space, Token& token) const {
    while (true) {
      const std::size_t start = std::min(space.find('%'), space.size());
      const auto line_ends = std::ranges::count(space.substr(0, start), '\n');
      if (start == space.size()) {
        token.follows_blank_line = line_ends > 1;
        return;
      }
      const std::string_view line = space.substr(start, space.find('\n', start) - start);
      token.comments.push_back({line.substr(0, line.find_last_not_of(" \t") + 1),
                                line_ends > 0 || tokens_.empty(), line_ends > 1});
      space.remove_prefix(start + line.size());
    }
  }

  Token::Kind take_token() {
    if (scanner_.peek() != '"') return take_plain_token();
    const Place start = scanner_.place();
    std::size_t holes = 0;
    do {
      if (scanner_.take('}')) {
        --holes;
      } else if (!scanner_.take('"')) {
        take_plain_token();
        continue;
      }
      bool opens_hole = false;
      scanner_.string_piece(start, opens_hole);
      if (opens_hole) ++holes;
    } while (holes > 0);
    return Token::Kind::String;
  }

  Token::Kind take_plain_token() {
    assert(!scanner_.at_end());
    if (scanner_.name()) return Token::Kind::Name;
    const std::string_view rest = scanner_.rest();
    const auto* const sign = std::ranges::find_if(
        long_signs, [&](std::string_view each) { return rest.starts_with(each); });
    scanner_.seek(rest.data() + (sign == long_signs.end() ? 1 : sign->size()));
    if (rest.substr(0, 1).find_first_of("([{") == 0) return Token::Kind::Opener;
    return rest.substr(0, 1).find_first_of(")]}") == 0 ? Token::Kind::Closer : Token::Kind::Sign;
  }

  readers::syntax::Names names_;
  readers::syntax::Scanner scanner_;
  Tokens tokens_;
};

}  // namespace

Tokens tokenize(const Sources& sources, std::uint32_t file) {
  return Tokenizer(sources, file).run();
}

bool are_same_but_for_space(const Tokens& one, const Tokens& other) {
  return std::ranges::equal(one, other, [](const Token& a, const Token& b) {
    return a.text == b.text && a.kind == b.kind &&
           std::ranges::equal(a.comments, b.comments, {}, &Comment::text, &Comment::text);
  });
}

}  // namespace trsc::format
