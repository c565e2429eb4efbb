#include "rules/citation.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace trsc::rules {
namespace {

constexpr std::size_t longest_text = 100;

/// The first line, with single spaces.
std::string excerpt(std::string_view source) {
  std::string text;
  for (const char c : source) {
    if (c == '\n') break;
    const bool starts_character = (static_cast<unsigned char>(c) & 0xC0) != 0x80;
    if (text.size() >= longest_text && starts_character) return text + "...";
    const bool is_space = static_cast<unsigned char>(c) <= ' ';
    if (!is_space || !text.ends_with(' ')) text += is_space ? ' ' : c;
  }
  if (text.ends_with(' ')) text.pop_back();
  return text;
}

}  // namespace

std::vector<Citation> cite_rules(const Specification& specification, const Sources& sources) {
  std::set<std::pair<std::uint32_t, std::uint32_t>> starts;
  for (const Rule& rule : specification.rules) starts.emplace(rule.place.file, rule.place.offset);
  std::vector<Citation> citations;
  for (const Rule& rule : specification.rules) {
    Citation& citation = citations.emplace_back();
    citation.is_built_in = rule.place.file == Place::no_file;
    if (citation.is_built_in) continue;
    const SourceFile& file = sources.file(rule.place.file);
    citation.is_built_in = !file.on_disk && file.path.starts_with('<');
    const auto line = std::ranges::upper_bound(file.line_starts, rule.place.offset);
    citation.place = fmt::format("{}:{}", file.path, line - file.line_starts.begin());
    const auto next = starts.upper_bound({rule.place.file, rule.place.offset});
    const bool has_next = next != starts.end() && next->first == rule.place.file;
    const std::string_view text = file.text;
    citation.text =
        excerpt(text.substr(0, has_next ? next->second : text.size()).substr(rule.place.offset));
    if (!rule.label.empty() && citation.text.find('[' + rule.label + ']') == std::string::npos) {
      citation.text = fmt::format("[{}] {}", rule.label, citation.text);
    }
  }
  return citations;
}

}  // namespace trsc::rules
