#include "readers/obj/script/prelude.h"

#include <fmt/core.h>

#include "readers/obj/text/statements.h"
#include "support/diagnostics.h"
#include "support/embedded_file.h"

namespace trsc {
/// The build generates it.
std::span<const EmbeddedFile> obj_prelude_files();
}  // namespace trsc

namespace trsc::readers::obj {
namespace {

using Texts = std::map<std::string_view, std::string_view>;

void add_modules(Texts& texts, std::string_view file) {
  std::string_view name;
  std::size_t start = 0;
  for (std::size_t at = 0, end = 0; at < file.size(); at = end + 1) {
    end = std::min(file.find('\n', at), file.size());
    const std::string_view line = file.substr(at, end - at);
    const std::string_view keyword = line.substr(0, line.find(' '));
    if (opens_module(keyword)) {
      name = line.substr(keyword.size() + 1);
      name = name.substr(0, name.find_first_of(" {["));
      start = at;
    } else if (closes_module(keyword)) {
      texts[name] = file.substr(start, end - start);
    }
  }
}

Texts texts_in(std::string_view folder) {
  Texts texts;
  for (const EmbeddedFile& file : obj_prelude_files()) {
    if (file.path.starts_with(folder) || file.path.starts_with("common/")) {
      add_modules(texts, file.text);
    }
  }
  return texts;
}

const Texts& texts_of(Dialect dialect) {
  static const Texts maude = texts_in("maude/");
  static const Texts obj3 = texts_in("obj3/");
  return dialect == Dialect::Maude ? maude : obj3;
}

constexpr std::string_view unsupported =
    "COUNTER BOUND QID-SET LIST SET MAP ARRAY TRIV "
    "META-LEVEL META-TERM META-MODULE CONFIGURATION LOOP-MODE QIDL ID IDENTICAL PROPC 2TUPLE";

}  // namespace

std::string_view predefined_module(const std::string& name, Dialect dialect) {
  const Texts& texts = texts_of(dialect);
  const auto found = texts.find(name);
  return found == texts.end() ? "" : found->second;
}

Fault unknown_module(const Token& name, const std::map<std::string, const Module*>& defined,
                     Dialect dialect) {
  if (is_one_of(name.text, unsupported)) {
    return {name.place, fmt::format("the built-in module '{}' is not supported", name.text)};
  }
  std::vector<std::string> names;
  for (const auto& entry : texts_of(dialect)) names.emplace_back(entry.first);
  for (const auto& entry : defined) names.push_back(entry.first);
  const auto near = nearest_name(name.text, names);
  return {name.place, fmt::format("there is no module '{}'{}", name.text,
                                  near ? fmt::format("; did you mean '{}'?", *near) : "")};
}

}  // namespace trsc::readers::obj
