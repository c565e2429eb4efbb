#pragma once

#include <cstddef>
#include <initializer_list>
#include <string_view>
#include <vector>

#include "tools/format/page.h"

namespace trsc::format {

inline constexpr std::size_t indent_step = 2;

/// Writes terms and sorts. What fits stays on its line, and anything else breaks at its loosest
/// joints first:
///
///     node(insert(Key, Left), Middle,            if Key < Middle then left(Key)
///          balance(Right) ++ rest(Right))        else right(Key)
///
/// Each method starts where the page has been moved to. `tail` is the width of what must follow on
/// the last line.
class TermLayout {
 public:
  TermLayout(const Tokens& tokens, Page& page) : tokens_(tokens), page_(page) {}

  void term(Span span, std::size_t tail);
  /// Fills lines with terms that commas part.
  void list(Span span, std::size_t indent, std::size_t tail);
  /// What follows `=`, `then` or the like: on this line, or else on the next at `indent`.
  void body(Span span, std::size_t indent, std::size_t tail);

  /// The first sign or keyword among these that is outside all brackets, or the span's end.
  std::size_t find(Span span, std::initializer_list<std::string_view> words) const;
  /// The parts between commas, without those.
  std::vector<Span> split(Span span) const;
  /// The index after the token, or after the bracket that it opens.
  std::size_t past(std::size_t token) const;

 private:
  void broken_term(Span span, std::size_t tail);
  void conditional(Span span, std::size_t tail);
  std::vector<std::size_t> loosest_operators(Span span) const;
  void operands(Span span, const std::vector<std::size_t>& operators, std::size_t tail);
  void bracket(std::size_t opener, std::size_t tail);
  bool hangs(const std::vector<Span>& parts, std::size_t indent, std::size_t tail) const;
  bool has_joint(Span span) const;
  bool is_list_or_holds_one(Span span) const;
  bool is_link(Span part, std::size_t first_opener) const;
  void fill(const std::vector<Span>& parts, std::size_t indent, std::size_t tail);
  void flow(Span span);

  const Tokens& tokens_;
  Page& page_;
  std::size_t depth_ = 0;
};

}  // namespace trsc::format
