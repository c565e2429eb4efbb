#include "harness/paths.h"

#include <unistd.h>

#include <cstdlib>
#include <sstream>

#include "harness/files.h"

namespace harness {
namespace {

std::string under(const std::string& folder, const std::string& relative) {
  return relative.empty() ? folder : folder + "/" + relative;
}

}  // namespace

std::string trsc_path() { return build_path("bin/trsc"); }

std::string source_path(const std::string& relative) { return under(TRSC_SOURCE_FOLDER, relative); }

std::string build_path(const std::string& relative) { return under(TRSC_BUILD_FOLDER, relative); }

std::string shared_path(const std::string& relative) {
  return under(source_path("../shared"), relative);
}

bool has_shared() { return exists(shared_path("rec/answers.tsv")); }

std::string c_compiler() { return TRSC_C_COMPILER; }

bool sanitized() { return TRSC_SANITIZE != 0; }

bool has_program(const std::string& name) {
  const char* path = std::getenv("PATH");
  std::istringstream folders(path != nullptr ? path : "");
  for (std::string folder; std::getline(folders, folder, ':');) {
    if (access(under(folder, name).c_str(), X_OK) == 0) return true;
  }
  return false;
}

}  // namespace harness
