#include "tools/format/file_layout.h"

#include <algorithm>
#include <optional>

#include "tools/format/item_layout.h"

namespace trsc::format {
namespace {

/// Whether it is the line `% fmt: off`, or `% fmt: on`.
bool is_switch(const Comment& comment, std::string_view words) {
  const std::size_t start = std::min(comment.text.find_first_not_of("% "), comment.text.size());
  return comment.starts_line && comment.text.substr(start) == words;
}

class FileLayout {
 public:
  FileLayout(std::string_view source, const Tokens& tokens, const std::vector<Item>& items)
      : source_(source), tokens_(tokens), items_(items), page_(tokens), layout_(tokens, page_) {}

  std::string run() && {
    std::size_t section_indent = 0;
    for (std::size_t i = 0; i < items_.size(); ++i) {
      const Item& item = items_[i];
      const std::size_t indent = starts_with_keyword(item) ? 0 : section_indent;
      if (item.kind == Item::Kind::Section) section_indent = indent_step;
      const Token& first = tokens_[item.span.begin];
      write_comments(first, indent);
      last_indent_ = indent;
      if (i >= labels_end_) align_labels(i, indent);
      if (verbatim_start_) continue;
      if (joins_keyword(i)) {
        page_.put(item.span, indent);
        continue;
      }
      if (first.follows_blank_line) page_.blank_line();
      page_.begin_item(item.span.begin, indent);
      layout_.write(item, label_column_ > 0 ? label_column_ - label_width(item) : 0);
    }
    write_comments(tokens_.back(), 0);
    if (verbatim_start_) page_.verbatim(source_.substr(*verbatim_start_));
    return page_.text();
  }

 private:
  static bool starts_with_keyword(const Item& item) {
    return item.kind == Item::Kind::Header || item.kind == Item::Kind::Section ||
           item.kind == Item::Kind::Sorts;
  }

  /// As in `eval main(10)`: a section's only item.
  bool joins_keyword(std::size_t i) const {
    const Item& item = items_[i];
    return (item.kind == Item::Kind::Eval || item.kind == Item::Kind::Subsorts) &&
           items_[i - 1].kind == Item::Kind::Section &&
           (i + 1 == items_.size() || starts_with_keyword(items_[i + 1])) &&
           page_.fits(item.span, 0);
  }

  std::size_t offset_of(const Comment& comment) const {
    return static_cast<std::size_t>(comment.text.data() - source_.data());
  }

  /// A comment is indented as the item after it, unless it touches only the one before it.
  void write_comments(const Token& next, std::size_t indent) {
    const std::vector<Comment>& comments = next.comments;
    auto apart = std::ranges::find(comments, true, &Comment::follows_blank_line);
    if (apart == comments.end() && !next.follows_blank_line && next.kind != Token::Kind::End)
      apart = comments.begin();
    for (auto each = comments.begin(); each != comments.end(); ++each) {
      if (verbatim_start_) {
        if (!is_switch(*each, "fmt: on")) continue;
        const std::size_t end = source_.rfind('\n', offset_of(*each)) + 1;
        page_.verbatim(source_.substr(*verbatim_start_, end - *verbatim_start_));
        verbatim_start_.reset();
      } else if (each->follows_blank_line) {
        page_.blank_line();
      }
      page_.comment(*each, each < apart ? last_indent_ : indent);
      if (is_switch(*each, "fmt: off"))
        verbatim_start_ = std::min(source_.find('\n', offset_of(*each)), source_.size() - 1) + 1;
    }
  }

  std::size_t label_width(const Item& item) const {
    return page_.width({item.span.begin, tokens_[item.span.begin].partner + std::size_t{1}});
  }

  /// Labelled rules that follow each other start in one column, if each then fits on its line.
  void align_labels(std::size_t first, std::size_t indent) {
    std::size_t longest_rule = 0;
    label_column_ = 0;
    for (labels_end_ = first; labels_end_ < items_.size(); ++labels_end_) {
      const Item& item = items_[labels_end_];
      const Token& start = tokens_[item.span.begin];
      const bool is_apart = start.follows_blank_line ||
                            std::ranges::any_of(start.comments, &Comment::follows_blank_line);
      if (item.kind != Item::Kind::LabelledRule || (labels_end_ > first && is_apart)) break;
      label_column_ = std::max(label_column_, label_width(item));
      longest_rule = std::max(longest_rule, page_.width(item.span) - label_width(item));
    }
    if (indent + label_column_ + longest_rule > page_width) label_column_ = 0;
  }

  std::string_view source_;
  const Tokens& tokens_;
  const std::vector<Item>& items_;
  Page page_;
  ItemLayout layout_;
  std::size_t last_indent_ = 0;
  std::size_t labels_end_ = 0;                 ///< The first item that `label_column_` is not for.
  std::size_t label_column_ = 0;               ///< The width that labels are padded to, or 0.
  std::optional<std::size_t> verbatim_start_;  ///< In the source, after `% fmt: off`.
};

}  // namespace

std::string lay_out(std::string_view source, const Tokens& tokens, const std::vector<Item>& items) {
  return FileLayout(source, tokens, items).run();
}

}  // namespace trsc::format
