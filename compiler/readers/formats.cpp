#include "readers/formats.h"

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

/// Of those that say that a text starts as theirs do, the last counts.
constexpr std::array formats{trs_format, rec_format,   wst_format,  ari_format,
                             obj_format, maude_format, mcrl2_format};

bool starts_any_comment(std::string_view rest) {
  return std::ranges::any_of(formats, [&](auto format) { return format().starts_comment(rest); });
}

constexpr syntax::Dialect any_dialect{starts_any_comment, rules::plain_name_length};

}  // namespace

std::vector<std::string> format_names() {
  std::vector<std::string> names;
  names.reserve(formats.size());
  for (const auto format : formats) names.emplace_back(format().name);
  return names;
}

const Format* find_format(std::string_view name) {
  const auto* const found =
      std::ranges::find_if(formats, [&](auto format) { return format().name == name; });
  return found == formats.end() ? nullptr : &(*found)();
}

const Format& format_of(const Sources& sources, std::uint32_t file) {
  std::string extension = std::filesystem::path(sources.file(file).path).extension();
  extension.erase(0, 1);
  for (char& c : extension) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  // WST files are called .trs too.
  if (const Format* named = find_format(extension); named != nullptr && !named->is_own)
    return *named;
  return (*std::find_if(formats.rbegin(), formats.rend(), [&](auto format) {
    syntax::Names names;
    syntax::Scanner scanner(sources, file, any_dialect, names);
    return format().starts(scanner);
  }))();
}

std::optional<rules::Specification> read_file(Context& context, std::uint32_t file,
                                              const Format& format) {
  rules::Specification specification = format.read(context, file);
  if (!context.diagnostics.has_errors()) rules::check_nesting(specification, context.diagnostics);
  if (context.diagnostics.has_errors()) return std::nullopt;
  specification.strategy = context.strategy.value_or(specification.strategy);
  specification.order = context.order.value_or(specification.order);
  specification.stuck = context.stuck.value_or(specification.stuck);
  return specification;
}

}  // namespace trsc::readers
