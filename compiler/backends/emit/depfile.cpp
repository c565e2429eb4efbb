// Ninja and CMake undo only the escapes of a space, '#', ':' and '$'. So where Make needs more,
// this prefers a form that the other two read rightly as well.
#include "backends/emit/depfile.h"

#include <fmt/format.h>
#include <glob.h>

#include <algorithm>
#include <string_view>
#include <vector>

#include "rules/names.h"

namespace trsc::emit {
namespace {

bool holds_any(std::string_view path, std::string_view characters) {
  return path.find_first_of(characters) != std::string_view::npos;
}

/// Empty if Make can read the path.
std::string obstacle_in(std::string_view path) {
  if (holds_any(path, "\r\n")) return "holds a line end";
  if (holds_any(path, "\t")) return "holds a tab";
  if (holds_any(path, ";")) return "holds ';'";
  if (path.starts_with('~')) return "starts with '~'";
  // These would make a continued line, a group of targets, or a member of an archive.
  if (path.ends_with('\\') || path.ends_with('&') || (path.ends_with(')') && holds_any(path, "(")))
    return fmt::format("ends in '{}'", path.back());
  return {};
}

/// Whether Make would take it for other files. Brackets that match none stand for themselves.
bool is_wildcard(const std::string& path) {
  if (holds_any(path, "*?")) return true;
  if (!holds_any(path, "[")) return false;
  glob_t found{};
  const bool matches = glob(path.c_str(), GLOB_NOSORT, nullptr, &found) == 0;
  globfree(&found);
  return matches;
}

/// `also` has the characters that are special only in the path's place.
std::string escaped(const std::string& path, std::string_view also) {
  const std::string special = fmt::format(" #:{}{}", also, is_wildcard(path) ? "*?[" : "");
  std::string text;
  std::size_t backslashes = 0;
  for (const char c : path) {
    // Make reads 2n + 1 backslashes before one of these as n backslashes and the character.
    if (special.find(c) != std::string::npos) text.append(backslashes + 1, '\\');
    if (c == '$') text += '$';
    text += c;
    backslashes = c == '\\' ? backslashes + 1 : 0;
  }
  return text;
}

/// A bare '=' would make the line an assignment, and no backslash prevents that.
std::string as_target(const std::string& path, std::string_view also) {
  std::string text;
  for (const char c : escaped(path, also)) text += c == '=' ? "$(strip =)" : std::string(1, c);
  return text;
}

/// With a '%' it is a pattern, which matches the path itself, and counts only if it has a recipe.
std::string empty_target(const std::string& path) {
  return as_target(path, "") + (holds_any(path, "%") ? ":\n\t\n" : ":\n");
}

}  // namespace

std::optional<std::string> depfile(const std::string& target, const Sources& sources,
                                   std::string& why) {
  std::vector<std::string> paths{target};
  for (const SourceFile& file : sources.files()) {
    if (file.on_disk) paths.push_back(file.path);
  }
  for (const std::string& path : paths) {
    const std::string obstacle = obstacle_in(path);
    if (obstacle.empty()) continue;
    why = fmt::format("a depfile cannot name {}, which {}", rules::between_quotes(path), obstacle);
    return std::nullopt;
  }

  // An '=' in the first prerequisite would set a variable for the target.
  std::string prerequisites = paths.size() > 1 && holds_any(paths[1], "=") ? " /dev/null" : "";
  std::string empty_targets;
  for (std::size_t i = 1; i < paths.size(); ++i) {
    prerequisites += (i == 1 ? " " : " \\\n  ") + escaped(paths[i], "|");
    if (i > 1) empty_targets += empty_target(paths[i]);
  }
  std::string text = escaped(target, "") + ":" + prerequisites + "\n";
  if (holds_any(target, "=%") && !prerequisites.empty()) {
    // To Make that line is an idle assignment or pattern, so it gets its own. The others take this
    // one for more empty targets, since they see only the colon in its comment.
    text += as_target(target, "%") + ":" + prerequisites.substr(1) + " #:\n";
  }
  return text + empty_targets;
}

}  // namespace trsc::emit
