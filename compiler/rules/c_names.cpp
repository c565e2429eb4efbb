#include "rules/c_names.h"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

namespace trsc::rules {
namespace {

bool is_letter_or_digit(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9');
}

// C++ reserves every identifier with two underscores in a row.
bool is_plain(std::string_view name) {
  return !name.empty() && !name.starts_with('_') && name.find("__") == std::string_view::npos &&
         std::ranges::all_of(name, [](char c) { return c == '_' || is_letter_or_digit(c); });
}

std::string suffix_for(std::string_view name) {
  if (is_plain(name)) return fmt::format("_{}", name);
  std::string suffix = "x_";
  for (const char c : name) {
    if (c != 'x' && is_letter_or_digit(c)) {
      suffix += c;
    } else {
      suffix += fmt::format("x{:02X}", static_cast<unsigned char>(c));
    }
  }
  return suffix;
}

}  // namespace

std::vector<std::string> c_names(const Signature& signature, std::string_view role) {
  std::unordered_set<std::string_view> seen;
  std::vector<std::string> names;
  for (const Symbol& symbol : signature.symbols) {
    std::string& name = names.emplace_back();
    if (symbol.hidden) continue;
    name = role;
    if (!seen.insert(symbol.name).second) name += std::to_string(symbol.arity);
    name += suffix_for(symbol.name);
  }
  return names;
}

}  // namespace trsc::rules
