#include "readers/resolve/declared_sorts.h"

#include <fmt/format.h>

#include "readers/resolve/declarations.h"
#include "readers/syntax/operators.h"

namespace trsc::readers::resolve {
namespace {

void append_scheme(const syntax::Sort& sort, std::vector<syntax::NameId>& variables,
                   std::string& text) {
  if (sort.is_variable) {
    const auto index = std::ranges::find(variables, sort.name.id) - variables.begin();
    if (index == std::ssize(variables)) variables.push_back(sort.name.id);
    text += fmt::format("?{} ", index);
    return;
  }
  text += fmt::format("{}.{}(", static_cast<int>(sort.form), sort.name.id);
  for (const syntax::Sort& part : sort.parts) append_scheme(part, variables, text);
  text += ')';
}

}  // namespace

std::string scheme_text(const syntax::Function& function) {
  std::vector<syntax::NameId> variables;
  std::string text;
  for (const syntax::Sort& sort : function.arguments) append_scheme(sort, variables, text);
  if (function.result) append_scheme(*function.result, variables, text);
  return text;
}

void Declarations::declare_sorts(const syntax::Module& module) {
  for (const syntax::Name& name : module.sorts) {
    const auto generic = module.sort_parameters.find(name.id);
    const unsigned count = generic == module.sort_parameters.end() ? 0 : generic->second;
    const std::string& text = tree_.names[name.id];
    if (sort_parameters_.try_emplace(text, count).first->second != count) {
      diagnostics_.error(
          name.place,
          fmt::format("sort '{}' is declared again, with another number of parameters", text));
    }
    if (count == 0) sorts_.named(text);
  }
}

std::optional<SortId> Declarations::sort(const syntax::Sort& written,
                                         const syntax::Module& module) {
  if (!is_known_sort(written, module) || written.is_generic()) return std::nullopt;
  return plain_sort(written);
}

bool Declarations::is_known_sort(const syntax::Sort& written, const syntax::Module& module) {
  bool has_known_parts = true;
  for (const syntax::Sort& part : written.parts) has_known_parts &= is_known_sort(part, module);
  if (written.form == rules::Sort::Form::Function && !module.is_library) has_function_sorts_ = true;
  if (written.form != rules::Sort::Form::Named || written.is_variable) return has_known_parts;

  const std::string& name = tree_.names[written.name.id];
  const auto declared = sort_parameters_.find(name);
  const bool is_declared = declared != sort_parameters_.end();
  if (is_declared ? declared->second == written.parts.size()
                  : !module.sort_checked || sorts_.find(name) || syntax::is_tuple_name(name)) {
    return has_known_parts;
  }
  const Place place = written.name.place;
  // The names in `a, b : Sort` share one written sort.
  if (!unknown_sorts_.emplace(place.file, place.offset).second) return false;
  if (is_declared) {
    diagnostics_.error(place, fmt::format("sort '{}' takes {} parameter{}, but has {} here", name,
                                          declared->second, declared->second == 1 ? "" : "s",
                                          written.parts.size()));
    return false;
  }
  if (may_be_lost(written.name.id)) return false;
  Advice hint = suggestion(name, place, [&] {
    std::vector<std::string> names = sorts_.names();
    for (const auto& [generic, count] : sort_parameters_) {
      if (count > 0) names.push_back(generic);
    }
    return names;
  });
  if (tree_.notation == rules::Notation::Trs && (name == "Int" || name == "String"))
    hint = {fmt::format("; the built-in one needs 'imports {}'", name), {Fix::import(place, name)}};
  if (tree_.has_generic_sorts && name.size() == 1)
    hint = {fmt::format("; a sort variable is written '?{}'", name),
            {Fix::replace(place, name, '?' + name)}};
  diagnostics_.error(place, fmt::format("sort '{}' is not declared", name), std::move(hint));
  return false;
}

SortId Declarations::plain_sort(const syntax::Sort& written) {
  std::vector<SortId> parts;
  parts.reserve(written.parts.size());
  for (const syntax::Sort& part : written.parts) parts.push_back(plain_sort(part));
  return compose(written.form, written.name.id, parts);
}

SortId Declarations::compose(rules::Sort::Form form, syntax::NameId name,
                             const std::vector<SortId>& parts) {
  using Form = rules::Sort::Form;
  if (form == Form::Function) return sorts_.function(parts[0], parts[1]);
  if (form != Form::Named) return sorts_.list(parts[0], form == Form::NonemptyList);
  if (parts.empty()) return sorts_.named(tree_.names[name]);
  std::string text = syntax::is_tuple_name(tree_.names[name]) ? "" : tree_.names[name];
  for (const SortId& part : parts) text += (&part == parts.data() ? "(" : ", ") + sorts_[part].name;
  const SortId sort = sorts_.named(text + ')');
  instances_.try_emplace(sort, Instance{name, parts});
  return sort;
}

const Declarations::Instance* Declarations::instance_of(SortId sort) const {
  const auto found = instances_.find(sort);
  return found == instances_.end() ? nullptr : &found->second;
}

}  // namespace trsc::readers::resolve
