#include "readers/mcrl2/types.h"

#include <algorithm>
#include <utility>

namespace trsc::readers::mcrl2 {

Types::Types(rules::Signature& signature) : signature_(signature) {
  for (const char* name : {"?", "Pos", "Nat", "Int"}) sort(add_named(name));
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
  const auto [entry, is_new] = compounds_.try_emplace(parts, static_cast<Type>(infos_.size()));
  if (!is_new) return entry->second;
  Info info{form};
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const bool is_last = i + 1 == parts.size();
    const bool enclose = !is_last && this->form(parts[i]) == Form::Function;
    if (i > 0) info.name += is_last ? " -> " : " # ";
    info.name += enclose ? '(' + name(parts[i]) + ')' : name(parts[i]);
    info.size += size(parts[i]);
  }
  if (form == Form::List) info.name = "List(" + info.name + ')';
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

bool Types::are_alike(Type a, Type b) const {
  return form(a) != Form::Named && infos_[a].parts.size() == infos_[b].parts.size();
}

std::optional<Type> Types::join(Type a, Type b) {
  if (a == b || a == any || b == any || (is_number(a) && is_number(b))) return std::max(a, b);
  if (!are_alike(a, b)) return std::nullopt;
  std::vector<Type> parts = infos_[a].parts;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const std::optional<Type> part = join(parts[i], infos_[b].parts[i]);
    if (!part) return std::nullopt;
    parts[i] = *part;
  }
  return compound(form(a), std::move(parts));
}

std::optional<std::uint64_t> Types::cost(Type actual, Type wanted) const {
  if (actual == wanted || actual == any || wanted == any) return 0;
  if (is_number(actual) && is_number(wanted)) {
    return actual < wanted ? wanted - actual : narrowing + actual - wanted;
  }
  if (!are_alike(actual, wanted)) return std::nullopt;
  const std::vector<Type>& from = infos_[actual].parts;
  const std::vector<Type>& to = infos_[wanted].parts;
  std::uint64_t sum = 0;
  for (std::size_t i = 0; i < from.size(); ++i) {
    const auto part = i + 1 < from.size() ? cost(to[i], from[i]) : cost(from[i], to[i]);
    if (!part) return std::nullopt;
    sum += *part;
  }
  return sum;
}

Type Types::parameter(Type pattern, Type actual) const {
  if (pattern == any) return actual;
  return form(pattern) == Form::List ? parameter(element(pattern), element(actual)) : any;
}

Type Types::instantiate(Type pattern, Type parameter) {
  if (pattern == any) return parameter;
  return form(pattern) == Form::List ? list(instantiate(element(pattern), parameter)) : pattern;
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
  }
  signature_.sorts.push_back(std::move(made));
  return *(info.sort = static_cast<rules::SortId>(signature_.sorts.size() - 1));
}

}  // namespace trsc::readers::mcrl2
