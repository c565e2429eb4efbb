#include "readers/obj/algebra/translation.h"

#include <algorithm>
#include <set>

#include "readers/obj/modules/sort_names.h"
#include "support/post_order.h"

namespace trsc::readers::obj {
namespace {

// These compare two copies of one original, in all that a translation can change.

bool same_declaration(const Operator& one, const Operator& other) {
  const auto parts = [](const Operator& each) {
    return std::tie(each.name, each.alias, each.arguments, each.result, each.attributes.identity,
                    each.attributes.precedence, each.attributes.gather);
  };
  return parts(one) == parts(other);
}

bool same_statement(const Equation& one, const Equation& other) {
  const auto sides = [](const rules::Condition& each) { return std::pair(each.left, each.right); };
  return one.left == other.left && one.right == other.right && one.sort == other.sort &&
         one.label == other.label &&
         std::ranges::equal(one.conditions, other.conditions, {}, sides, sides);
}

bool same_module(const Module& one, const Module& other) {
  const auto parts = [](const Module& each) {
    return std::tie(each.imports, each.sorts, each.operators, each.parameter, each.principal);
  };
  const auto ends = [](const Subsort& each) { return std::tie(each.lower, each.upper); };
  return parts(one) == parts(other) &&
         std::ranges::equal(one.subsorts, other.subsorts, {}, ends, ends) &&
         std::ranges::equal(one.equations, other.equations, same_statement) &&
         std::ranges::equal(one.memberships, other.memberships, same_statement) &&
         std::ranges::equal(one.transitions, other.transitions, same_statement);
}

/// A view's term may lack some of its operator's arguments, so a pattern may lose a variable.
bool binds_its_variables(const Syntax& terms, const Equation& statement) {
  std::set<TermId> bound;
  bool all_bound = true;
  const auto visit = [&](TermId root, bool is_pattern) {
    if (root == no_term) return;
    for_each_subterm(terms, root, [&](TermId part) {
      if (terms.kind(part) != Node::Variable) return;
      if (is_pattern) bound.insert(part);
      all_bound = all_bound && bound.contains(part);
    });
  };
  visit(statement.left, true);
  for (const rules::Condition& condition : statement.conditions) {
    visit(condition.right, false);
    visit(condition.left, condition.form != rules::Condition::Form::Equal &&
                              condition.form != rules::Condition::Form::NotEqual);
  }
  visit(statement.right, false);
  return all_bound;
}

}  // namespace

const Module* intern(Library& library, Module module) {
  if (module.origin != nullptr && same_module(module, *module.origin)) return module.origin;
  const std::size_t hash = module.imports.empty() ? 0 : module.imports.back()->serial;
  std::vector<const Module*>& copies = library.module_copies[{module.origin, hash}];
  for (const Module* copy : copies) {
    if (same_module(module, *copy)) return copy;
  }
  return copies.emplace_back(&library.add(std::move(module)));
}

SortName Translation::sort(const SortName& name) const {
  if (name.starts_with('[')) return '[' + sort(name.substr(1, name.size() - 2)) + ']';
  if (const auto found = sorts.find(name); found != sorts.end()) return found->second;
  return map_hidden_part(name, [&](const SortName& inner) { return sort(inner); });
}

OperatorId Translation::declaration(OperatorId id) {
  // Entering it first ends the descent where an identity holds its own operator.
  if (const auto [entry, is_new] = declarations_.try_emplace(id, id); !is_new) return entry->second;
  Operator copy = library_.operators[id];
  for (SortName& argument : copy.arguments) argument = sort(argument);
  copy.result = sort(copy.result);
  if (const auto found = spellings.find(id); found != spellings.end()) {
    copy.take_notation(found->second);
  }
  if (const auto found = aliases.find(id); found != aliases.end()) copy.alias = found->second;
  if (copy.attributes.identity != no_term) {
    std::unordered_map<TermId, TermId> done;
    copy.attributes.identity = translate(copy.attributes.identity, done);
  }
  copy.origin = copy.origin.value_or(id);
  std::vector<OperatorId>& copies = library_.operator_copies[*copy.origin];
  if (copies.empty()) copies.push_back(*copy.origin);
  for (const OperatorId known : copies) {
    if (same_declaration(copy, library_.operators[known])) return declarations_[id] = known;
  }
  copies.push_back(static_cast<OperatorId>(library_.operators.size()));
  library_.operators.push_back(std::move(copy));
  return declarations_[id] = copies.back();
}

TermId Translation::fill(TermId image, const std::vector<TermId>& arguments) {
  std::unordered_map<TermId, TermId> done;
  for (std::size_t i = 0; i < arguments.size(); ++i) done[placeholder(library_, i)] = arguments[i];
  Syntax& terms = library_.terms;
  return fold_term(terms, image, done, [&](TermId part, const std::vector<TermId>& children) {
    return terms.with_children(part, children);
  });
}

TermId Translation::translate(TermId root, std::unordered_map<TermId, TermId>& done) {
  Syntax& terms = library_.terms;
  return fold_term(terms, root, done, [&](TermId part, const std::vector<TermId>& children) {
    const std::uint32_t value = terms.value(part);
    switch (terms.kind(part)) {
      case Node::Variable:
        return library_.variable(
            {library_.variables[value].name, sort(library_.variables[value].sort)});
      case Node::Apply:
        if (const auto found = images.find(value); found != images.end()) {
          return fill(found->second, children);
        }
        return terms.make(Node::Apply, declaration(value), children);
      case Node::SortTest:
        return terms.make_text(Node::SortTest, sort(terms.text(part)), children);
      default:
        return terms.with_children(part, children);
    }
  });
}

void Translation::translate_statements(std::vector<Equation>& statements) {
  for (Equation& statement : statements) {
    statement.left = term(statement.left);
    if (statement.right != no_term) statement.right = term(statement.right);
    statement.sort = sort(statement.sort);
    for (rules::Condition& condition : statement.conditions) {
      condition.left = term(condition.left);
      condition.right = term(condition.right);
    }
    if (!images.empty() && !binds_its_variables(library_.terms, statement)) {
      throw unsupported(statement.place, "a view's term takes a variable out of this pattern");
    }
    if (const auto found = labels.find(statement.label); found != labels.end()) {
      statement.label = found->second;
    }
  }
}

/// What its statements use is declared in it or in an import, so they need no look.
bool Translation::changes(const Module& original) {
  const auto has_new_label = [&](const Equation& each) { return labels.contains(each.label); };
  return (!parameter.empty() && original.form == Module::Form::Theory) ||
         std::ranges::any_of(original.imports,
                             [&](const Module* each) { return replacements.at(each) != each; }) ||
         std::ranges::any_of(original.sorts,
                             [&](const SortName& each) { return sort(each) != each; }) ||
         std::ranges::any_of(original.operators,
                             [&](OperatorId each) { return spellings.contains(each); }) ||
         std::ranges::any_of(original.equations, has_new_label) ||
         std::ranges::any_of(original.transitions, has_new_label);
}

Module Translation::copy_of(const Module& original) {
  Module copy = original;
  if (copy.origin == nullptr && copy.form != Module::Form::Sum) copy.origin = &original;
  if (!parameter.empty() && copy.form == Module::Form::Theory) {
    copy.form = Module::Form::Parameter;
    copy.parameter = parameter;
  }
  for (const Module*& imported : copy.imports) imported = replacements.at(imported);
  for (SortName& name : copy.sorts) name = sort(name);
  copy.principal = sort(copy.principal);
  for (Subsort& subsort : copy.subsorts) {
    subsort = {sort(subsort.lower), sort(subsort.upper), subsort.place};
  }
  for (OperatorId& id : copy.operators) id = declaration(id);
  for (auto& variable : copy.variables) variable.second = sort(variable.second);
  for (auto& values : copy.value_sorts) values.second = sort(values.second);
  for (auto* statements : {&copy.equations, &copy.memberships, &copy.transitions}) {
    translate_statements(*statements);
  }
  for (const Equation& equation : copy.equations) {
    if (library_.terms.kind(equation.left) == Node::Apply) continue;
    throw unsupported(equation.place, "a view's term leaves no operator on top of this equation");
  }
  return copy;
}

const Module* Translation::module(const Module* root) {
  for (const Module* part : with_imports(*root)) {
    if (replacements.contains(part)) continue;
    const Module* const result = changes(*part) ? intern(library_, copy_of(*part)) : part;
    replacements.emplace(part, result);
  }
  return replacements.at(root);
}

View Translation::view(View original) {
  original.to = module(original.to);
  for (auto& entry : original.sorts) entry.second = sort(entry.second);
  for (auto& entry : original.operators) entry.second = term(entry.second);
  return original;
}

}  // namespace trsc::readers::obj
