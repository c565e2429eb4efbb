#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "tools/lsp/analysis.h"

namespace trsc::lsp {

/// A file that is open in the editor.
struct Document {
  std::string uri, path, real_path;
  std::string format;  ///< Empty if its name and text decide.
  std::int64_t version = 0;
  std::string text;   ///< As the editor has it.
  std::string plain;  ///< As for_reader gives it.
  /// Null if it, or a file that it reads, has changed since.
  std::shared_ptr<Analysis> analysis;
  bool is_published = false;  ///< The client has the diagnostics of that analysis.
  KeptWarnings warnings;
};

/// The open documents, and the folders in which others may import them.
class Workspace {
 public:
  explicit Workspace(driver::Settings settings) : settings_(std::move(settings)) {}

  void add_folder(const std::string& path) { folders_.push_back(path); }
  void open(const Json& item);
  void change(const Json& identifier, const Json& changes);
  void close(const std::string& uri);
  /// For when any file may have changed on disk.
  void forget_analyses();

  /// Throws if it is not open.
  Document& document(const std::string& uri);
  std::map<std::string, Document>& documents() { return documents_; }
  const std::shared_ptr<Analysis>& analysis(Document& document);
  /// Of any file, with `edited` in the place of some files' texts.
  std::shared_ptr<Analysis> analyse(const std::string& path, const Buffers& edited = {}) const;

  /// The editor's own spelling, if the file is open.
  std::string uri(const std::string& real_path) const;
  Json location(const Analysis& analysis, Place place) const;

  /// The real paths of the files that may import a file such as the main one: the open ones, and
  /// those in and below its folder and the workspace's.
  std::vector<std::string> neighbours(const Analysis& analysis) const;
  /// As it is in the editor, or else on disk. Empty if it can't be read.
  std::string text_of(const std::string& real_path) const;
  const std::vector<std::string>& include_folders() const { return settings_.include_folders; }

 private:
  const Document* open_at(const std::string& real_path) const;

  driver::Settings settings_;
  std::vector<std::string> folders_;
  std::map<std::string, Document> documents_;  ///< By URI.
};

}  // namespace trsc::lsp
