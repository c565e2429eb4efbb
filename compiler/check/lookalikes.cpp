// Names are compared byte by byte, but Unicode can write an accented letter as one character or as
// two, and editors and file systems differ in which they choose.
#include <fmt/format.h>
#include <utf8proc.h>

#include <algorithm>
#include <cstdlib>
#include <memory>
#include <unordered_map>

#include "check/checks.h"
#include "support/utf8.h"

namespace trsc::check {
namespace {

/// The library orders a run of accents in quadratic time.
constexpr std::size_t longest_compared = 1000;

/// Normalisation form C.
std::string composed(const std::string& name) {
  const auto is_ascii = [](char byte) { return static_cast<unsigned char>(byte) < 0x80; };
  if (name.size() > longest_compared || std::ranges::all_of(name, is_ascii)) return name;
  const std::unique_ptr<utf8proc_uint8_t, void (*)(void*)> result(
      utf8proc_NFC(reinterpret_cast<const utf8proc_uint8_t*>(name.c_str())), std::free);
  return result ? reinterpret_cast<const char*>(result.get()) : name;
}

std::string with_code_points(std::string_view name) {
  std::string text;
  while (!name.empty()) {
    const utf8::Character next = utf8::first(name);
    text += next.length > 1 ? fmt::format("<U+{:04X}>", static_cast<std::uint32_t>(next.code))
                            : std::string(1, name[0]);
    name.remove_prefix(std::max<std::size_t>(next.length, 1));
  }
  return text;
}

struct Spelling {
  std::string_view name;
  Place place;
};

/// The first of each composed form.
using Spellings = std::unordered_map<std::string, Spelling>;

void report_lookalike(System& system, Spelling first, Spelling second) {
  const std::string message =
      fmt::format("'{}' is spelt in two ways in Unicode, which are different names: {} and {}",
                  second.name, with_code_points(second.name), with_code_points(first.name));
  if (system.warn_of_symbol(second.place, message)) system.note(first.place, "the other spelling");
}

}  // namespace

void check_lookalikes(System& system) {
  Spellings symbols;
  for (const rules::Symbol& symbol : system.specification.signature.symbols) {
    if (symbol.hidden) continue;
    const Spelling own{symbol.name, symbol.place};
    const Spelling first = symbols.try_emplace(composed(symbol.name), own).first->second;
    if (first.name != own.name) report_lookalike(system, first, own);
  }
  for (const Rule& rule : system.specification.rules) {
    Spellings variables;
    for (const rules::Variable& variable : rule.variables) {
      const std::string form = composed(variable.name);
      const auto symbol = symbols.find(form);
      Spelling first = variables.try_emplace(form, Spelling{variable.name}).first->second;
      if (symbol != symbols.end()) first = symbol->second;
      if (first.name == variable.name) continue;
      if (symbol == symbols.end()) first.place = system.place_of(first.name, rule.place);
      report_lookalike(system, first, {variable.name, system.place_of(variable.name, rule.place)});
    }
  }
}

}  // namespace trsc::check
