#include "readers/resolve/instances.h"

namespace trsc::readers::resolve {
namespace {

/// A sort such as `Nest(?A)`, with a field of sort `Nest((?A, ?A))`, has no end of instances.
constexpr std::size_t longest_instance_name = 400;
constexpr std::size_t most_instances = 10000;

using SortBindings = std::unordered_map<syntax::NameId, SortId>;

bool match_sort(Declarations& declarations, const syntax::Sort& written, SortId sort,
                SortBindings& bindings) {
  if (written.is_variable) return bindings.try_emplace(written.name.id, sort).first->second == sort;
  const rules::Sort own = declarations.sorts()[sort];
  if (written.form != own.form) return false;
  std::vector<SortId> parts{own.first, own.second};
  if (written.form == rules::Sort::Form::Named) {
    const Declarations::Instance* instance = declarations.instance_of(sort);
    if (instance == nullptr) return own.name == declarations.tree().names[written.name.id];
    if (instance->generic != written.name.id) return false;
    parts = instance->parameters;
  }
  for (std::size_t i = 0; i < written.parts.size(); ++i) {
    if (i == parts.size() || !match_sort(declarations, written.parts[i], parts[i], bindings))
      return false;
  }
  return true;
}

std::optional<SortId> substitute(Declarations& declarations, const syntax::Sort& written,
                                 const SortBindings& bindings) {
  if (written.is_variable) {
    const auto found = bindings.find(written.name.id);
    return found == bindings.end() ? std::nullopt : std::optional(found->second);
  }
  std::vector<SortId> parts;
  for (const syntax::Sort& part : written.parts) {
    const auto sort = substitute(declarations, part, bindings);
    if (!sort) return std::nullopt;
    parts.push_back(*sort);
  }
  return declarations.compose(written.form, written.name.id, parts);
}

}  // namespace

std::vector<std::pair<rules::SymbolId, rules::Profile>> find_instances(Declarations& declarations) {
  const rules::Signature& signature = declarations.signature();
  std::unordered_map<syntax::NameId, std::vector<rules::SymbolId>> constructors;
  for (rules::SymbolId id = 0; id < signature.symbols.size(); ++id) {
    const syntax::Function* written = declarations.declaration(id);
    if (written == nullptr || !declarations.is_generic(id) ||
        signature.symbols[id].is_declared_function() || declarations.has_rules(written->name.id) ||
        written->result->form != rules::Sort::Form::Named) {
      continue;
    }
    constructors[written->result->name.id].push_back(id);
  }
  std::vector<std::pair<rules::SymbolId, rules::Profile>> found;
  for (SortId sort = 0; sort < signature.sorts.size() && found.size() < most_instances; ++sort) {
    const Declarations::Instance* instance = declarations.instance_of(sort);
    if (instance == nullptr || signature.sorts[sort].name.size() > longest_instance_name) continue;
    for (const rules::SymbolId id : constructors[instance->generic]) {
      const syntax::Function& written = *declarations.declaration(id);
      SortBindings bindings;
      if (!match_sort(declarations, *written.result, sort, bindings)) continue;
      rules::Profile profile{{}, sort};
      for (const syntax::Sort& argument : written.arguments) {
        if (const auto own = substitute(declarations, argument, bindings))
          profile.arguments.push_back(*own);
      }
      if (profile.arguments.size() == written.arity) found.emplace_back(id, std::move(profile));
    }
  }
  return found;
}

}  // namespace trsc::readers::resolve
