#include "tools/lsp/workspace.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <set>

#include "readers/formats.h"
#include "tools/lsp/uri.h"

namespace trsc::lsp {
namespace {

void forget(Document& document) {
  document.analysis.reset();
  document.is_published = false;
}

/// A new buffer has no extension to go by. The editor calls WST files `trs` too.
std::string format_for(const std::string& path, const Json& item) {
  const auto language = item.find("languageId");
  if (std::filesystem::path(path).has_extension() || language == item.end() ||
      !language->is_string())
    return {};
  const auto& name = language->get_ref<const std::string&>();
  const readers::Format* const format = readers::find_format(name);
  return format != nullptr && !format->is_own ? name : "";
}

void note_version(Document& document, const Json& identifier) {
  const auto version = identifier.find("version");
  if (version != identifier.end() && version->is_number_integer())
    document.version = version->get<std::int64_t>();
}

}  // namespace

void Workspace::open(const Json& item) {
  Document opened{string_at(item, "uri")};
  opened.path = path_of_uri(opened.uri);
  opened.real_path = real_path(opened.path);
  opened.format = format_for(opened.path, item);
  opened.text = string_at(item, "text");
  opened.plain = for_reader(opened.text);
  note_version(opened, item);
  // It may be an import that was missing, or differ from the file.
  for (auto& [uri, each] : documents_) {
    if (each.analysis && (each.analysis->has_errors() || each.analysis->file_at(opened.real_path)))
      forget(each);
  }
  documents_[opened.uri] = opened;
}

void Workspace::change(const Json& identifier, const Json& changes) {
  Document& changed = document(string_at(identifier, "uri"));
  if (!changes.is_array())
    throw RequestError("'contentChanges' must be an array", ErrorCode::InvalidParams);
  std::string text = changed.text;
  for (const Json& each : changes) apply_change(text, each);
  changed.plain = for_reader(text);
  changed.text = std::move(text);
  note_version(changed, identifier);
  forget(changed);
  for (auto& [uri, each] : documents_) {
    if (each.analysis && each.analysis->file_at(changed.real_path)) forget(each);
  }
}

void Workspace::close(const std::string& uri) {
  const std::string path = document(uri).real_path;
  documents_.erase(uri);
  for (auto& [other, each] : documents_) {
    if (each.analysis && each.analysis->file_at(path)) forget(each);
  }
}

void Workspace::forget_analyses() {
  for (auto& [uri, each] : documents_) forget(each);
}

Document& Workspace::document(const std::string& uri) {
  const auto found = documents_.find(uri);
  if (found == documents_.end())
    throw RequestError(fmt::format("'{}' is not open", cut(uri, 200)), ErrorCode::InvalidParams);
  return found->second;
}

const Document* Workspace::open_at(const std::string& real_path) const {
  for (const auto& [uri, each] : documents_) {
    if (each.real_path == real_path) return &each;
  }
  return nullptr;
}

const std::shared_ptr<Analysis>& Workspace::analysis(Document& document) {
  if (document.analysis) return document.analysis;
  document.analysis = analyse(document.path, {{document.real_path, document.plain}});
  document.analysis->keep_warnings(document.warnings);
  return document.analysis;
}

std::shared_ptr<Analysis> Workspace::analyse(const std::string& path, const Buffers& edited) const {
  Buffers buffers = edited;
  driver::Settings settings = settings_;
  for (const auto& [uri, each] : documents_) {
    buffers.try_emplace(each.real_path, each.plain);
    if (each.path == path && settings.format.empty()) settings.format = each.format;
  }
  return std::make_shared<Analysis>(settings, path, std::move(buffers));
}

std::string Workspace::uri(const std::string& real_path) const {
  const Document* const open = open_at(real_path);
  return open != nullptr ? open->uri : uri_of_path(real_path);
}

Json Workspace::location(const Analysis& analysis, Place place) const {
  return {{"uri", uri(analysis.real_path(place.file))}, {"range", analysis.range(place)}};
}

std::vector<std::string> Workspace::neighbours(const Analysis& analysis) const {
  namespace fs = std::filesystem;
  // A file in the home folder must not start a walk over all that a user has.
  constexpr std::size_t most_entries = 50'000;
  const auto& extensions = analysis.format().importers;
  if (extensions.empty()) return {};
  std::set<std::string> found;
  const auto may_import = [&](const fs::path& path) {
    return std::ranges::count(extensions, path.extension().string()) > 0;
  };
  for (const auto& [uri, each] : documents_) {
    if (may_import(each.path)) found.insert(each.real_path);
  }
  std::deque<fs::path> pending(folders_.begin(), folders_.end());
  pending.push_front(fs::path(analysis.path()).parent_path());
  std::set<std::string> walked;
  for (std::size_t entries = 0; !pending.empty() && entries < most_entries; pending.pop_front()) {
    if (!walked.insert(real_path(pending.front())).second) continue;
    std::error_code error, ignored;
    for (fs::directory_iterator entry(pending.front(), error), end; !error && entry != end;
         entry.increment(error), ++entries) {
      if (entry->path().filename().string().starts_with('.')) continue;
      if (entry->is_directory(ignored) && !entry->is_symlink(ignored))
        pending.push_back(entry->path());
      if (may_import(entry->path()) && entry->is_regular_file(ignored))
        found.insert(real_path(entry->path()));
    }
  }
  return {found.begin(), found.end()};
}

std::string Workspace::text_of(const std::string& real_path) const {
  if (const Document* open = open_at(real_path)) return open->plain;
  Sources sources;
  std::string why;
  const auto file = sources.load(real_path, why);
  return file ? sources.file(*file).text : "";
}

}  // namespace trsc::lsp
