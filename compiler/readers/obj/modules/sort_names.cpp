#include "readers/obj/modules/sort_names.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

namespace trsc::readers::obj {
namespace {

/// Takes `{A,B{C,D}}` or `(A,B(C,D))` off the front, and gives its items. None if it is not closed.
std::vector<std::string> take_items(std::string_view& text) {
  const char open = text[0];
  const char close = open == '{' ? '}' : ')';
  std::vector<std::string> items(1);
  int depth = 0;
  for (std::size_t i = 1; i < text.size(); ++i) {
    if (depth == 0 && text[i] == close) {
      text.remove_prefix(i + 1);
      return items;
    }
    depth += static_cast<int>(text[i] == open) - static_cast<int>(text[i] == close);
    if (depth == 0 && text[i] == ',') {
      items.emplace_back();
    } else {
      items.back() += text[i];
    }
  }
  return {};
}

}  // namespace

SortName parameter_sort(const std::string& parameter, const SortName& sort, Dialect dialect) {
  return dialect == Dialect::Maude ? parameter + '$' + sort
                                   : shown_name(sort) + hidden_part({':' + parameter});
}

SortName member_of_kind(std::string_view kind) {
  std::size_t end = 1;
  for (int depth = 0; end + 1 < kind.size() && (depth > 0 || kind[end] != ','); ++end) {
    depth += static_cast<int>(kind[end] == '{' || kind[end] == '(') -
             static_cast<int>(kind[end] == '}' || kind[end] == ')');
  }
  return SortName(kind.substr(1, end - 1));
}

std::string shown_name(const SortName& sort) {
  const std::size_t open = sort.find('(');
  if (open == std::string::npos) return sort;
  return sort.substr(0, open) + (sort.starts_with('[') ? "]" : "");
}

std::string hidden_part(const std::vector<SortName>& parameter_sorts) {
  return parameter_sorts.empty() ? "" : fmt::format("({})", fmt::join(parameter_sorts, ","));
}

SortName map_hidden_part(const SortName& sort,
                         const std::function<SortName(const SortName&)>& image) {
  const std::size_t open = sort.find('(');
  if (open == std::string::npos) return sort;
  std::string_view rest = std::string_view(sort).substr(open);
  std::vector<SortName> items = take_items(rest);
  for (SortName& item : items) item = image(item);
  return sort.substr(0, open) + hidden_part(items);
}

std::string substitute_parameters(std::string_view name,
                                  const std::map<std::string, ArgumentName>& arguments) {
  std::string result(name.substr(0, name.find('{')));
  for (name.remove_prefix(result.size()); name.starts_with('{');) {
    std::vector<std::string> items = take_items(name);
    if (items.empty()) break;
    std::vector<std::string> open;
    for (std::string& item : items) {
      const auto found = arguments.find(item);
      if (found != arguments.end() && found->second.leaves_open) open.push_back(item);
      item = found != arguments.end() ? found->second.name : substitute_parameters(item, arguments);
    }
    result += fmt::format("{{{}}}", fmt::join(items, ","));
    if (!open.empty()) result += fmt::format("{{{}}}", fmt::join(open, ","));
  }
  return result.append(name);
}

}  // namespace trsc::readers::obj
