#include "arm/text/print_signature.h"

#include <fmt/format.h>

#include <algorithm>

#include "rules/names.h"
#include "rules/stored_text.h"
#include "text/tables.h"

namespace trsc::arm::text {
namespace {

using SortNames = std::vector<std::string>;

SortNames name_sorts(const rules::Signature& signature) {
  SortNames names;
  std::unordered_map<std::string, unsigned> counts;
  for (const rules::Sort& sort : signature.sorts) {
    const unsigned earlier = counts[sort.name]++;
    names.push_back(spell(sort.name) + (earlier > 0 ? fmt::format("@{}", earlier) : ""));
  }
  return names;
}

std::string definition(const rules::Sort& sort, const SortNames& sorts) {
  using Form = rules::Sort::Form;
  if (sort.form == Form::Named) return "";
  if (sort.form == Form::Function) return " = " + sorts[sort.first] + " -> " + sorts[sort.second];
  return " = " + sorts[sort.first] + (sort.form == Form::List ? '*' : '+');
}

std::string attributes(const rules::Symbol& symbol, const SortNames& sorts) {
  std::string text = symbol.generic ? " generic" : "";
  const std::string syntax = rules::syntax_text(symbol);
  if (!syntax.empty()) text += " syntax " + rules::between_quotes(syntax);
  for (const rules::Profile& profile : symbol.profiles) {
    text += &profile == &symbol.profiles.front() ? " :" : ",";
    for (const rules::SortId argument : profile.arguments) text += " " + sorts[argument];
    text += " -> " + sorts[profile.result];
  }
  return text;
}

std::string tables(const rules::Signature& signature) {
  std::string text;
  for (const auto& [name, rows] : rules::stored_tables(signature)) {
    if (name == RTRS_EXTERNS_TABLE) {
      for (std::size_t i = 0; i < rows.size(); i += 2) {
        text += fmt::format("extern {}/{}\n", spell(rows[i]), rows[i + 1]);
      }
      continue;
    }
    text += "table " + spell(name);
    for (const std::string& row : rows) text += "\n  " + rules::between_quotes(row);
    text += '\n';
  }
  return text;
}

}  // namespace

std::string print_signature(const rules::Signature& signature, const Spelling& spelling) {
  const SortNames sorts = name_sorts(signature);
  std::string text;
  if (signature.notation != rules::Notation::Trs) {
    text += fmt::format("notation {}\n", notation_names[static_cast<int>(signature.notation)]);
  }
  if (signature.sorted) text += "sorted\n";
  for (rules::SortId id = 0; id < sorts.size(); ++id) {
    text += fmt::format("sort {}{}\n", sorts[id], definition(signature.sorts[id], sorts));
  }
  for (const auto& [lower, upper] : signature.subsorts) {
    text += fmt::format("subsort {} < {}\n", sorts[lower], sorts[upper]);
  }
  if (signature.integer_sort) text += "integers : " + sorts[*signature.integer_sort] + "\n";
  if (signature.string_sort) text += "strings : " + sorts[*signature.string_sort] + "\n";
  for (SymbolId id = 0; id < signature.symbols.size(); ++id) {
    text += "symbol " + spelling.with_arity(id) + attributes(signature.symbols[id], sorts) + "\n";
  }
  for (const auto& [name, sort] : signature.variables) {
    text += fmt::format("variable {} : {}\n", spell(name), sorts[sort]);
  }
  if (signature.input_function) {
    text += "input " + spelling.with_arity(*signature.input_function) + "\n";
  }
  return text + tables(signature);
}

}  // namespace trsc::arm::text
