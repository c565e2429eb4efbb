#pragma once

#include "tools/format/outline.h"
#include "tools/format/term_layout.h"

namespace trsc::format {

/// Writes one item, at whose start the page is. A rule that doesn't fit on a line breaks after
/// `==>` and before `when`, and then after `=` and between its conditions:
///
///     left(X, Y) =
///       right(A, B)
///       when A := first(X),
///            B := second(Y)
class ItemLayout {
 public:
  ItemLayout(const Tokens& tokens, Page& page)
      : tokens_(tokens), page_(page), terms_(tokens, page) {}

  /// `label_padding` is the number of further spaces after a rule's label.
  void write(const Item& item, std::size_t label_padding);

 private:
  void header(Span span);
  void sorts(Span span);
  void rule(Span span, std::size_t indent);
  void conditions(Span span, std::size_t tail);
  void relation(Span span, std::size_t indent, std::size_t tail);

  const Tokens& tokens_;
  Page& page_;
  TermLayout terms_;
};

}  // namespace trsc::format
