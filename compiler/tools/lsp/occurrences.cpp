#include "tools/lsp/occurrences.h"

#include <algorithm>
#include <cctype>
#include <deque>
#include <filesystem>
#include <set>

namespace trsc::lsp {
namespace {

/// A REC file imports `nat.rec` as `Nat`.
std::string in_lower_case(std::string text) {
  for (char& c : text) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  return text;
}

class OccurrenceSearch {
 public:
  OccurrenceSearch(const Workspace& workspace, const std::shared_ptr<Analysis>& start)
      : workspace_(workspace), start_(start) {
    found_.readers = {start};
  }

  Occurrences run(EntityId entity) && {
    add(*start_, {entity});
    name_ = in_lower_case(start_->index().entities[entity].name);
    // A variable of a .trs file stays in it.
    const bool is_local = start_->index().entities[entity].kind == Entity::Kind::Variable &&
                          start_->format().has_bars;
    if (is_local) return std::move(found_);
    for (const std::string& path : workspace_.neighbours(*start_)) {
      if (path != start_->real_path(Analysis::main_file))
        unread_[path] = in_lower_case(workspace_.text_of(path));
    }
    for (std::size_t known = 0; known != progress();) {
      known = progress();
      analyse_likely_importers();
      take_readers();
      for (const auto& reader : found_.readers) add(*reader, entities_in(*reader));
    }
    return std::move(found_);
  }

 private:
  std::size_t progress() const { return found_.places.size() + found_.readers.size(); }

  void add(const Analysis& analysis, const std::set<EntityId>& entities) {
    for (const Mention& each : analysis.index().mentions) {
      if (!entities.contains(each.entity)) continue;
      found_.is_built_in |= !analysis.is_editable(each.place);
      if (!analysis.is_editable(each.place)) continue;
      const std::string& path = analysis.real_path(each.place.file);
      found_.places.try_emplace({path, each.place.offset}, Occurrences::One{&analysis, each});
      files_.insert(path);
    }
  }

  std::set<EntityId> entities_in(const Analysis& analysis) const {
    std::set<EntityId> entities;
    for (const auto& [where, one] : found_.places) {
      const auto file = analysis.file_at(where.first);
      const Mention* const there =
          file && one.mention.place.size > 0 ? analysis.mention_at(*file, where.second) : nullptr;
      if (there != nullptr && there->place.offset == where.second) entities.insert(there->entity);
    }
    return entities;
  }

  /// Only a text that holds a file's name can import it. Those that hold the entity's come first.
  void analyse_likely_importers() {
    std::set<std::string> paths = files_;
    for (const auto& reader : found_.readers) paths.insert(reader->path());
    std::deque<std::string> likely;
    for (const std::string& path : paths) {
      const std::string stem = in_lower_case(std::filesystem::path(path).stem());
      if (!has_time() || !stems_.insert(stem).second) continue;
      std::erase_if(unread_, [&](const auto& entry) {
        if (entry.second.find(stem) == std::string::npos) return false;
        likely.insert(entry.second.find(name_) == std::string::npos ? likely.end() : likely.begin(),
                      entry.first);
        return true;
      });
    }
    for (const std::string& path : likely) {
      if (has_time()) others_.push_back(workspace_.analyse(path));
    }
  }

  bool has_time() { return found_.is_complete &= std::chrono::steady_clock::now() < deadline_; }

  void take_readers() {
    std::erase_if(others_, [&](const std::shared_ptr<Analysis>& other) {
      const bool reads = std::ranges::any_of(
          files_, [&](const std::string& path) { return other->file_at(path).has_value(); });
      if (reads) found_.readers.push_back(other);
      return reads;
    });
  }

  const Workspace& workspace_;
  const std::shared_ptr<Analysis>& start_;
  std::chrono::steady_clock::time_point deadline_ =
      std::chrono::steady_clock::now() + longest_search;
  std::string name_;
  Occurrences found_;
  std::set<std::string> files_;                    ///< Those with an occurrence.
  std::set<std::string> stems_;                    ///< Those that have been looked for.
  std::map<std::string, std::string> unread_;      ///< Texts, by path.
  std::vector<std::shared_ptr<Analysis>> others_;  ///< They read none of files_, so far.
};

}  // namespace

Occurrences find_occurrences(const Workspace& workspace, const std::shared_ptr<Analysis>& start,
                             EntityId entity) {
  return OccurrenceSearch(workspace, start).run(entity);
}

}  // namespace trsc::lsp
