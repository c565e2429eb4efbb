#pragma once

#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "driver/session.h"
#include "readers/name_index.h"
#include "tools/lsp/kept_warnings.h"
#include "tools/lsp/text.h"

namespace trsc::lsp {

using readers::Entity;
using readers::EntityId;
using readers::Mention;

/// One file and its imports, read and checked as `trsc check` would, but not lowered.
class Analysis {
 public:
  /// It copies what it needs of the buffers.
  Analysis(const driver::Settings& settings, const std::string& path, Buffers buffers);

  /// The main file is number 0, even if it can't be read.
  static constexpr std::uint32_t main_file = 0;

  const std::string& path() const { return file(main_file).path; }
  const SourceFile& file(std::uint32_t number) const { return sources_.file(number); }
  std::size_t file_count() const { return real_paths_.size(); }
  /// Empty for a built-in file.
  const std::string& real_path(std::uint32_t file) const { return real_paths_[file]; }
  std::optional<std::uint32_t> file_at(const std::string& real_path) const;
  const Locator& locator(std::uint32_t file) const;
  Json range(Place place) const { return locator(place.file).range(place); }
  std::string_view text(Place place) const;
  /// Whether it is in one of the user's files.
  bool is_editable(Place place) const {
    return place.file < file_count() && !real_path(place.file).empty();
  }
  const readers::Format& format() const { return *format_; }

  const std::vector<Diagnostic>& diagnostics() const { return diagnostics_; }
  bool has_errors() const;
  void keep_warnings(KeptWarnings& kept) { kept.update(file(main_file).text, diagnostics_); }

  /// Its mentions are in the order of their places, one for each.
  const readers::NameIndex& index() const { return index_; }
  const Entity& entity(const Mention& mention) const { return index_.entities[mention.entity]; }
  /// The one that holds the offset or ends there, or null.
  const Mention* mention_at(std::uint32_t file, std::uint32_t offset) const;
  std::vector<Mention> mentions_of(EntityId entity) const;

  /// The rules as read, if they have no error. An ARM program has none.
  const std::optional<rules::Specification>& specification() const { return specification_; }
  const std::optional<arm::Program>& arm_program() const { return arm_program_; }
  /// For the later stages, in a process of their own.
  driver::Session& session() { return session_; }

 private:
  void read();

  driver::Session session_;
  const Sources& sources_;
  readers::NameIndex index_;
  const readers::Format* format_ = nullptr;
  std::optional<rules::Specification> specification_;
  std::optional<arm::Program> arm_program_;
  std::vector<Diagnostic> diagnostics_;
  std::vector<std::string> real_paths_;
  mutable std::deque<std::optional<Locator>> locators_;
};

/// Those of all reports that the session has not yet handed out.
std::vector<Diagnostic> take_diagnostics(driver::Session& session);

}  // namespace trsc::lsp
