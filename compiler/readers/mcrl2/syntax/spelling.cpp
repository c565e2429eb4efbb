#include <fmt/format.h>

#include "readers/mcrl2/syntax/syntax.h"

namespace trsc::readers::mcrl2 {
namespace {

std::string spell(const Constructor& constructor) {
  std::string fields;
  for (const auto& [name, sort] : constructor.fields) {
    fields += fields.empty() ? "(" : ", ";
    fields += (name.text.empty() ? "" : name.text + ": ") + spell(sort);
  }
  return fmt::format("{}{}{}{}", constructor.name.text, fields, fields.empty() ? "" : ")",
                     constructor.recogniser ? '?' + constructor.recogniser->text : "");
}

}  // namespace

std::string spell(const SortText& sort) {
  using Form = SortText::Form;
  if (sort.form == Form::Name) return sort.name.text;
  if (sort.form == Form::Container) return sort.name.text + '(' + spell(sort.parts[0]) + ')';
  std::string text;
  for (const Constructor& constructor : sort.constructors)
    text += (text.empty() ? "(struct " : " | ") + spell(constructor);
  if (sort.form == Form::Struct) return text + ')';
  for (const SortText& part : sort.parts) {
    const bool is_result = &part == &sort.parts.back();
    if (!text.empty()) text += is_result ? " -> " : " # ";
    text += !is_result && part.form == Form::Function ? '(' + spell(part) + ')' : spell(part);
  }
  return text;
}

}  // namespace trsc::readers::mcrl2
