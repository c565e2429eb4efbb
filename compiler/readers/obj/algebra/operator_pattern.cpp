#include "readers/obj/algebra/operator_pattern.h"

#include <algorithm>

#include "readers/obj/declare/declarations.h"

namespace trsc::readers::obj {
namespace {

/// Where the `to` stands. A name or a sort may be `to` too.
std::size_t find_to(Tokens tokens) {
  const auto find = [&](std::size_t from, std::string_view words) {
    for (int depth = 0; from < tokens.size(); ++from) {
      depth += tokens[from].nesting();
      if (depth == 0 && is_one_of(tokens[from].text, words)) break;
    }
    return std::min(from, tokens.size());
  };
  const std::size_t arrow = find(find(0, ":"), "-> ~>");
  const std::size_t after_sorts = find(arrow + 2, "to");
  if (after_sorts < tokens.size()) return after_sorts;
  const std::size_t first = find(0, "to");
  return first == 0 ? find(1, "to") : first;
}

}  // namespace

Tokens without_parentheses(Tokens tokens) {
  if (tokens.size() < 3 || tokens[0].text != "(" || tokens.back().text != ")") return tokens;
  Cursor cursor(tokens, tokens.back().place);
  const Tokens inside = cursor.take_group();
  return cursor.done() ? inside : tokens;
}

OperatorPattern take_operator_pattern(Cursor& cursor) {
  if (cursor.done()) cursor.fail("an operator");
  OperatorPattern pattern;
  pattern.written = without_parentheses(cursor.take(find_to(cursor.rest())));
  cursor.expect("to");
  const Tokens all = pattern.written;
  std::size_t colon = 0;
  for (std::size_t i = 1; i + 1 < all.size() && pattern.sorts.empty(); ++i) {
    if (all[i].text == ":") colon = i;
    if (colon == 0 || !is_one_of(all[i].text, "-> ~>")) continue;
    Cursor sorts(all.subspan(colon + 1), all.back().place);
    while (!sorts.accept(all[i].text)) pattern.sorts.push_back(take_sort(sorts));
    pattern.sorts.push_back(take_sort(sorts));
    if (!sorts.done()) sorts.fail("'to'");
    pattern.written = without_parentheses(all.first(colon));
  }
  pattern.name = operator_named(pattern.written).name;
  return pattern;
}

std::vector<std::size_t> OperatorPattern::families_in(const Library& library,
                                                      const Scope& scope) const {
  const auto has_kind = [&](const SortName& sort_name, SortIndex kind) {
    const auto sort = scope.find_sort(sort_name);
    return kind == every_sort || (sort && scope.kind(*sort) == kind);
  };
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < scope.families().size(); ++i) {
    const Family& family = scope.families()[i];
    if (library.operators[family.first].name != name) continue;
    std::vector<SortIndex> kinds = family.kinds.arguments;
    kinds.push_back(family.kinds.result);
    if (sorts.empty() || std::ranges::equal(sorts, kinds, has_kind)) found.push_back(i);
  }
  return found;
}

}  // namespace trsc::readers::obj
