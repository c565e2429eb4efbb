#include "tools/lsp/kept_warnings.h"

#include <algorithm>
#include <set>

namespace trsc::lsp {
namespace {

/// Two texts, as one edit between an equal start and an equal end.
class TextChange {
 public:
  TextChange(std::string_view old, std::string_view fresh) : growth_(fresh.size() - old.size()) {
    start_ = std::ranges::mismatch(old, fresh).in1 - old.begin();
    old.remove_prefix(start_);
    fresh.remove_prefix(start_);
    end_ = start_ + (old.rend() -
                     std::mismatch(old.rbegin(), old.rend(), fresh.rbegin(), fresh.rend()).first);
  }

  /// False if the edit touches it, or it is in another file.
  bool move(Place& place) const {
    if (place.file != 0) return place.file == Place::no_file;
    if (place.offset <= end_) return place.offset + place.size < start_;
    place.offset = static_cast<std::uint32_t>(place.offset + growth_);
    return true;
  }

 private:
  std::size_t growth_;       ///< Modulo its range.
  std::size_t start_, end_;  ///< In the old text.
};

}  // namespace

void KeptWarnings::update(const std::string& text, std::vector<Diagnostic>& diagnostics) {
  if (std::ranges::count(diagnostics, Diagnostic::Level::Error, &Diagnostic::level) == 0) {
    warnings_.clear();
    for (const Diagnostic& each : diagnostics) {
      if (each.level != Diagnostic::Level::Note || warnings_.empty()) warnings_.emplace_back();
      warnings_.back().push_back(each);
    }
    text_ = warnings_.empty() ? "" : text;
    return;
  }
  std::set<std::uint32_t> taken;  // Readers warn even after an error.
  for (const Diagnostic& each : diagnostics) {
    if (each.place.file == 0) taken.insert(each.place.offset);
  }
  const TextChange change(text_, text);
  for (std::vector<Diagnostic> warning : warnings_) {
    bool holds = true;
    for (Diagnostic& part : warning) {
      holds &= change.move(part.place);
      for (Fix& fix : part.fixes) holds &= change.move(fix.place);
    }
    if (holds && !taken.contains(warning[0].place.offset))
      diagnostics.insert(diagnostics.end(), warning.begin(), warning.end());
  }
}

}  // namespace trsc::lsp
