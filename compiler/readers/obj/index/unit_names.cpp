#include "readers/obj/index/unit_names.h"

#include <algorithm>

namespace trsc::readers::obj {

Token part_of(const Token& token, std::size_t start, std::size_t size) {
  std::string text = token.text.substr(start, size);
  const Place place{token.place.file, token.place.offset + static_cast<std::uint32_t>(start),
                    static_cast<std::uint32_t>(text.size())};
  return {std::move(text), place};
}

bool UnitNames::add_module(const Token& name, bool is_view) {
  const auto found = units_.find(name.text, unit_, is_view);
  if (found) index_.mentions.push_back({whole(name).place, modules_[*found]});
  return found.has_value();
}

bool UnitNames::add_sort(const Token& name) {
  if (words_.use(Entity::Kind::Sort, whole(name), unit_)) return true;
  const std::size_t start = name.text.rfind('$') + 1;
  const std::size_t end = std::min(name.text.find('.', start), name.text.size());
  return words_.use(Entity::Kind::Sort, part_of(name, start, end - start), unit_);
}

void UnitNames::add_sorts(Tokens tokens) {
  int braces = 0;
  for (const Token& token : tokens) {
    braces += static_cast<int>(token.text == "{") - static_cast<int>(token.text == "}");
    braces > 0 ? add_module(token, true) : add_sort(token);
  }
}

void UnitNames::add_symbols(const Token& token) {
  for (const Token& word : words_of(token)) words_.use(Entity::Kind::Symbol, word, unit_);
}

void UnitNames::add_module_expression(Tokens tokens, bool is_declaring) {
  enum class Expecting : std::uint8_t { Modules, Sorts, Symbols, Nothing };
  Expecting next = Expecting::Modules;
  Expecting mapped = next;
  bool is_new_name = false;
  int depth = 0, mapping_depth = 0, braces = 0;
  for (const Token& token : tokens) {
    depth += token.nesting();
    braces += static_cast<int>(token.text == "{") - static_cast<int>(token.text == "}");
    if (depth < mapping_depth || token.text == "endv") next = mapped = Expecting::Modules;
    if (is_one_of(token.text, "sort op label")) {
      next = mapped = token.text == "sort" ? Expecting::Sorts
                      : token.text == "op" ? Expecting::Symbols
                                           : Expecting::Nothing;
      mapping_depth = depth;
      is_new_name = false;
    } else if (token.text == "to") {
      next = mapped;
      is_new_name = true;
    } else if (next == Expecting::Symbols && token.text == ":" && !is_new_name) {
      next = Expecting::Sorts;
    } else if (next == Expecting::Symbols && is_new_name && token.text == "[" &&
               !token.touches_previous) {
      next = Expecting::Nothing;  // Its attributes.
    } else if (next == Expecting::Modules || (next == Expecting::Sorts && braces > 0)) {
      // OBJ3 takes a sort or an operator for a view.
      if (!is_declaring && !add_module(token, braces > 0) && !add_sort(token)) add_symbols(token);
    } else if (next != Expecting::Nothing && !is_special(token.text[0])) {
      if (is_declaring && is_new_name) declare(token, next == Expecting::Sorts);
      if (!is_declaring && next == Expecting::Sorts) add_sort(token);
      if (!is_declaring && next == Expecting::Symbols) add_symbols(token);
    }
  }
}

void UnitNames::declare(const Token& token, bool is_sort) {
  for (const Token& word : is_sort ? std::vector{whole(token)} : words_of(token))
    words_.declare(is_sort ? Entity::Kind::Sort : Entity::Kind::Symbol, word, unit_, {});
}

}  // namespace trsc::readers::obj
