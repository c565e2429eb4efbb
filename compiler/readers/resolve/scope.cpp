#include "readers/resolve/scope.h"

#include <fmt/format.h>

#include <algorithm>

#include "rules/names.h"

namespace trsc::readers::resolve {

using syntax::Node;

Scope::Scope(Declarations& declarations, std::size_t module)
    : declarations_(declarations),
      tree_(declarations.tree()),
      module_(tree_.modules[module]),
      visible_(tree_.visible_modules(module)) {
  for (const syntax::Variable& variable : module_.variables) declare(variable, module);
  if (tree_.undeclared != syntax::Undeclared::BySpelling) return;
  for (const syntax::Rule& rule : module_.rules) {
    const auto variables = pattern_variables(rule);
    syntax::Module::for_each_term(
        rule, [&](syntax::Term term, bool /*is_pattern*/) { note_symbols(term, variables); });
  }
  for (const syntax::Term term : module_.evals) note_symbols(term, {});
  for (const syntax::Expectation& each : module_.expectations) note_symbols(each.expected, {});
}

/// In the notation of Std, these stay variables where the rule applies them.
std::unordered_set<syntax::NameId> Scope::pattern_variables(const syntax::Rule& rule) const {
  std::unordered_set<syntax::NameId> found;
  if (!module_.has_notation) return found;
  const auto note = [&](syntax::Term term) {
    for (std::uint32_t i = term.begin; i < term.end; ++i) {
      const Node& node = tree_.nodes[i];
      if (node.form == Node::Form::Name && !node.parentheses) found.insert(node.name);
    }
  };
  note(rule.left);
  for (const syntax::Condition& condition : rule.conditions) {
    using Form = syntax::Condition::Form;
    if (condition.form != Form::Equal && condition.form != Form::NotEqual) note(condition.left);
    if (condition.form == Form::EqualOrMatch) note(condition.right);
  }
  return found;
}

void Scope::declare(const syntax::Variable& variable, std::size_t module) {
  const std::string& name = tree_.names[variable.name.id];
  const auto refuse = [&](const char* why) {
    declarations_.diagnostics().error(variable.name.place, fmt::format("'{}' {}", name, why));
  };
  const auto& declaring = declarations_.declaring_modules(variable.name.id);
  if (variable.name.barred) return refuse("is between bars, so it can't be a variable");
  if (tree_.integers && rules::is_numeral(name)) return refuse("is an integer, not a variable");
  if (std::ranges::find(declaring, module) != declaring.end()) {
    return refuse("is declared both as a function and as a variable");
  }
  const auto sort = variable.sort ? declarations_.sort(*variable.sort, module_) : std::nullopt;
  const auto [entry, is_new] = variables_.try_emplace(
      variable.name.id,
      NameClass{NameClass::Form::Variable, true, sort, variable.sort ? &*variable.sort : nullptr});
  if (is_new && sort) in_order_.push_back({name, *sort});
  if (sort && entry->second.sort && entry->second.sort != sort)
    refuse("is declared again, with another sort");
}

void Scope::note_symbols(syntax::Term term, const std::unordered_set<syntax::NameId>& variables) {
  for (std::uint32_t i = term.begin; i < term.end; ++i) {
    const Node& node = tree_.nodes[i];
    if (((node.parentheses && !variables.contains(node.name)) ||
         node.form == Node::Form::BarredName) &&
        rules::looks_like_variable(tree_.names[node.name])) {
      written_as_symbols_.insert(node.name);
    }
  }
}

bool Scope::sees_function(syntax::NameId name) const {
  return std::ranges::any_of(declarations_.declaring_modules(name),
                             [&](std::size_t module) { return visible_[module]; });
}

std::optional<NameClass> Scope::declared_variable(syntax::NameId name) const {
  const auto found = variables_.find(name);
  if (found == variables_.end()) return std::nullopt;
  return found->second;
}

NameClass Scope::classify_plain(syntax::NameId name) const {
  const std::string& text = tree_.names[name];
  const bool by_spelling = tree_.undeclared == syntax::Undeclared::BySpelling;
  if (by_spelling && text == "_") return {NameClass::Form::Wildcard};
  if (by_spelling && rules::is_numeral(text) && (tree_.integers || text[0] == '-')) {
    return {NameClass::Form::Numeral};
  }
  if (const auto variable = declared_variable(name)) return *variable;
  if (sees_function(name) || tree_.undeclared == syntax::Undeclared::Symbol) return {};
  if (tree_.lost_declarations.contains(name)) return {};
  if (!by_spelling) return {NameClass::Form::Variable};
  const std::size_t stem = text.find_last_not_of("0123456789'") + 1;
  for (std::size_t length = text.size() - 1; length >= std::max<std::size_t>(stem, 1); --length) {
    const auto shorter = tree_.names.find(std::string_view(text).substr(0, length));
    if (const auto variable = shorter ? declared_variable(*shorter) : std::nullopt)
      return *variable;
  }
  const bool is_variable = rules::looks_like_variable(text) && !written_as_symbols_.contains(name);
  return {is_variable ? NameClass::Form::Variable : NameClass::Form::Symbol};
}

NameClass Scope::classify(const Node& node) {
  if (node.form == Node::Form::BarredName) return {};
  const auto [entry, is_new] = known_.try_emplace(node.name);
  if (is_new) entry->second = classify_plain(node.name);
  return entry->second;
}

}  // namespace trsc::readers::resolve
