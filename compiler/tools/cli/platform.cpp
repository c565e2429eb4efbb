#include "tools/cli/platform.h"

#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>
#include <filesystem>
#include <iomanip>
#include <optional>
#include <sstream>

#include "rtrs.h"
#include "support/digest.h"

namespace trsc::cli {
namespace {

namespace fs = std::filesystem;

/// Linux says which file is running. Elsewhere, or without /proc, it is taken to be on the PATH.
std::optional<fs::path> own_program() {
  std::error_code error;
  fs::path program = fs::read_symlink("/proc/self/exe", error);
  if (!error) return program;
  const char* const path = std::getenv("PATH");
  std::istringstream folders(path == nullptr ? "" : path);
  for (std::string folder; std::getline(folders, folder, ':');) {
    program = fs::canonical(fs::path(folder) / "trsc", error);
    if (fs::is_regular_file(program, error) && access(program.c_str(), X_OK) == 0) return program;
  }
  return std::nullopt;
}

/// Where `file` is, as seen from this program: in an install, or else in a build tree.
std::optional<std::string> own_folder(const char* installed, const char* built, const char* file) {
  const auto program = own_program();
  if (!program) return std::nullopt;
  for (const char* relative : {installed, built}) {
    const fs::path folder = program->parent_path() / relative;
    std::error_code error;
    if (fs::exists(folder / file, error)) return fs::canonical(folder);
  }
  return std::nullopt;
}

}  // namespace

std::vector<std::string> c_compiler() {
  const char* const variable = std::getenv("CC");
  const std::string text = variable == nullptr ? "" : variable;
  if (text.find('/') != std::string::npos && access(text.c_str(), X_OK) == 0) return {text};
  std::vector<std::string> words;
  std::istringstream stream(text);
  for (std::string word;
       stream >> std::ws >> std::quoted(word, stream.peek() == '\'' ? '\'' : '"');)
    words.push_back(word);
  if (words.empty()) words.emplace_back("cc");
  return words;
}

// The file that is running counts, even if an upgrade has put another in its place.
std::string own_identity() {
  Digester identity;
  identity.add(rtrs_version());
  struct stat file {};
  if (stat("/proc/self/exe", &file) == 0 || stat(own_program().value_or("").c_str(), &file) == 0)
    identity.add(file.st_size).add(file.st_mtim.tv_sec).add(file.st_mtim.tv_nsec);
  return to_hex(identity.finish());
}

std::vector<std::string> runtime_header_flags() {
  const auto folder = own_folder(TRSC_PROGRAMS_TO_HEADERS, "../include", "rtrs/program.h");
  if (!folder) return {};
  return {"-I" + *folder};
}

std::vector<std::string> runtime_link_flags(Linkage linkage) {
  const bool is_static = linkage == Linkage::Static;
  const auto folder = own_folder(TRSC_PROGRAMS_TO_LIBRARIES, "../lib",
                                 is_static ? "librtrs.a" : TRSC_SHARED_RUNTIME);
  std::vector<std::string> flags;
  if (folder) flags.push_back("-L" + *folder);
  if (is_static) {
    flags.insert(flags.end(), {"-static", "-lrtrs"});
    std::istringstream libraries(TRSC_STATIC_LINK_LINE);
    for (std::string library; libraries >> library;) flags.push_back(library);
    return flags;
  }
  // -Wl splits at commas, and tcc has no -Xlinker.
  if (folder && folder->find(',') == std::string::npos)
    flags.push_back("-Wl,-rpath," + *folder);
  else if (folder)
    flags.insert(flags.end(), {"-Xlinker", "-rpath", "-Xlinker", *folder});
  flags.emplace_back("-lrtrs");
  return flags;
}

}  // namespace trsc::cli
