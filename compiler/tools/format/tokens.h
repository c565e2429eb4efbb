#pragma once

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

#include "support/sources.h"

namespace trsc::format {

struct Comment {
  std::string_view text;     ///< From its `%`, without the spaces at its end.
  bool starts_line = false;  ///< If not, it follows a token.
  bool follows_blank_line = false;
};

struct Token {
  enum class Kind : std::uint8_t {
    Name,
    Keyword,  ///< A name that the parser took for none: `eval`, `when`, `div`, `lazy`.
    String,   ///< With the terms in its holes.
    Opener,
    Closer,
    Sign,
    End,
  };
  std::string_view text;
  Kind kind = Kind::End;
  bool follows_space = false;
  bool follows_blank_line = false;  ///< After the last of its comments.
  bool has_space_before = true;     ///< In the layout, as outline.h decides.
  bool is_infix = false;            ///< It stands between two operands; likewise.
  /// For an opener, the index of its closer. For `if`, that of its `then`, and for that its `else`.
  std::uint32_t partner = 0;
  std::vector<Comment> comments;  ///< Those before it.

  bool is_keyword(std::string_view word) const { return kind == Kind::Keyword && text == word; }
};

using Tokens = std::vector<Token>;

/// Some neighbouring tokens, by their indices.
struct Span {
  std::size_t begin = 0, end = 0;
};

/// Of a .trs file that has no syntax error. The last token is an End. No name is a Keyword yet.
Tokens tokenize(const Sources& sources, std::uint32_t file);

/// Whether they differ only in white space.
bool are_same_but_for_space(const Tokens& one, const Tokens& other);

}  // namespace trsc::format
