#include "support/diagnostics.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <numeric>

#include "support/utf8.h"

namespace trsc {
namespace {

constexpr std::size_t max_shown = 100;  ///< Of errors, and again of warnings.
constexpr std::size_t bytes_around_caret = 80;
constexpr std::size_t max_message_bytes = 4000;

std::size_t character_start(std::string_view text, std::size_t at) {
  while (at > 0 && at < text.size() && utf8::is_continuation(text[at])) --at;
  return at;
}

/// Control characters must not reach the terminal.
std::string printable(std::string_view text) {
  std::string result(text);
  std::ranges::replace_if(
      result, [](unsigned char c) { return (c < ' ' && c != '\t' && c != '\n') || c == 0x7F; },
      '?');
  return result;
}

std::string line_with_caret(const Sources& sources, Place place) {
  const SourceFile& file = sources.file(place.file);
  const std::string_view text = file.text;
  const std::size_t at = std::min<std::size_t>(place.offset, text.size());
  const std::size_t start = *(std::ranges::upper_bound(file.line_starts, at) - 1);
  const std::size_t end = std::min(text.find('\n', at), text.size());
  std::size_t from = start;
  std::size_t to = end;
  if (end - start > 2 * bytes_around_caret) {
    from = character_start(text, at - std::min(at - start, bytes_around_caret));
    to = character_start(text, std::min(end, at + bytes_around_caret));
  }
  const std::string before = (from > start ? "..." : "") + printable(text.substr(from, at - from));
  std::string indent;
  for (const char byte : before) {
    if (!utf8::is_continuation(byte)) indent += byte == '\t' ? '\t' : ' ';
  }
  return fmt::format("  {}{}{}\n  {}^\n", before, printable(text.substr(at, to - at)),
                     to < end ? "..." : "", indent);
}

std::string render_one(const Diagnostic& diagnostic, const Sources& sources) {
  constexpr std::array levels{"error", "warning", "note"};
  const char* level = levels[static_cast<std::size_t>(diagnostic.level)];
  std::string message = printable(diagnostic.message);
  if (message.size() > max_message_bytes) {
    message.resize(character_start(message, max_message_bytes));
    message += "...";
  }
  if (diagnostic.place.file == Place::no_file) return fmt::format("trsc: {}: {}\n", level, message);
  const Position at = sources.position(diagnostic.place);
  return fmt::format("{}:{}:{}: {}: {}\n{}", at.path, at.line, at.column, level, message,
                     line_with_caret(sources, diagnostic.place));
}

bool same_letter(unsigned char a, unsigned char b) { return std::tolower(a) == std::tolower(b); }

/// Edits that turn one name into the other, ignoring case. A swap of neighbours is one edit.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> older(b.size() + 1);
  std::vector<std::size_t> old(b.size() + 1);
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (std::size_t i = 1; i <= a.size(); ++i) {
    older.swap(old);
    old.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      const std::size_t replace = old[j - 1] + (same_letter(a[i - 1], b[j - 1]) ? 0 : 1);
      row[j] = std::min({replace, old[j] + 1, row[j - 1] + 1});
      if (i > 1 && j > 1 && same_letter(a[i - 1], b[j - 2]) && same_letter(a[i - 2], b[j - 1])) {
        row[j] = std::min(row[j], older[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

void Diagnostics::error(Place place, std::string message, Advice advice) {
  add({Diagnostic::Level::Error, place, std::move(message) + advice.text, std::move(advice.fixes)});
}

void Diagnostics::warning(Place place, std::string message, Advice advice) {
  add({Diagnostic::Level::Warning, place, std::move(message) + advice.text,
       std::move(advice.fixes)});
}

void Diagnostics::note(Place place, std::string message) {
  add({Diagnostic::Level::Note, place, std::move(message)});
}

void Diagnostics::add(Diagnostic diagnostic) {
  if (diagnostic.level == Diagnostic::Level::Error) ++errors_;
  all_.push_back(std::move(diagnostic));
}

std::string Diagnostics::render(const Sources& sources) const {
  // Stages report in their own order; users read a file from the top.
  std::vector<std::size_t> heads;
  for (std::size_t i = 0; i < all_.size(); ++i) {
    if (i == 0 || all_[i].level != Diagnostic::Level::Note) heads.push_back(i);
  }
  std::ranges::stable_sort(heads, {}, [&](std::size_t i) {
    return std::pair(all_[i].place.file, all_[i].place.offset);
  });
  std::string text;
  std::size_t errors = 0;
  std::size_t warnings = 0;
  for (std::size_t i : heads) {
    if (++(all_[i].level == Diagnostic::Level::Error ? errors : warnings) > max_shown) continue;
    do {
      text += render_one(all_[i], sources);
    } while (++i < all_.size() && all_[i].level == Diagnostic::Level::Note);
  }
  if (errors > max_shown) text += fmt::format("trsc: {} more errors\n", errors - max_shown);
  if (warnings > max_shown) text += fmt::format("trsc: {} more warnings\n", warnings - max_shown);
  return text;
}

std::optional<std::string> nearest_name(std::string_view name,
                                        const std::vector<std::string>& candidates) {
  constexpr std::size_t longest_compared = 100;
  if (name.size() > longest_compared) return std::nullopt;
  std::size_t bound = std::min<std::size_t>(3, (name.size() + 1) / 3) + 1;
  std::optional<std::string> nearest;
  for (const std::string& candidate : candidates) {
    const bool too_far =
        candidate.size() >= name.size() + bound || name.size() >= candidate.size() + bound;
    if (too_far || candidate == name) continue;
    if (const std::size_t distance = edit_distance(name, candidate); distance < bound) {
      bound = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

Advice did_you_mean(Place place, std::string_view name,
                    const std::vector<std::string>& candidates) {
  const auto nearest = nearest_name(name, candidates);
  if (!nearest) return {};
  return {fmt::format("; did you mean '{}'?", *nearest),
          {Fix::respell(place, std::string(name), *nearest)}};
}

}  // namespace trsc
