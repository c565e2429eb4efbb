#include "tools/format/page.h"

#include <algorithm>

#include "support/utf8.h"

namespace trsc::format {
namespace {

/// However deep a term is, its text stays linear in its tokens.
constexpr std::size_t deepest_indent = 64;
constexpr std::size_t space_before_comment = 2;

}  // namespace

Page::Page(const Tokens& tokens) : tokens_(tokens) {
  std::size_t column = 0;
  for (const Token& token : tokens) {
    column += token.comments.empty() ? (token.has_space_before ? 1 : 0) : page_width;
    starts_.push_back(column);
    column +=
        token.text.find('\n') == std::string_view::npos ? utf8::count(token.text) : page_width;
    ends_.push_back(column);
  }
}

std::size_t Page::width(Span span) const { return ends_[span.end - 1] - starts_[span.begin]; }

bool Page::fits(Span span, std::size_t tail) const {
  const std::size_t start = reached_ == span.begin ? starts_[span.begin] : ends_[span.begin - 1];
  return column_ + ends_[span.end - 1] - start + tail <= page_width;
}

void Page::new_line(std::size_t indent) {
  lines_.push_back({std::string(indent, ' '), indent});
  column_ = indent;
}

void Page::append(std::string_view text) {
  lines_.back().text += text;
  if (const std::size_t end = text.rfind('\n'); end != std::string_view::npos) {
    text.remove_prefix(end + 1);
    column_ = 0;
  }
  column_ += utf8::count(text);
}

void Page::pad(std::size_t spaces) { append(std::string(spaces, ' ')); }

void Page::move_to(std::size_t token, std::size_t indent) {
  if (!tokens_[token].comments.empty()) return break_before(token, indent);
  if (reached_ != token && tokens_[token].has_space_before) pad(1);
  reached_ = token;
}

void Page::break_before(std::size_t token, std::size_t indent) {
  if (reached_ == token) return;
  indent = std::min(indent, deepest_indent);
  for (const Comment& each : tokens_[token].comments) comment(each, indent);
  begin_item(token, indent);
}

bool Page::may_break_before(std::size_t token) const {
  const Token& own = tokens_[token];
  const Token& before = tokens_[token - 1];
  if (own.kind == Token::Kind::Closer) return before.kind == Token::Kind::Closer;
  return before.kind == Token::Kind::Opener;
}

/// With the `(` or `,` that clings to it.
std::size_t Page::unbreakable_width(std::size_t token) const {
  const Token& next = tokens_[token + 1];
  const bool clings =
      !next.has_space_before && next.comments.empty() && !may_break_before(token + 1);
  return width({token, token + (clings ? 2 : 1)});
}

void Page::put(std::size_t token, std::size_t indent) {
  if (reached_ != token && may_break_before(token) &&
      column_ + unbreakable_width(token) > page_width &&
      std::min(indent, deepest_indent) + unbreakable_width(token) <= page_width) {
    break_before(token, indent);
  }
  move_to(token, indent);
  append(tokens_[token].text);
}

void Page::put(Span span, std::size_t indent) {
  for (std::size_t i = span.begin; i < span.end; ++i) put(i, indent);
}

void Page::begin_item(std::size_t token, std::size_t indent) {
  new_line(indent);
  reached_ = token;
}

void Page::comment(const Comment& comment, std::size_t indent) {
  if (!comment.starts_line) {
    lines_.back().comment = comment.text;
    return;
  }
  new_line(indent);
  append(comment.text);
}

void Page::blank_line() {
  if (!lines_.empty()) new_line(0);
}

void Page::verbatim(std::string_view lines) {
  if (lines.empty()) return;
  if (lines.ends_with('\n')) lines.remove_suffix(1);
  new_line(0);
  append(lines);
}

std::string Page::text() const {
  std::string text;
  std::size_t widest = 0;  // Of the neighbouring lines that end in comments.
  for (auto line = lines_.begin(); line != lines_.end(); ++line) {
    text += line->text;
    if (line->comment.empty()) {
      widest = 0;
    } else {
      for (auto next = widest == 0 ? line : lines_.end();
           next != lines_.end() && !next->comment.empty(); ++next) {
        widest = std::max(widest, utf8::count(next->text));
      }
      const bool fits = widest + space_before_comment + utf8::count(line->comment) <= page_width;
      text.append(space_before_comment + (fits ? widest - utf8::count(line->text) : 0), ' ');
      text += line->comment;
    }
    text += '\n';
  }
  return text;
}

}  // namespace trsc::format
