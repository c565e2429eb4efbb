#include "readers/formats.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <filesystem>

#include "readers/ari/ari_reader.h"
#include "readers/mcrl2/mcrl2_reader.h"
#include "readers/obj/obj_reader.h"
#include "readers/rec/rec_reader.h"
#include "readers/syntax/scanner.h"
#include "readers/trs/trs_reader.h"
#include "readers/wst/wst_reader.h"
#include "rules/names.h"
#include "rules/nesting.h"

namespace trsc::readers {
namespace {

using syntax::Scanner;

/// All that the compiler knows of a format. What later stages need, its reader puts in
/// Specification::language.
struct Format {
  std::string_view name;  ///< Also its extension.
  Reader read;
  /// Whether a text starts as this format does. Of those that say so, the last in the table counts.
  bool (*starts)(Scanner&);
};

constexpr std::array formats{
    Format{"trs", read_trs, [](Scanner&) { return true; }},
    Format{"rec", read_rec, [](Scanner& s) { return s.take_word("REC-SPEC"); }},
    Format{"wst", read_wst, [](Scanner& s) { return s.take('('); }},
    Format{"ari", read_ari,
           [](Scanner& s) {
             return s.take('(') && (s.take_word("format") || s.take_word("meta-info"));
           }},
    Format{"obj", read_obj, [](Scanner& s) { return s.take_word("obj") && s.name(); }},
    Format{"maude", read_obj, [](Scanner& s) { return s.take_word("fmod") && s.name(); }},
    Format{"mcrl2", read_mcrl2, [](Scanner& s) { return s.take_word("sort") && s.name(); }},
};

const Format* find_format(std::string_view name) {
  const auto* const found = std::ranges::find(formats, name, &Format::name);
  return found == formats.end() ? nullptr : &*found;
}

/// Skips the comments of every format.
constexpr syntax::Dialect any_dialect{.starts_comment =
                                          [](std::string_view rest) {
                                            return rest[0] == '%' || rest[0] == '#' ||
                                                   rest[0] == ';' || rest.starts_with("***") ||
                                                   rest.starts_with("---");
                                          },
                                      .name_length = rules::plain_name_length};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const Format& format : formats) names.emplace_back(format.name);
  return names;
}

std::string format_of(const Sources& sources, std::uint32_t file) {
  std::string extension = std::filesystem::path(sources.file(file).path).extension();
  extension.erase(0, 1);
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  // WST files are called .trs too.
  if (extension != "trs" && find_format(extension) != nullptr) return extension;
  const auto found = std::find_if(formats.rbegin(), formats.rend(), [&](const Format& format) {
    syntax::Names names;
    Scanner scanner(sources, file, any_dialect, names);
    return format.starts(scanner);
  });
  return std::string(found->name);
}

std::optional<rules::Specification> read_file(Context& context, std::uint32_t file,
                                              const std::string& format) {
  const std::string name = format.empty() ? format_of(context.sources, file) : format;
  const Format* chosen = find_format(name);
  if (chosen == nullptr) {
    context.diagnostics.error({file, 0}, fmt::format("the format '{}' is not supported", name));
    return std::nullopt;
  }
  rules::Specification specification = chosen->read(context, file);
  if (!context.diagnostics.has_errors()) rules::check_nesting(specification, context.diagnostics);
  if (context.diagnostics.has_errors()) return std::nullopt;
  specification.strategy = context.strategy.value_or(specification.strategy);
  specification.order = context.order.value_or(specification.order);
  specification.stuck = context.stuck.value_or(specification.stuck);
  return specification;
}

}  // namespace trsc::readers
