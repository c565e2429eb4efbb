#include "tools/format/term_layout.h"

#include <algorithm>

#include "readers/syntax/operators.h"

namespace trsc::format {
namespace {

/// Below this many broken terms the tokens only fill lines, so the recursion is bounded.
constexpr std::size_t deepest_structure = 100;
/// Arguments that would line up past this column hang under the line's start.
constexpr std::size_t last_aligned_column = 60;
constexpr std::size_t hanging_step = 4;
constexpr std::size_t deepest_hanging_indent = 40;
/// A longer run of closers may itself be broken, and so is no reason to break a term.
constexpr std::size_t longest_tail = 16;
/// A list that must be broken anyway stays beside a head that is no longer than this.
constexpr std::size_t short_head = 12;

int level_of(const Token& infix) {
  const auto& all = readers::syntax::binary_operators;
  const auto* const found =
      std::ranges::find(all, infix.text, &readers::syntax::Operator::spelling);
  return found == all.end() ? 0 : found->level;  // A sort's arrow is no term's operator.
}

}  // namespace

std::size_t TermLayout::past(std::size_t token) const {
  return (tokens_[token].kind == Token::Kind::Opener ? tokens_[token].partner : token) + 1;
}

std::size_t TermLayout::find(Span span, std::initializer_list<std::string_view> words) const {
  for (std::size_t i = span.begin; i < span.end; i = past(i)) {
    if (tokens_[i].kind != Token::Kind::Name && std::ranges::count(words, tokens_[i].text) > 0)
      return i;
  }
  return span.end;
}

std::vector<Span> TermLayout::split(Span span) const {
  std::vector<Span> parts;
  while (span.begin < span.end) {
    std::size_t comma = find(span, {","});
    if (comma + 1 == span.end) ++comma;  // As in `{memo,}`.
    parts.push_back({span.begin, comma});
    span.begin = comma + 1;
  }
  return parts;
}

void TermLayout::term(Span span, std::size_t tail) {
  tail = std::min(tail, longest_tail);
  if (page_.fits(span, tail)) return page_.put(span, page_.column());
  if (depth_ == deepest_structure) return flow(span);
  ++depth_;
  broken_term(span, tail);
  --depth_;
}

void TermLayout::broken_term(Span span, std::size_t tail) {
  if (tokens_[span.begin].is_keyword("if")) return conditional(span, tail);
  if (const auto operators = loosest_operators(span); !operators.empty())
    return operands(span, operators, tail);
  const std::size_t indent = page_.column() + indent_step;
  for (std::size_t i = span.begin; i < span.end; i = past(i)) {
    if (tokens_[i].is_keyword("if")) {
      page_.move_to(i, indent);
      return term({i, span.end}, tail);
    }
    page_.put(i, indent);
    if (tokens_[i].kind != Token::Kind::Opener) continue;
    bracket(i, tail + (past(i) < span.end ? page_.width({past(i) - 1, span.end}) - 1 : 0));
  }
}

/// As `[a, b]` or `set_of([a, b])`.
bool TermLayout::is_list_or_holds_one(Span span) const {
  if (span.end - span.begin > 3 && tokens_[span.begin + 1].text == "(" &&
      past(span.begin + 1) == span.end) {
    span = {span.begin + 2, span.end - 1};
  }
  return tokens_[span.begin].text == "[" && past(span.begin) == span.end;
}

void TermLayout::body(Span span, std::size_t indent, std::size_t tail) {
  const bool is_table = indent + page_.width(span) + tail > page_width &&
                        page_.column() <= indent + short_head && is_list_or_holds_one(span);
  const bool stays = is_table || page_.fits(span, tail);
  stays ? page_.move_to(span.begin, indent) : page_.break_before(span.begin, indent);
  term(span, tail);
}

/// A chain of `else if` stays at one indent.
void TermLayout::conditional(Span span, std::size_t tail) {
  const std::size_t indent = page_.column();
  while (tokens_[span.begin].is_keyword("if")) {
    const std::size_t then = tokens_[span.begin].partner;
    const std::size_t otherwise = tokens_[then].partner;
    page_.put(span.begin, indent);
    page_.move_to(span.begin + 1, indent + indent_step);
    term({span.begin + 1, then}, 1 + tokens_[then].text.size());
    page_.put(then, indent);
    body({then + 1, otherwise}, indent + indent_step, 0);
    page_.break_before(otherwise, indent);
    page_.put(otherwise, indent);
    span.begin = otherwise + 1;
  }
  body(span, indent + indent_step, tail);
}

/// An `if` takes all that follows it.
std::vector<std::size_t> TermLayout::loosest_operators(Span span) const {
  std::vector<std::size_t> found;
  for (std::size_t i = span.begin; i < span.end && !tokens_[i].is_keyword("if"); i = past(i)) {
    if (!tokens_[i].is_infix) continue;
    if (!found.empty() && level_of(tokens_[i]) < level_of(tokens_[found[0]])) found.clear();
    if (found.empty() || level_of(tokens_[i]) == level_of(tokens_[found[0]])) found.push_back(i);
  }
  return found;
}

void TermLayout::operands(Span span, const std::vector<std::size_t>& operators, std::size_t tail) {
  const std::size_t indent = page_.column();
  std::size_t line = page_.line_count();
  term({span.begin, operators[0]}, 0);
  for (std::size_t k = 0; k < operators.size(); ++k) {
    const bool is_last = k + 1 == operators.size();
    const Span operand{operators[k] + 1, is_last ? span.end : operators[k + 1]};
    if (page_.line_count() > line || !page_.fits({operators[k], operand.end}, is_last ? tail : 0))
      page_.break_before(operators[k], indent);
    page_.put(operators[k], indent);
    page_.move_to(operand.begin, indent + indent_step);
    line = page_.line_count();
    term(operand, is_last ? tail : 0);
  }
}

void TermLayout::list(Span span, std::size_t indent, std::size_t tail) {
  fill(split(span), indent, tail);
}

/// What follows a part of several lines starts a line too.
void TermLayout::fill(const std::vector<Span>& parts, std::size_t indent, std::size_t tail) {
  std::size_t line = page_.line_count();
  for (const Span& part : parts) {
    const bool is_last = &part == &parts.back();
    const std::size_t own_tail = is_last ? std::min(tail, longest_tail) : 1;
    const bool breaks = page_.line_count() > line || !page_.fits(part, own_tail);
    breaks ? page_.break_before(part.begin, indent) : page_.move_to(part.begin, indent);
    line = page_.line_count();
    term(part, own_tail);
    if (!is_last) page_.put(part.end, indent);
  }
}

/// Whether to start a new line after the opener, and not line the parts up beside it.
bool TermLayout::hangs(const std::vector<Span>& parts, std::size_t indent, std::size_t tail) const {
  const std::size_t column = page_.column();
  if (!tokens_[parts[0].begin].comments.empty()) return true;
  if (column < indent + hanging_step) return false;
  if (parts.size() > 1 && column > last_aligned_column) return true;
  const std::size_t first = parts[0].begin;
  if (column + page_.width({first, first + 1}) + 1 > page_width) return true;
  return std::ranges::any_of(parts, [&](const Span& part) {
    const std::size_t width =
        page_.width(part) + (&part == &parts.back() ? std::min(tail, longest_tail) : 1);
    return column + width > page_width && indent + width <= page_width && !has_joint(part);
  });
}

bool TermLayout::has_joint(Span span) const {
  for (std::size_t i = span.begin + 1; i < span.end; ++i) {
    if (tokens_[i].has_space_before) return true;
  }
  return false;
}

/// Whether it is another call of the symbol before that opener.
bool TermLayout::is_link(Span part, std::size_t first_opener) const {
  return tokens_[first_opener].text == "(" && !tokens_[first_opener].has_space_before &&
         tokens_[part.begin].kind == Token::Kind::Name &&
         tokens_[part.begin].text == tokens_[first_opener - 1].text &&
         tokens_[part.begin + 1].text == "(" && past(part.begin + 1) == part.end;
}

/// The opener has been written. The links of `cons(a, cons(b, ...))` fill lines at one indent,
/// since they are a list to the reader.
void TermLayout::bracket(std::size_t opener, std::size_t tail) {
  const std::size_t end = past(opener);
  const std::size_t outer_indent = page_.line_indent();
  std::vector<Span> parts = split({opener + 1, end - 1});
  if (parts.empty() || page_.fits({opener + 1, end}, tail))
    return page_.put({opener + 1, end}, outer_indent);

  const std::size_t hanging = std::min(outer_indent + hanging_step, deepest_hanging_indent);
  hangs(parts, hanging, tail + 1) ? page_.break_before(opener + 1, hanging)
                                  : page_.move_to(opener + 1, hanging);
  const std::size_t indent = page_.column();
  std::size_t closer = end - 1;
  const bool is_chain = parts.size() > 1 && indent + page_.width(parts.back()) + tail >= page_width;
  while (is_chain && is_link(parts.back(), opener)) {
    const Span link = parts.back();
    std::vector<Span> inner = split({link.begin + 2, link.end - 1});
    if (inner.size() < 2) break;
    const Span head{link.begin, inner.back().begin};
    if (indent + page_.width(head) > page_width) break;
    const bool is_last = !is_link(inner.back(), opener);
    if (is_last && indent + page_.width(link) > page_width) break;
    parts.pop_back();
    fill(parts, indent, 1);
    page_.put(link.begin - 1, indent);
    if (!page_.fits(is_last ? link : head, 0)) page_.break_before(link.begin, indent);
    page_.put({link.begin, link.begin + 2}, indent);
    page_.move_to(link.begin + 2, indent);
    parts = std::move(inner);
    --closer;
  }
  fill(parts, indent, tail + end - closer);
  page_.put({closer, end}, outer_indent);
}

void TermLayout::flow(Span span) {
  const std::size_t indent = std::min(page_.column(), deepest_hanging_indent);
  for (std::size_t i = span.begin; i < span.end; ++i) {
    if (tokens_[i].has_space_before && !page_.fits({i, i + 1}, 1)) page_.break_before(i, indent);
    page_.put(i, indent);
  }
}

}  // namespace trsc::format
