#include "rules/citation.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

namespace trsc::rules {
namespace {

constexpr std::size_t longest_text = 100;

using Places = std::set<std::pair<std::uint32_t, std::uint32_t>>;

/// Readers make rules too: for their libraries, from declarations, and for functions of their own.
std::vector<bool> find_built_in(const Specification& specification, const Sources& sources) {
  const Signature& signature = specification.signature;
  Places declarations;
  for (const Symbol& symbol : signature.symbols) {
    if (!symbol.profiles.empty()) declarations.emplace(symbol.place.file, symbol.place.offset);
  }
  const auto is_built_in = [&](const Rule& rule) {
    if (rule.place.file == Place::no_file) return true;
    const SourceFile& file = sources.file(rule.place.file);
    const Symbol& head = signature.symbols[specification.terms.value(rule.left)];
    const bool is_readers = head.origin.maker == Origin::Maker::Reader;
    return (!file.on_disk && file.path.starts_with('<')) || is_readers ||
           declarations.contains({rule.place.file, rule.place.offset});
  };
  std::vector<bool> found;
  for (const Rule& rule : specification.rules) found.push_back(is_built_in(rule));
  return found;
}

}  // namespace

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

std::vector<Citation> cite_rules(const Specification& specification, const Sources& sources) {
  const std::vector<bool> is_built_in = find_built_in(specification, sources);
  Places starts;
  for (std::size_t i = 0; i < is_built_in.size(); ++i) {
    const Place place = specification.rules[i].place;
    if (!is_built_in[i]) starts.emplace(place.file, place.offset);
  }
  std::vector<Citation> citations;
  for (const Rule& rule : specification.rules) {
    Citation& citation = citations.emplace_back();
    citation.is_built_in = is_built_in[citations.size() - 1];
    if (citation.is_built_in) continue;
    const SourceFile& file = sources.file(rule.place.file);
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
