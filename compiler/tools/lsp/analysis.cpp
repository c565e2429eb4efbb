#include "tools/lsp/analysis.h"

#include <fmt/format.h>

#include <algorithm>

#include "driver/large_stack.h"
#include "tools/lsp/arm_names.h"

namespace trsc::lsp {

std::vector<Diagnostic> take_diagnostics(driver::Session& session) {
  std::vector<Diagnostic> all;
  for (const driver::Report& report : session.take_reports())
    all.insert(all.end(), report.diagnostics.all().begin(), report.diagnostics.all().end());
  return all;
}

Analysis::Analysis(const driver::Settings& settings, const std::string& path, Buffers buffers)
    : session_(settings, path), sources_(session_.context().sources) {
  readers::Context& context = session_.context();
  context.sources.use_buffers(std::move(buffers));
  context.index = &index_;
  format_ = &session_.format();
  if (!session_.load()) {
    context.sources.add(path, "");
  } else {
    driver::on_large_stack([this] {
      read();
      return 0;
    });
  }
  context.index = nullptr;
  context.sources.use_buffers({});
  diagnostics_ = take_diagnostics(session_);
  for (const SourceFile& each : sources_.files())
    real_paths_.push_back(each.is_built_in() ? "" : trsc::real_path(each.path));
  locators_.resize(file_count());

  const auto place = [](const Mention& each) {
    return std::tuple(each.place.file, each.place.offset, each.place.size);
  };
  std::ranges::stable_sort(index_.mentions, {}, place);
  const auto are_same = [&](const Mention& a, const Mention& b) {
    return place(a) == place(b) && (a.place.size > 0 || a.entity == b.entity);
  };
  index_.mentions.erase(std::unique(index_.mentions.begin(), index_.mentions.end(), are_same),
                        index_.mentions.end());
}

void Analysis::read() {
  try {
    if (session_.is_arm()) {
      index_arm_file(session_.context(), main_file);
      arm_program_ = session_.compiled();
      return;
    }
    specification_ = session_.read();
    if (specification_) session_.check(*specification_);
  } catch (const std::exception& error) {
    specification_.reset();
    session_.context().diagnostics.error(
        {}, fmt::format("trsc could not finish reading: {}", error.what()));
  }
  session_.end_stage();
}

std::optional<std::uint32_t> Analysis::file_at(const std::string& real_path) const {
  const auto found = std::ranges::find(real_paths_, real_path);
  if (found == real_paths_.end()) return std::nullopt;
  return static_cast<std::uint32_t>(found - real_paths_.begin());
}

const Locator& Analysis::locator(std::uint32_t file) const {
  if (!locators_[file]) locators_[file].emplace(sources_.file(file));
  return *locators_[file];
}

std::string_view Analysis::text(Place place) const {
  const std::string_view all = file(place.file).text;
  return all.substr(std::min<std::size_t>(place.offset, all.size()), place.size);
}

bool Analysis::has_errors() const {
  return std::ranges::count(diagnostics_, Diagnostic::Level::Error, &Diagnostic::level) > 0;
}

const Mention* Analysis::mention_at(std::uint32_t file, std::uint32_t offset) const {
  const auto start = [](const Mention& each) {
    return std::pair(each.place.file, each.place.offset);
  };
  const auto after = std::ranges::upper_bound(index_.mentions, std::pair(file, offset), {}, start);
  if (after == index_.mentions.begin()) return nullptr;
  const Place place = (after - 1)->place;
  return place.file == file && place.size > 0 && offset <= place.offset + place.size ? &*(after - 1)
                                                                                     : nullptr;
}

std::vector<Mention> Analysis::mentions_of(EntityId entity) const {
  std::vector<Mention> found;
  for (const Mention& each : index_.mentions) {
    if (each.entity == entity) found.push_back(each);
  }
  return found;
}

}  // namespace trsc::lsp
