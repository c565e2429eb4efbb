#include "readers/mcrl2/sorts/types.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <utility>

#include "mcrl2/table.h"

namespace trsc::readers::mcrl2 {
namespace {

/// By Types::Form.
constexpr auto form_names =
    std::to_array<std::string_view>({"", "", "List", "FSet", "Set", "FBag", "Bag"});

std::string_view name_of(Types::Form form) { return form_names.at(static_cast<std::size_t>(form)); }

}  // namespace

Types::Form Types::container_named(const std::string& name) {
  return static_cast<Form>(std::ranges::find(form_names, name) - form_names.begin());
}

Types::Types(rules::Signature& signature) : signature_(signature) {
  for (const char* name : {"?", "Pos", "Nat", "Int", "Real"}) sort(add_named(name));
}

Type Types::add_named(std::string name) {
  infos_.push_back({Form::Named, std::move(name)});
  return static_cast<Type>(infos_.size() - 1);
}

Type Types::function(std::vector<Type> arguments, Type result) {
  if (arguments.empty()) return result;
  arguments.push_back(result);
  return compound(Form::Function, std::move(arguments));
}

Type Types::compound(Form form, std::vector<Type> parts) {
  constexpr std::size_t longest_name = 200;
  const auto [entry, is_new] =
      compounds_.try_emplace({form, parts}, static_cast<Type>(infos_.size()));
  if (!is_new) return entry->second;
  Info info{form};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool is_last = i + 1 == parts.size();
    const bool enclose = !is_last && this->form(parts[i]) == Form::Function;
    if (i > 0) info.name += is_last ? " -> " : " # ";
    info.name += enclose ? '(' + name(parts[i]) + ')' : name(parts[i]);
    info.size += size(parts[i]);
  }
  if (form != Form::Function) info.name = fmt::format("{}({})", name_of(form), info.name);
  if (const std::size_t cut = info.name.find_first_of(" ()", longest_name);
      cut != std::string::npos) {
    info.name.replace(cut, std::string::npos, "...");
  }
  info.parts = std::move(parts);
  infos_.push_back(std::move(info));
  return entry->second;
}

std::vector<Type> Types::arguments(Type type) const {
  if (form(type) != Form::Function) return {};
  return {infos_[type].parts.begin(), infos_[type].parts.end() - 1};
}

Type Types::result(Type type) const {
  return form(type) == Form::Function ? infos_[type].parts.back() : type;
}

std::size_t Types::curried_arity(Type type) const {
  std::size_t count = 0;
  for (; form(type) == Form::Function; type = result(type)) count += infos_[type].parts.size() - 1;
  return count;
}

std::optional<Types::Form> Types::common_form(Type a, Type b) const {
  const Form lower = std::min(form(a), form(b));
  const Form upper = std::max(form(a), form(b));
  const bool are_alike = lower == upper || (lower == Form::FSet && upper == Form::Set) ||
                         (lower == Form::FBag && upper == Form::Bag);
  if (!are_alike || upper == Form::Named || infos_[a].parts.size() != infos_[b].parts.size())
    return std::nullopt;
  return upper;
}

std::optional<Type> Types::join(Type a, Type b) {
  if (a == b || a == any || b == any || (is_number(a) && is_number(b))) return std::max(a, b);
  const std::optional<Form> common = common_form(a, b);
  if (!common) return std::nullopt;
  std::vector<Type> parts = infos_[a].parts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::optional<Type> part = join(parts[i], infos_[b].parts[i]);
    if (!part) return std::nullopt;
    parts[i] = *part;
  }
  return compound(*common, std::move(parts));
}

std::optional<std::uint64_t> Types::cost(Type actual, Type wanted) const {
  if (actual == wanted || actual == any || wanted == any) return 0;
  if (is_number(actual) && is_number(wanted)) {
    return actual < wanted ? wanted - actual : narrowing + actual - wanted;
  }
  if (common_form(actual, wanted) != form(wanted)) return std::nullopt;
  const std::vector<Type>& from = infos_[actual].parts;
  const std::vector<Type>& to = infos_[wanted].parts;
  std::uint64_t sum = form(actual) == form(wanted) ? 0 : 1;
  for (std::size_t i = 0; i < from.size(); ++i) {
    const auto part = i + 1 < from.size() ? cost(to[i], from[i]) : cost(from[i], to[i]);
    if (!part) return std::nullopt;
    sum += *part;
  }
  return sum;
}

Type Types::parameter(Type pattern, Type actual) const {
  if (pattern == any) return actual;
  return is_container(pattern) ? parameter(element(pattern), element(actual)) : any;
}

Type Types::instantiate(Type pattern, Type parameter) {
  if (pattern == any) return parameter;
  if (!is_container(pattern)) return pattern;
  return container(form(pattern), instantiate(element(pattern), parameter));
}

rules::SortId Types::sort(Type type) {
  Info& info = infos_[type];
  if (info.sort) return *info.sort;
  rules::Sort made{info.name};
  if (info.form == Form::List) {
    made.form = rules::Sort::Form::List;
    made.first = sort(info.parts[0]);
  } else if (info.form == Form::Function) {
    made.form = rules::Sort::Form::Function;
    made.first = sort(info.parts[0]);
    made.second = sort(function({info.parts.begin() + 1, info.parts.end() - 1}, result(type)));
  } else if (info.form != Form::Named) {
    const rules::SortId element = sort(info.parts[0]);
    signature_.tables[RTRS_MCRL2_TABLE].push_back(
        fmt::format("{} {} {}", name_of(info.form), signature_.sorts.size(), element));
  }
  signature_.sorts.push_back(std::move(made));
  return *(info.sort = static_cast<rules::SortId>(signature_.sorts.size() - 1));
}

}  // namespace trsc::readers::mcrl2
