#include "tools/lsp/text.h"

#include <algorithm>

#include "support/utf8.h"

namespace trsc::lsp {
namespace {

constexpr std::size_t locator_block = 256;

/// Those of the character that starts with this byte.
std::uint32_t units_of(char byte) {
  if (utf8::is_continuation(byte)) return 0;
  return static_cast<unsigned char>(byte) >= 0xF0 ? 2 : 1;
}

std::uint32_t units_of(std::string_view text) {
  std::uint32_t units = 0;
  for (const char byte : text) units += units_of(byte);
  return units;
}

bool ends_line(char c) { return c == '\n' || c == '\r'; }

std::size_t offset_in_line(std::string_view text, std::size_t at, std::uint32_t column) {
  for (std::uint64_t units = 0; at < text.size() && !ends_line(text[at]); ++at) {
    units += units_of(text[at]);
    if (units > column) break;
  }
  return at;
}

std::size_t offset_in_buffer(std::string_view text, Point point) {
  std::size_t at = 0;
  for (std::uint32_t line = 0; line < point.line && at < text.size(); ++at) {
    if (text[at] == '\n' || (text[at] == '\r' && !text.substr(at).starts_with("\r\n"))) ++line;
  }
  return offset_in_line(text, at, point.column);
}

}  // namespace

void apply_change(std::string& text, const Json& change) {
  const std::string& added = string_at(change, "text");
  const auto range = change.find("range");
  if (range == change.end() || range->is_null()) {
    text = added;
    return;
  }
  const std::size_t start = offset_in_buffer(text, point_of(range->at("start")));
  const std::size_t end = offset_in_buffer(text, point_of(range->at("end")));
  if (end < start) throw RequestError("a range ends before it starts", ErrorCode::InvalidParams);
  text.replace(start, end - start, added);
}

std::string for_reader(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  std::string plain;
  if (text.starts_with(byte_order_mark)) {
    plain = " ";
    text.remove_prefix(byte_order_mark.size());
  }
  for (std::size_t end = 0; (end = text.find('\r')) != std::string_view::npos;
       text.remove_prefix(end + 1)) {
    plain += text.substr(0, end);
    if (!text.substr(end).starts_with("\r\n")) plain += '\n';
  }
  return plain += text;
}

std::string with_line_ends_of(std::string_view text, std::string_view lines) {
  const char* const line_end = text.find("\r\n") == std::string_view::npos ? "\n" : "\r\n";
  std::string result;
  for (const char c : lines) c == '\n' ? result += line_end : result += c;
  return result;
}

Locator::Locator(const SourceFile& file) : file_(file), units_{0} {
  for (std::size_t at = 0; at < file.text.size(); at += locator_block)
    units_.push_back(units_.back() +
                     units_of(std::string_view(file.text).substr(at, locator_block)));
}

std::uint32_t Locator::units_before(std::uint32_t offset) const {
  const std::size_t block = offset / locator_block;
  return units_[block] +
         units_of(
             std::string_view(file_.text).substr(block * locator_block, offset % locator_block));
}

std::uint32_t Locator::offset(Point point) const {
  const std::size_t start =
      point.line < file_.line_starts.size() ? file_.line_starts[point.line] : file_.text.size();
  return static_cast<std::uint32_t>(offset_in_line(file_.text, start, point.column));
}

Point Locator::point(std::uint32_t offset) const {
  offset = std::min(offset, static_cast<std::uint32_t>(file_.text.size()));
  const auto line = std::ranges::upper_bound(file_.line_starts, offset) - 1;
  return {static_cast<std::uint32_t>(line - file_.line_starts.begin()),
          units_before(offset) - units_before(*line)};
}

Json Locator::range(Place place) const {
  return {{"start", json_of(point(place.offset))},
          {"end", json_of(point(place.offset + place.size))}};
}

std::string cut(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && utf8::is_continuation(text[most])) --most;
  return std::string(text.substr(0, most)) + "...";
}

}  // namespace trsc::lsp
