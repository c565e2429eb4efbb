#include "readers/resolve/types.h"

#include <algorithm>

#include "readers/syntax/operators.h"

namespace trsc::readers::resolve {
namespace {

constexpr unsigned deepest_type_shown = 6;
constexpr std::size_t most_parts_seen = 200;

}  // namespace

TypeId Types::add(Type type) {
  types_.push_back(std::move(type));
  return static_cast<TypeId>(types_.size() - 1);
}

TypeId Types::unknown() { return add({}); }
TypeId Types::list(TypeId element) { return add({Form::List, {}, {element}}); }
TypeId Types::function(TypeId argument, TypeId result) {
  return add({Form::Function, {}, {argument, result}});
}

TypeId Types::of(const syntax::Sort& written, Variables& variables) {
  if (written.is_variable) {
    const auto [entry, is_new] = variables.try_emplace(written.name.id);
    if (is_new) entry->second = add({Form::Unknown, written.name.id});
    return entry->second;
  }
  std::vector<TypeId> parts;
  parts.reserve(written.parts.size());
  for (const syntax::Sort& part : written.parts) parts.push_back(of(part, variables));
  if (written.form == rules::Sort::Form::Function) return function(parts[0], parts[1]);
  if (written.form != rules::Sort::Form::Named) return list(parts[0]);
  if (!parts.empty()) return add({Form::Instance, written.name.id, std::move(parts)});
  const auto sort = declarations_.sorts().find(declarations_.tree().names[written.name.id]);
  return sort ? of(*sort) : unknown();
}

TypeId Types::of(SortId sort) {
  const rules::Sort own = declarations_.sorts()[sort];
  if (declarations_.sorts().is_function(sort)) return function(of(own.first), of(own.second));
  if (declarations_.sorts().is_list(sort)) return list(of(own.first));
  const Declarations::Instance* instance = declarations_.instance_of(sort);
  if (instance == nullptr) return add({Form::Plain, sort});
  std::vector<TypeId> parts;
  for (const SortId parameter : instance->parameters) parts.push_back(of(parameter));
  return add({Form::Instance, instance->generic, std::move(parts)});
}

TypeId Types::of(const syntax::Function& written) {
  Variables own;
  TypeId type = of(written.result.value(), own);
  for (std::size_t i = written.arguments.size(); i-- > 0;)
    type = function(of(written.arguments[i], own), type);
  return type;
}

TypeId Types::root(TypeId type) const {
  while (const auto equal = types_[type].equal) type = *equal;
  return type;
}

std::vector<TypeId> Types::first_parts(TypeId type) const {
  std::vector<TypeId> found{root(type)};
  for (std::size_t i = 0; i < found.size() && found.size() < most_parts_seen; ++i) {
    for (const TypeId part : types_[found[i]].parts) found.push_back(root(part));
  }
  return found;
}

bool Types::have_same_top(const Type& a, const Type& b) const {
  if (a.form != b.form || a.form == Form::Fixed || a.parts.size() != b.parts.size()) return false;
  if (a.form != Form::Plain) return a.value == b.value;
  return declarations_.sorts().connected(a.value.value_or(0), b.value.value_or(0));
}

bool Types::unify(TypeId a, TypeId b) {
  std::vector<std::pair<TypeId, TypeId>> pending{{a, b}};
  const std::size_t start = mark();
  while (!pending.empty()) {
    TypeId one = root(pending.back().first);
    TypeId other = root(pending.back().second);
    pending.pop_back();
    if (one == other) continue;
    // The later one gives way, which keeps chains short and the names of the left side's variables.
    if (is_unknown(one) == is_unknown(other) ? one < other : is_unknown(other))
      std::swap(one, other);
    if (is_unknown(one) ? std::ranges::count(first_parts(other), one) > 0
                        : !have_same_top(types_[one], types_[other])) {
      // The names stay, since they make the message clearer.
      for (std::size_t i = start; i < trail_.size(); ++i) types_[trail_[i].type].equal.reset();
      return false;
    }
    for (std::size_t i = 0; i < types_[one].parts.size(); ++i)
      pending.emplace_back(types_[one].parts[i], types_[other].parts[i]);
    const bool renames = !types_[other].value && is_unknown(other);
    if (renames) types_[other].value = types_[one].value;
    types_[one].equal = other;
    trail_.push_back({one, renames ? std::optional(other) : std::nullopt});
  }
  return true;
}

void Types::undo(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) {
    types_[trail_.back().type].equal.reset();
    if (const auto renamed = trail_.back().renamed) types_[*renamed].value.reset();
  }
}

void Types::fix(TypeId type) {
  for (const TypeId part : first_parts(type)) {
    if (is_unknown(part)) types_[part].form = Form::Fixed;
  }
}

bool Types::are_instances_of_one_sort(TypeId a, TypeId b) const {
  return types_[root(a)].form == Form::Instance && have_same_top(types_[root(a)], types_[root(b)]);
}

std::optional<SortId> Types::sort(TypeId type, unsigned depth) {
  using SortForm = rules::Sort::Form;
  const Type& own = types_[root(type)];
  if (own.form == Form::Plain) return own.value;
  if (own.parts.empty() || depth > deepest_type_shown) return std::nullopt;
  std::vector<SortId> parts;
  for (const TypeId part : own.parts) {
    const auto known = sort(part, depth + 1);
    if (!known) return std::nullopt;
    parts.push_back(*known);
  }
  const SortForm form = own.form == Form::List       ? SortForm::List
                        : own.form == Form::Function ? SortForm::Function
                                                     : SortForm::Named;
  return declarations_.compose(form, own.value.value_or(0), parts);
}

std::string Types::text(TypeId type, unsigned depth) const {
  const Type& own = types_[root(type)];
  if (own.form == Form::Plain) return declarations_.sorts()[own.value.value_or(0)].name;
  if (depth > deepest_type_shown) return "...";
  const auto enclosed = [&](TypeId part) {
    return is_function(part) ? '(' + text(part, depth + 1) + ')' : text(part, depth + 1);
  };
  if (own.form == Form::List) return enclosed(own.parts[0]) + '*';
  if (const auto letter = letters_.find(root(type)); letter != letters_.end())
    return letter->second;
  if (own.form == Form::Function)
    return enclosed(own.parts[0]) + " -> " + text(own.parts[1], depth + 1);
  std::string shown = own.value ? declarations_.tree().names[*own.value] : "?";
  if (own.parts.empty()) return shown;
  if (syntax::is_tuple_name(shown)) shown.clear();
  for (const TypeId& part : own.parts)
    shown += (&part == own.parts.data() ? "(" : ", ") + text(part, depth + 1);
  return shown + ')';
}

std::string Types::lettered_text(TypeId type) {
  constexpr std::size_t alphabet = 26;
  for (std::vector<std::pair<TypeId, unsigned>> pending{{type, 0}}; !pending.empty();) {
    const auto [part, depth] = pending.back();
    pending.pop_back();
    const std::size_t count = letters_.size();
    if (is_unknown(part)) {
      letters_.try_emplace(root(part),
                           std::string{'?', static_cast<char>('A' + count % alphabet)} +
                               (count < alphabet ? "" : std::to_string(count / alphabet)));
    }
    const std::vector<TypeId>& parts = types_[root(part)].parts;
    for (auto each = parts.rbegin(); depth < deepest_type_shown && each != parts.rend(); ++each)
      pending.emplace_back(*each, depth + 1);
  }
  return text(type);
}

}  // namespace trsc::readers::resolve
