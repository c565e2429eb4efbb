#include "tools/cli/library_options.h"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <string_view>

#include "backends/emit/c_file.h"
#include "backends/emit/depfile.h"
#include "backends/emit/library.h"
#include "tools/cli/output.h"

namespace trsc::cli {
namespace {

bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }
bool fits_identifier(char c) { return is_letter(c) || (c >= '0' && c <= '9') || c == '_'; }

bool is_reserved(std::string_view prefix) {
  return prefix == "rtrs" || prefix.starts_with("rtrs_") || prefix == "extern";
}

bool is_standard_output(const std::string& path) { return path.empty() || path == "-"; }

std::string prefix_of(const LibraryOptions& options) {
  if (!options.prefix.empty()) return options.prefix;
  std::string prefix = std::filesystem::path(options.header).stem().string();
  std::ranges::replace_if(
      prefix, [](char c) { return !fits_identifier(c); }, '_');
  const bool usable = !prefix.empty() && is_letter(prefix.front()) && !is_reserved(prefix);
  return usable ? prefix : "spec_" + prefix;
}

bool same_file(const std::string& a, const std::string& b) {
  if (is_standard_output(a) || is_standard_output(b)) return false;
  const auto resolved = [](const std::string& path) {
    std::error_code error;
    const auto full =
        std::filesystem::weakly_canonical(std::filesystem::absolute(path, error), error);
    return error ? std::filesystem::path(path) : full;
  };
  std::error_code ignored;
  return resolved(a) == resolved(b) && !std::filesystem::is_other(a, ignored);
}

bool write_side_file(const std::string& path, std::string_view text) {
  std::string why;
  if (write_output(path, text, why)) return true;
  complain(fmt::format("cannot write {}: {}", path, why));
  return false;
}

}  // namespace

std::optional<std::string> usage_error(const LibraryOptions& options, const std::string& output) {
  const std::string& prefix = options.prefix;
  if (!prefix.empty() &&
      (!is_letter(prefix.front()) || !std::ranges::all_of(prefix, fits_identifier))) {
    return fmt::format("--prefix takes an ASCII letter, then letters, digits and '_', not '{}'",
                       prefix);
  }
  if (is_reserved(prefix)) return fmt::format("the prefix '{}' is reserved", prefix);
  if (!options.depfile.empty() && is_standard_output(output)) {
    return "--depfile needs -o, which names the target of its rule";
  }
  if (options.header == "-" && is_standard_output(output)) {
    return "the header and the C file cannot both go to standard output";
  }
  if (same_file(options.header, output) || same_file(options.depfile, output) ||
      same_file(options.header, options.depfile)) {
    return "-o, --header and --depfile must name different files";
  }
  return std::nullopt;
}

std::string c_text(const flow::Program& program, const LibraryOptions& options) {
  const emit::Surroundings around =
      options.header.empty() && options.prefix.empty()
          ? emit::program_surroundings(program.signature)
          : emit::library_surroundings(program.signature, prefix_of(options));
  return emit::c_file(program, around.prologue, around.epilogue);
}

bool write_side_files(const LibraryOptions& options, const std::string& output,
                      const rules::Signature& signature, const Sources& sources) {
  if (!options.depfile.empty()) {
    std::string why;
    const std::optional<std::string> rule = emit::depfile(output, sources, why);
    if (!rule) complain(why);
    if (!rule || !write_side_file(options.depfile, *rule)) return false;
  }
  return options.header.empty() ||
         write_side_file(options.header, emit::library_header(signature, prefix_of(options)));
}

}  // namespace trsc::cli
