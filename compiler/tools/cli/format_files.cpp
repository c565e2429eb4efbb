#include <fmt/format.h>

#include <algorithm>
#include <filesystem>

#include "readers/formats.h"
#include "support/sources.h"
#include "tools/cli/commands.h"
#include "tools/cli/output.h"
#include "tools/format/format.h"

namespace trsc::cli {
namespace {

/// As it is on disk: Sources would decode it. Nothing after a complaint.
std::optional<std::string> bytes_to_format(const std::string& path) {
  std::string why;
  std::optional<std::string> bytes = read_bytes(path == "-" ? "/dev/stdin" : path, why);
  if (!bytes) complain(fmt::format("cannot read '{}': {}", path, why));
  return bytes;
}

std::size_t first_line_that_differs(std::string_view one, std::string_view other) {
  return 1 + static_cast<std::size_t>(
                 std::count(one.begin(), std::ranges::mismatch(one, other).in1, '\n'));
}

enum class Naming : std::uint8_t { ByUser, ByFolder };

Status format_file(const Options& options, const std::string& path, Naming naming) {
  const auto bytes = bytes_to_format(path);
  if (!bytes) return fault;
  const std::string name = path == "-" ? "<stdin>" : path;
  const format::Result result = format::format_text(name, *bytes, options.include_folders);
  if (!result.text) {
    // WST files are called .trs too.
    if (naming == Naming::ByFolder && !readers::format_of(result.sources, 0).is_own) return done;
    write_message(result.diagnostics.render(result.sources));
    return fault;
  }
  const bool differs = *result.text != *bytes;
  if (options.only_checks_layout) {
    if (!differs) return done;
    write_message(
        fmt::format("{}:{}: error: 'trsc fmt' would change this file, from this line on\n", name,
                    first_line_that_differs(*bytes, *result.text)));
    return fault;
  }
  // A pipe can't be changed in place.
  if (std::error_code error;
      path == "-" || !std::filesystem::is_regular_file(path, error) || path == "/dev/stdin") {
    return write_result({}, *result.text);
  }
  return differs ? write_result(path, *result.text) : done;
}

/// It leaves out hidden files and folders, and does not follow links to folders.
Status format_folder(const Options& options, const std::string& folder) {
  namespace fs = std::filesystem;
  std::vector<std::string> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    if (entry->path().filename().string().starts_with('.')) {
      entry.disable_recursion_pending();
    } else if (std::error_code ignored;
               entry->path().extension() == ".trs" && entry->is_regular_file(ignored)) {
      paths.push_back(entry->path());
    }
  }
  if (error) return complain(fmt::format("cannot read all of '{}': {}", folder, error.message()));
  std::ranges::sort(paths);
  Status status = done;
  for (const std::string& path : paths)
    status = std::max(status, format_file(options, path, Naming::ByFolder));
  return status;
}

}  // namespace

int format_files(const Options& options) {
  Status status = done;
  for (const std::string& path : options.specifications) {
    std::error_code error;
    const bool is_folder = path != "-" && std::filesystem::is_directory(path, error);
    status = std::max(status, is_folder ? format_folder(options, path)
                                        : format_file(options, path, Naming::ByUser));
  }
  return status;
}

}  // namespace trsc::cli
