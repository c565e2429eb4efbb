#include "tools/format/item_layout.h"

namespace trsc::format {

void ItemLayout::write(const Item& item, std::size_t label_padding) {
  const std::size_t indent = page_.line_indent();
  Span span = item.span;
  switch (item.kind) {
    case Item::Kind::Header:
    case Item::Kind::Section:
      return header(span);
    case Item::Kind::Sorts:
      return sorts(span);
    case Item::Kind::Subsorts:
    case Item::Kind::Declaration:
    case Item::Kind::Eval:
      return relation(span, indent, 0);
    case Item::Kind::LabelledRule:
      span.begin = terms_.past(span.begin);
      for (std::size_t i = item.span.begin; i < span.begin; ++i) {
        page_.move_to(i, indent);  // So that not even a long label is broken.
        page_.put(i, indent);
      }
      page_.pad(label_padding);
      page_.move_to(span.begin, indent);
      return rule(span, indent);
    case Item::Kind::Rule:
      return rule(span, indent);
  }
}

/// A line end would end it, except after a comma between names.
void ItemLayout::header(Span span) {
  const bool has_names = !tokens_[span.begin].is_keyword("options");
  for (const Span part : terms_.split(span)) {
    const Span with_comma{part.begin, std::min(part.end + 1, span.end)};
    if (has_names && !page_.fits(with_comma, 0)) page_.break_before(part.begin, indent_step);
    page_.put(with_comma, indent_step);
  }
}

void ItemLayout::sorts(Span span) {
  page_.put(span.begin, 0);
  for (Span sort{span.begin + 1, span.begin + 1}; sort.end < span.end; sort.begin = sort.end) {
    do {
      sort.end = terms_.past(sort.end);
    } while (sort.end < span.end && !tokens_[sort.end].has_space_before);
    if (!page_.fits(sort, 0)) page_.break_before(sort.begin, indent_step);
    page_.put(sort, indent_step);
  }
}

void ItemLayout::rule(Span span, std::size_t indent) {
  if (page_.fits(span, 0)) return page_.put(span, indent);
  if (const std::size_t arrow = terms_.find(span, {"==>"}); arrow < span.end) {
    conditions({span.begin, arrow}, 1 + tokens_[arrow].text.size());
    page_.put(arrow, indent);
    span.begin = arrow + 1;
    indent += indent_step;
    page_.break_before(span.begin, indent);
  }
  const std::size_t when = terms_.find(span, {"when"});
  relation({span.begin, when}, indent, 0);
  if (when == span.end) return;
  indent += indent_step;
  page_.break_before(when, indent);
  page_.put(when, indent);
  page_.move_to(when + 1, indent + indent_step);
  conditions({when + 1, span.end}, 0);
}

/// All on one line, or each on its own.
void ItemLayout::conditions(Span span, std::size_t tail) {
  const std::size_t indent = page_.column();
  if (page_.fits(span, tail)) return page_.put(span, indent);
  for (const Span part : terms_.split(span)) {
    const bool is_last = part.end == span.end;
    page_.break_before(part.begin, indent);
    relation(part, indent, is_last ? tail : 1);
    if (!is_last) page_.put(part.end, indent);
  }
}

void ItemLayout::relation(Span span, std::size_t indent, std::size_t tail) {
  const std::size_t sign = terms_.find(span, {"=", ":=", "?=", "~>", ":"});
  if (sign == span.end) return terms_.list(span, indent + indent_step, tail);
  // A declaration's result is short, and a line of its own would look odd.
  const Span kept{sign, tokens_[sign].text == ":" ? span.end : sign + 1};
  terms_.list({span.begin, sign}, indent + indent_step, 1 + page_.width(kept));
  page_.put(sign, indent + indent_step);
  terms_.body({sign + 1, span.end}, indent + indent_step, tail);
}

}  // namespace trsc::format
