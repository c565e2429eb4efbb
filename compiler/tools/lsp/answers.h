#pragma once

#include <map>
#include <memory>
#include <optional>

#include "tools/lsp/background.h"
#include "tools/lsp/settings.h"
#include "tools/lsp/workspace.h"

namespace trsc::lsp {

/// What comes of the documents after reading: the diagnostics of lowering, and the answers of eval
/// terms. One document at a time is evaluated in the background.
class Answers {
 public:
  Answers(const Settings& settings, Workspace& workspace)
      : settings_(settings), workspace_(workspace) {}

  /// Drops what is known, or under way, for analyses that have been replaced.
  void forget_stale();
  bool can_start() const;
  void start();
  /// -1 if nothing is under way.
  int descriptor() const { return job_ ? job_->descriptor() : -1; }
  /// Call it when that can be read. Gives a document that has new diagnostics, or null.
  Document* receive();

  // For a document with an analysis.
  bool are_ready(const Document& document) const;
  Json late_problems(const Document& document) const;
  Json inlay_hints(const Document& document, Point start, Point end) const;
  Json code_lenses(const Document& document) const;

 private:
  struct Results {
    std::weak_ptr<Analysis> analysis;
    Json problems = Json::array();
    std::vector<Json> answers = {};
    bool is_complete = false;
  };

  bool is_evaluated(const Document& document) const;
  const Results& results_of(const Document& document) const;
  Document* next() const;

  const Settings& settings_;
  Workspace& workspace_;
  std::map<std::string, Results> results_;  ///< By URI.
  std::optional<Background> job_;
  std::string job_uri_;
};

}  // namespace trsc::lsp
