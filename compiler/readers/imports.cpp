#include "readers/imports.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

namespace trsc::readers {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> search_path(const Context& context, std::uint32_t importer) {
  const fs::path path = context.sources.file(importer).path;
  std::vector<fs::path> folders{path.parent_path()};
  std::error_code error;
  if (fs::is_symlink(path, error)) folders.push_back(fs::canonical(path, error).parent_path());
  folders.insert(folders.end(), context.include_folders.begin(), context.include_folders.end());
  return folders;
}

Advice suggestion(const std::vector<fs::path>& folders, const fs::path& wanted, Place place) {
  std::vector<std::string> stems;
  for (const fs::path& folder : folders) {
    std::error_code error;
    for (fs::directory_iterator entry(folder / ".", error), end; !error && entry != end;
         entry.increment(error)) {
      if (entry->path().extension() == wanted.extension()) stems.push_back(entry->path().stem());
    }
  }
  std::ranges::sort(stems);
  return did_you_mean(place, wanted.stem().string(), stems);
}

}  // namespace

std::optional<std::uint32_t> load_import(Context& context, Place place,
                                         const std::vector<std::string>& file_names) {
  const std::vector<fs::path> folders = search_path(context, place.file);
  for (const fs::path& folder : folders) {
    for (const std::string& name : file_names) {
      const std::string path = folder / name;
      if (!context.sources.exists(path)) continue;
      std::string why;
      const auto file = context.sources.load(path, why);
      if (!file) context.diagnostics.error(place, fmt::format("cannot read '{}': {}", path, why));
      return file;
    }
  }
  context.diagnostics.error(
      place, fmt::format("cannot find '{}' beside this file or in a -I folder", file_names[0]),
      suggestion(folders, file_names[0], place));
  return std::nullopt;
}

bool can_import(const Context& context, Place place, const std::string& file_name) {
  return std::ranges::any_of(search_path(context, place.file), [&](const fs::path& folder) {
    return context.sources.exists(folder / file_name);
  });
}

std::string file_stem(const Context& context, std::uint32_t file) {
  return fs::path(context.sources.file(file).path).stem();
}

}  // namespace trsc::readers
