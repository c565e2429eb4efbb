#include "tools/lsp/problems.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "rules/names.h"

namespace trsc::lsp {
namespace {

using Level = Diagnostic::Level;

constexpr std::size_t most_problems = 1000;
constexpr std::size_t longest_message = 4000;

/// The place in the main file that leads to another one, or else its start.
Place import_of(const Analysis& analysis, std::uint32_t file) {
  const auto& imports = analysis.index().imports;
  std::set<std::uint32_t> seen{file};
  for (std::deque<std::uint32_t> pending{file}; !pending.empty(); pending.pop_front()) {
    for (const auto& [place, imported] : imports) {
      if (imported != pending.front()) continue;
      if (place.file == Analysis::main_file) return place;
      if (seen.insert(place.file).second) pending.push_back(place.file);
    }
  }
  return {Analysis::main_file, 0};
}

/// `with_notes` starts with an error or a warning, and may go on past its notes.
Json problem_of(const Workspace& workspace, const Analysis& analysis,
                std::span<const Diagnostic> with_notes) {
  const Diagnostic& head = with_notes[0];
  std::string message = cut(head.message, longest_message);
  Json related = Json::array();
  const auto relate = [&](const Diagnostic& each) {
    if (!analysis.is_editable(each.place)) return;
    related.push_back({{"location", workspace.location(analysis, each.place)},
                       {"message", cut(each.message, longest_message)}});
  };
  Place place = head.place;
  if (place.file != Analysis::main_file) {
    relate(head);
    if (place.file < analysis.file_count()) {
      const std::string name = std::filesystem::path(analysis.file(place.file).path).filename();
      message = fmt::format("{}:{}: {}", name,
                            analysis.locator(place.file).point(place.offset).line + 1, message);
    }
    place = import_of(analysis, place.file);
  }
  for (const Diagnostic& note : with_notes.subspan(1)) {
    if (note.level != Level::Note) break;
    if (note.place.file == Place::no_file) message += '\n' + cut(note.message, longest_message);
    relate(note);
  }
  Json problem = {{"range", analysis.range(place)},
                  {"severity", head.level == Level::Error ? 1 : 2},
                  {"source", "trsc"},
                  {"message", message}};
  if (!related.empty()) problem["relatedInformation"] = std::move(related);
  return problem;
}

/// In the header, or else above the first paragraph that is more than comments.
std::uint32_t place_for_import(const SourceFile& file) {
  std::uint32_t paragraph = 0;
  for (std::size_t i = 0; i < file.line_starts.size(); ++i) {
    const std::uint32_t start = file.line_starts[i];
    const bool is_last = i + 1 == file.line_starts.size();
    std::string_view line = std::string_view(file.text).substr(start);
    line.remove_prefix(std::min(line.find_first_not_of(" \t"), line.size()));
    if (line.starts_with('\n')) paragraph = file.line_starts[i + 1];
    if (line.starts_with('\n') || line.starts_with('%')) continue;
    if (line.starts_with("module ") && !is_last) return file.line_starts[i + 1];
    return line.starts_with("imports ") ? start : paragraph;
  }
  return paragraph;
}

struct Edit {
  std::string title;
  Place place;
  std::string text;
};

/// Nothing if the text is not as the fix expects it.
std::optional<Edit> edit_for(const Fix& fix, const Document& document) {
  const Analysis& analysis = *document.analysis;
  if (fix.place.file != Analysis::main_file) return std::nullopt;
  if (fix.form == Fix::Form::Import) {
    if (!analysis.format().is_own) return std::nullopt;
    return Edit{fmt::format("Add 'imports {}'", fix.text),
                {fix.place.file, place_for_import(analysis.file(fix.place.file))},
                with_line_ends_of(document.text, "imports " + fix.text + '\n')};
  }
  std::string written = fix.written, text = fix.text;
  const std::string_view rest = analysis.text({fix.place.file, fix.place.offset, UINT32_MAX});
  if (fix.form == Fix::Form::Name && analysis.format().has_bars) {
    if (rest.starts_with('|')) written = rules::between_bars(written);
    if (rest.starts_with('|') || !rules::is_plain_name(text)) text = rules::between_bars(text);
  }
  if (!rest.starts_with(written)) return std::nullopt;
  return Edit{written.empty() ? fmt::format("Insert '{}'", text)
                              : fmt::format("Change '{}' to '{}'", written, text),
              {fix.place.file, fix.place.offset, static_cast<std::uint32_t>(written.size())},
              text};
}

}  // namespace

Json problems_of(const Workspace& workspace, const Analysis& analysis,
                 std::span<const Diagnostic> diagnostics) {
  Json problems = Json::array();
  std::set<std::uint32_t> faulty_imports;
  for (std::size_t i = 0; i < diagnostics.size() && problems.size() < most_problems; ++i) {
    const Diagnostic& each = diagnostics[i];
    const bool is_here =
        each.place.file == Analysis::main_file || each.place.file == Place::no_file;
    if (each.level == Level::Note) continue;
    if (is_here || (each.level == Level::Error && faulty_imports.insert(each.place.file).second))
      problems.push_back(problem_of(workspace, analysis, diagnostics.subspan(i)));
  }
  return problems;
}

Json fixes_between(const Workspace& workspace, const Document& document, Point start, Point end) {
  const Analysis& analysis = *document.analysis;
  const Locator& locator = analysis.locator(Analysis::main_file);
  const std::uint32_t from = locator.offset({start.line, 0});
  const std::uint32_t to = locator.offset({end.line, UINT32_MAX});
  const std::span diagnostics(analysis.diagnostics());
  Json actions = Json::array();
  std::set<std::pair<std::uint32_t, std::string>> offered;
  for (std::size_t i = 0; i < diagnostics.size() && actions.size() < most_problems; ++i) {
    const Place place = diagnostics[i].place;
    if (place.file != Analysis::main_file || place.offset > to || place.offset + place.size < from)
      continue;
    for (const Fix& fix : diagnostics[i].fixes) {
      const auto edit = edit_for(fix, document);
      if (!edit || !offered.emplace(edit->place.offset, edit->text).second) continue;
      Json action = {{"title", edit->title},
                     {"kind", "quickfix"},
                     {"isPreferred", diagnostics[i].fixes.size() == 1}};
      action["diagnostics"].push_back(problem_of(workspace, analysis, diagnostics.subspan(i)));
      action["edit"]["changes"][document.uri].push_back(
          {{"range", analysis.range(edit->place)}, {"newText", edit->text}});
      actions.push_back(std::move(action));
    }
  }
  return actions;
}

}  // namespace trsc::lsp
