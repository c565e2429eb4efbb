#include "lower/transitions/jobs.h"

#include <set>

#include "rules/analysis/rule_parts.h"
#include "transitions/table.h"

namespace trsc::lower::transitions {

using rules::Builtin;
using rules::RuleBuilder;
using Relation = rules::Condition::Form;

Jobs::Jobs(rules::Specification& specification)
    : specification_(specification),
      terms_(specification.terms),
      done_(terms_.integer(int{RTRS_JOB_DONE})),
      stopped_(terms_.integer(int{RTRS_JOB_STOPPED})) {
  serve_ = add_function("(serve)", 2);
  job_ = add_function("(job)", 2);
  RuleBuilder builder(terms_);
  const TermId task = builder.variable({"C"});
  const TermId job = builder.variable({"Job"});
  const TermId next =
      builder.primitive(Builtin::task_advance, {task, terms_.apply(job_, {job, task})}, "Next");
  add_rule(builder, serve_, {task, job}, terms_.apply(serve_, {task, next}));
}

rules::SymbolId Jobs::add_function(const std::string& name, unsigned arity) {
  return functions_.emplace_back(specification_.signature.add_hidden(name, arity));
}

void Jobs::add_rule(RuleBuilder& builder, SymbolId function, const std::vector<TermId>& patterns,
                    TermId right) {
  specification_.rules.push_back(builder.finish(function, patterns, right));
}

/// Runs the task, and gives its result. The rule fails if there is none.
TermId Jobs::served(RuleBuilder& builder, TermId task) {
  return builder.primitive(Builtin::task_result, {task, terms_.apply(serve_, {task, done_})});
}

Jobs::Entry Jobs::add_entry(const std::string& name, std::optional<rules::SortId> sort) {
  rules::Signature& signature = specification_.signature;
  const std::string full = sort ? name + ' ' + signature.sorts[*sort].name : name;
  const Entry entry{signature.add_hidden('<' + full + '>', 1), add_function('(' + full + ')', 2)};
  // The declaration tells lower_subsorts which sort tests the first argument needs.
  if (sort) signature.symbols[entry.function].profiles = {{{*sort, *sort}, *sort}};
  RuleBuilder builder(terms_);
  const TermId term = builder.variable({"T"});
  const TermId task = builder.variable({"C"});
  builder.require(Relation::Equal, terms_.apply(entry.function, {term, task}), stopped_);
  add_rule(builder, job_, {terms_.apply(entry.request, {term}), task}, stopped_);
  return entry;
}

/// A Reach condition ends the rule, and the conditions after it go into a loop over its states:
///
///     try(L, C) = 1    if  S := reach_open(T), each(S, C, Xs) = 1
///     each(S, C, Xs) = take(U, S, C, Xs)  if  U := task_result(S, serve(S, 0))
///     take(U, S, C, Xs) = 1               if  P := U, ...
///     take(U, S, C, Xs) = each(S, C, Xs)
void Jobs::add_transition(const Entry& entry, const rules::Rule& transition, std::size_t number,
                          const PlaceOfStart& place_of_start) {
  rules::Rule blank{transition.label, transition.place, false, transition.variables};
  const TermId task = rules::add_variable(terms_, blank, {"_Task"});
  std::set<TermId> bound;
  std::optional<RuleBuilder> builder(std::in_place, terms_, blank);
  SymbolId function = entry.function;
  std::vector<TermId> patterns{transition.left, task};
  add_variables(terms_, transition.left, bound);
  builder->primitive(Builtin::step_allowed, {task, terms_.integer(number)});
  for (rules::Condition condition : transition.conditions) {
    if (condition.form == Relation::Reach) {
      const TermId place = terms_.integer(place_of_start(condition));
      std::vector<TermId> carried{builder->primitive(Builtin::reach_open, {condition.right, place}),
                                  task};
      for (const TermId variable : bound) carried.push_back(as_term(terms_, blank, variable));
      const auto arity = static_cast<unsigned>(carried.size());
      const SymbolId each = add_function("(each state)", arity);
      builder->require(Relation::Equal, terms_.apply(each, carried), stopped_);
      add_rule(*builder, function, patterns, stopped_);

      function = specification_.signature.add_hidden("(take state)", arity + 1);
      builder.emplace(terms_, blank);
      carried[0] = builder->variable({"_Search"});
      RuleBuilder loop = *builder;
      patterns = carried;
      patterns.insert(patterns.begin(), served(loop, carried[0]));
      add_rule(loop, each, carried, terms_.apply(function, patterns));

      patterns[0] = builder->variable({"_State"});
      specification_.rules.push_back(
          RuleBuilder(*builder).finish_last(function, patterns, terms_.apply(each, carried)));
      condition = {Relation::Match, condition.left, patterns[0], condition.place};
    }
    builder->rule().conditions.push_back(condition);
    if (condition.form == Relation::Match) add_variables(terms_, condition.left, bound);
  }
  const TermId right = transition.right != no_term
                           ? transition.right
                           : builder->primitive(Builtin::step_count, {task});
  builder->primitive(Builtin::step_found, {task, terms_.integer(number), right});
  add_rule(*builder, function, patterns, stopped_);
}

void Jobs::add_model_checker(const rules::ModelChecker& checker, std::uint64_t place) {
  rules::Signature& signature = specification_.signature;
  const SymbolId holds = signature.add_hidden("<holds>", 2);
  RuleBuilder test(terms_);
  const std::vector<TermId> asked = test.variables(2, "X");
  test.require(Relation::Equal, terms_.apply(checker.satisfies, asked), specification_.truth(true));
  add_rule(test, job_, {terms_.apply(holds, asked), test.variable({"C"})}, stopped_);

  RuleBuilder check(terms_, signature.symbols[checker.explore].place);
  const std::vector<TermId> given = check.variables(2, "X");
  const TermId task = check.primitive(
      Builtin::ltl_open,
      {given[0], terms_.integer(place), given[1], terms_.integer(RTRS_FIRST_SYMBOL + holds)});
  add_rule(check, checker.explore, given, served(check, task));
}

rules::SymbolId Jobs::add_goal(const rules::Rule& goal, std::optional<rules::SortId> sort) {
  const Entry entry = add_entry("goal", sort);
  std::vector<TermId> values;
  for (std::uint32_t i = 0; i < goal.variables.size(); ++i) {
    values.push_back(as_term(terms_, goal, terms_.variable(i)));
  }
  RuleBuilder builder(terms_, goal);
  const TermId task = builder.variable({"_Task"});
  builder.primitive(Builtin::goal_found, {task, terms_.list(values)});
  add_rule(builder, entry.function, {goal.left, task}, stopped_);
  return entry.request;
}

/// A job that is answered by the function's normal form over the request's arguments.
rules::SymbolId Jobs::add_request(const std::string& name, SymbolId function) {
  rules::Signature& signature = specification_.signature;
  const unsigned arity = signature.symbols[function].arity;
  const SymbolId request =
      signature.add_hidden('<' + name + ' ' + signature.symbols[function].name + '>', arity);
  RuleBuilder builder(terms_);
  const std::vector<TermId> arguments = builder.variables(arity, "X");
  add_rule(builder, job_, {terms_.apply(request, arguments), builder.variable({"C"})},
           terms_.apply(function, arguments));
  return request;
}

rules::SymbolId Jobs::renewal(SymbolId symbol) {
  const auto [entry, is_new] = renewals_.try_emplace(symbol);
  if (is_new) entry->second = add_request("renew", symbol);
  return entry->second;
}

rules::SymbolId Jobs::add_constant(TermId value) {
  const SymbolId request = specification_.signature.add_hidden("<constant>", 0);
  RuleBuilder builder(terms_);
  add_rule(builder, job_, {terms_.apply(request, {}), builder.variable({"C"})}, value);
  return request;
}

rules::SymbolId Jobs::add_part(SymbolId symbol) {
  rules::Signature& signature = specification_.signature;
  return add_request("part", signature.add_stand_in(rules::Origin::Maker::Operands, symbol, 1));
}

void Jobs::finish() {
  for (const SymbolId function : functions_) {
    RuleBuilder builder(terms_);
    const auto arguments = builder.variables(specification_.signature.symbols[function].arity);
    specification_.rules.push_back(builder.finish_last(function, arguments, done_));
  }
}

}  // namespace trsc::lower::transitions
