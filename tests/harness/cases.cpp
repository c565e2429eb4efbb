#include "harness/cases.h"

#include "harness/files.h"
#include "harness/paths.h"

namespace harness {
namespace {

bool is_specification(const std::string& path) {
  for (const char* extension : {".trs", ".rec", ".arm", ".ari", ".mcrl2", ".maude", ".obj"}) {
    if (path.ends_with(extension)) return true;
  }
  return false;
}

bool first_line_has(const std::string& path, const std::string& words) {
  const std::string text = read_file(path);
  return text.substr(0, text.find('\n')).find(words) != std::string::npos;
}

std::vector<Case> cases_under(const std::string& root, const std::string& folder) {
  std::vector<Case> cases;
  for (const std::string& path : files_under(root + folder)) {
    const std::string relative = path.substr(root.size());
    const std::size_t slash = relative.find('/');
    if (!is_specification(path)) continue;
    cases.push_back({relative.substr(0, slash), relative.substr(slash + 1), path});
  }
  return cases;
}

}  // namespace

std::string Case::beside(const std::string& extension) const {
  return path.substr(0, path.rfind('.')) + extension;
}

Arguments Case::arguments() const { return exists(beside(".in")) ? Arguments{"-"} : Arguments{}; }

RunOptions Case::options() const {
  return {.input = exists(beside(".in")) ? read_file(beside(".in")) : ""};
}

bool Case::is_large() const { return first_line_has(path, "(large)"); }

std::vector<Case> answer_cases() {
  std::vector<Case> cases = cases_under(source_path("tests/cases/"), "");
  for (const Case& example : cases_under(source_path() + "/", "examples")) {
    // An example in a folder of its own is a project, with a host and tests of its own.
    if (example.name.find('/') == std::string::npos) cases.push_back(example);
  }
  std::erase_if(cases, [](const Case& each) { return !exists(each.beside(".out")); });
  return cases;
}

std::vector<Case> error_cases() {
  std::vector<Case> cases = cases_under(source_path("tests/cases/"), "");
  std::erase_if(cases,
                [](const Case& each) { return !first_line_has(each.path, "error on line"); });
  return cases;
}

}  // namespace harness
