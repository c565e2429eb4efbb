// The part of Instance that serves the commands on rules, and the model checker.
#include <algorithm>

#include "readers/obj/instance/instance.h"

namespace trsc::readers::obj {

std::optional<rules::SortId> Instance::sort_in_kind_of(TermId term) {
  const Syntax& syntax = library_.terms;
  const auto is_polymorphic = [&](TermId each) {
    return syntax.kind(each) == Node::Apply &&
           scope_.family(syntax.value(each)).kinds.result == every_sort;
  };
  while (is_polymorphic(term)) {
    const std::vector<SortIndex>& kinds = scope_.family(syntax.value(term)).kinds.arguments;
    const auto model = std::ranges::find(kinds, every_sort);
    if (model == kinds.end()) return std::nullopt;
    term = syntax.child(term, model - kinds.begin());
  }
  const Node node = syntax.kind(term);
  const std::optional<SortIndex> sort =
      node == Node::Apply      ? scope_.family(syntax.value(term)).kinds.result
      : node == Node::Variable ? scope_.sort(library_.variables[syntax.value(term)].sort)
                               : scope_.value_sort(node == Node::Integer  ? Values::Zero
                                                   : node == Node::String ? Values::String
                                                   : node == Node::Quoted ? Values::Quoted
                                                                          : Values::Truth);
  for (SortIndex member = 0; sort && member < scope_.sort_count(); ++member) {
    if (scope_.kind(member) == scope_.kind(*sort)) return sort_id(member);
  }
  return std::nullopt;
}

TermId Instance::add_command(const Reduction& reduction) {
  rules::Command& command = specification_.commands.emplace_back(*reduction.command);
  command.eval = specification_.evals.size();
  if (reduction.term == no_term) {
    return terms_.apply(specification_.signature.add_hidden("(continued)", 0));
  }
  if (command.form != rules::Command::Form::Match) add_transitions();
  command.sort = sort_in_kind_of(reduction.term);
  if (reduction.goal.left != no_term) command.goal = rule_of(reduction.goal);
  // Solutions show a variable as it was written.
  const auto& declared = scope_.module().variables;
  for (rules::Variable& variable : command.goal.variables) {
    const auto found = declared.find(variable.name);
    if (found != declared.end() && sort_id(scope_.sort(found->second)) == variable.sort) continue;
    const bool is_sort_test = variable.name.starts_with('_');
    variable.name = is_sort_test
                        ? "_"
                        : variable.name + ':' + specification_.signature.sorts[*variable.sort].name;
  }
  return add_eval(reduction.term);
}

void Instance::connect_model_checker(std::size_t family) {
  const auto is_named = [&](const Family& each, std::string_view name) {
    const Operator& declared = library_.operators[each.first];
    return declared.predefined && declared.name == name;
  };
  if (!is_named(scope_.families()[family], "$explore")) return;
  const auto holds = std::ranges::find_if(
      scope_.families(), [&](const Family& each) { return is_named(each, "$satisfies"); });
  add_transitions();
  specification_.model_checkers.push_back(
      {symbol_of(family), symbol_of(scope_.family_number(holds->first))});
}

}  // namespace trsc::readers::obj
