#include "lower/packed/packer.h"

#include <algorithm>
#include <string>
#include <unordered_map>

#include "rules/analysis/rule_parts.h"

namespace trsc::lower::packed {
namespace {

using rules::Condition;
using rules::Rule;
using rules::RuleBuilder;
using rules::SymbolId;

TermId replace_parts(rules::Terms& terms, const rules::TermFacts& facts, TermId term,
                     std::unordered_map<TermId, TermId>& replaced) {
  if (facts.is_value(term)) return term;
  if (const auto found = replaced.find(term); found != replaced.end()) return found->second;
  std::vector<TermId> children = terms.children(term);
  for (TermId& child : children) child = replace_parts(terms, facts, child, replaced);
  return replaced[term] = terms.with_children(term, children);
}

}  // namespace

SymbolId Packer::tuple(std::size_t arity) {
  const auto [entry, is_new] = tuples_.try_emplace(arity);
  if (is_new) {
    entry->second = specification_.signature.add_hidden("args", static_cast<unsigned>(arity));
  }
  return entry->second;
}

Packer::Runner& Packer::runner_of(const Rule& rule) {
  rules::Signature& signature = specification_.signature;
  const auto [entry, is_new] = runners_.try_emplace(terms_.value(rule.left));
  // Messages name the function that is being rewritten, so it has the same name.
  if (is_new) entry->second.symbol = signature.add_hidden(signature.symbols[entry->first].name, 1);
  return entry->second;
}

GroupWriter Packer::start_group() {
  ++group_count_;
  return {terms_, facts_, specification_.signature.tables[RTRS_PACKED_TABLE]};
}

TermId Packer::match(RuleBuilder& builder, const GroupWriter& group,
                     std::span<const TermId> arguments) {
  return builder.primitive(
      rules::Builtin::packed_match,
      {terms_.integer(group_count_ - 1), terms_.apply(tuple(arguments.size()), arguments),
       terms_.list(group.constants())});
}

void Packer::compute(GroupWriter& group, const Rule& rule) {
  Runner& runner = runner_of(rule);
  group.compute(rule.right, tuple(1), [&](SymbolId callee, bool is_last) {
    rules::Signature& signature = specification_.signature;
    const auto [entry, is_new] = runner.requests.try_emplace({callee, is_last});
    if (is_new) {
      const unsigned arity = signature.symbols[callee].arity;
      entry->second = signature.add_hidden(is_last ? "last" : "call", is_last ? arity : arity + 2);
    }
    return entry->second;
  });
}

/// The outermost subterms of `uses` that the patterns have matched and that need no rewriting:
/// variables, and what is written again as it was matched.
std::vector<TermId> Packer::matched_parts(std::vector<TermId> patterns,
                                          std::vector<TermId> uses) const {
  const auto walk = [&](std::vector<TermId>& pending, const auto& enter) {
    std::unordered_set<TermId> seen;
    while (!pending.empty()) {
      const TermId term = pending.back();
      pending.pop_back();
      if (facts_.is_value(term) || !seen.insert(term).second || !enter(term)) continue;
      for (std::uint32_t i = terms_.arity(term); i-- > 0;) pending.push_back(terms_.child(term, i));
    }
    return seen;
  };
  const std::unordered_set<TermId> matched = walk(patterns, [](TermId) { return true; });
  std::vector<TermId> parts;
  walk(uses, [&](TermId term) {
    const bool is_part =
        matched.contains(term) && !terms_.is_splice(term) && facts_.stands_for_itself(term);
    if (is_part) parts.push_back(term);
    return !is_part;
  });
  return parts;
}

Rule Packer::pack_together(std::span<Rule* const> neighbours) {
  const Rule& first = *neighbours.front();
  GroupWriter group = start_group();
  for (const Rule* rule : neighbours) {
    const std::vector<TermId> parts = matched_parts(terms_.children(rule->left), {rule->right});
    group.match(*rule, tuple(terms_.arity(rule->left)), {parts.begin(), parts.end()});
    compute(group, *rule);
  }
  RuleBuilder joint(terms_, {"packed", first.place, first.is_default});
  const std::vector<TermId> arguments = joint.variables(terms_.arity(first.left), "P");
  const TermId request = match(joint, group, arguments);
  return joint.finish(terms_.value(first.left), arguments,
                      terms_.apply(runner_of(first).symbol, {request}));
}

void Packer::pack_left_side(Rule& rule) {
  const std::vector<TermId*> computed = rewritten_places(rule);
  std::vector<TermId> uses;
  uses.reserve(computed.size());
  for (const TermId* term : computed) uses.push_back(*term);
  // The pattern of a condition may compare any variable that is bound already.
  for (std::uint32_t i = 0; i < rule.variables.size(); ++i) {
    uses.push_back(terms_.variable(i));
  }
  const std::vector<TermId> parts = matched_parts(terms_.children(rule.left), std::move(uses));
  GroupWriter group = start_group();
  group.match(rule, tuple(terms_.arity(rule.left)), {parts.begin(), parts.end()});
  group.give(tuple(parts.size()), parts);

  std::unordered_map<TermId, TermId> replaced;
  std::vector<TermId> binders;
  for (const TermId part : parts) {
    if (!terms_.is_variable(part)) replaced[part] = add_variable(terms_, rule);
    binders.push_back(terms_.is_variable(part) ? as_term(terms_, rule, part) : replaced[part]);
  }
  for (TermId* term : computed) *term = replace_parts(terms_, facts_, *term, replaced);
  RuleBuilder builder(terms_, rule);
  const std::vector<TermId> arguments = builder.variables(terms_.arity(rule.left));
  match(builder, group, arguments);
  std::vector<Condition>& conditions = builder.rule().conditions;
  conditions.back().left = terms_.apply(tuple(parts.size()), binders);
  std::rotate(conditions.begin(), conditions.end() - 1, conditions.end());
  rule = builder.finish(terms_.value(rule.left), arguments, rule.right);
}

void Packer::pack_right_side(Rule& rule) {
  std::vector<TermId> patterns = terms_.children(rule.left);
  for (const Condition& condition : rule.conditions) {
    if (condition.form == Condition::Form::Match) patterns.push_back(condition.left);
  }
  const std::vector<TermId> inputs = matched_parts(std::move(patterns), {rule.right});
  GroupWriter group = start_group();
  group.take(tuple(inputs.size()), inputs);
  compute(group, rule);
  RuleBuilder builder(terms_, rule);
  builder.rule().right = terms_.apply(runner_of(rule).symbol, {match(builder, group, inputs)});
  rule = std::move(builder.rule());
}

void Packer::add_runner_rule(SymbolId runner, SymbolId request, SymbolId callee, bool is_last) {
  RuleBuilder builder(terms_);
  const std::vector<rules::Symbol>& symbols = specification_.signature.symbols;
  const std::vector<TermId> fields = builder.variables(symbols[request].arity);
  TermId right = terms_.apply(callee, std::span(fields).first(symbols[callee].arity));
  if (!is_last) {
    const TermId next =
        builder.primitive(rules::Builtin::packed_resume,
                          {fields[fields.size() - 2], fields.back(), builder.bind(right)});
    right = terms_.apply(runner, {next});
  }
  specification_.rules.push_back(builder.finish(runner, {terms_.apply(request, fields)}, right));
}

void Packer::add_runners() {
  for (const auto& [function, runner] : runners_) {
    for (const auto& [call, request] : runner.requests) {
      add_runner_rule(runner.symbol, request, call.first, call.second);
    }
    RuleBuilder done(terms_);
    const TermId result = done.variable();
    specification_.rules.push_back(
        done.finish(runner.symbol, {terms_.apply(tuple(1), {result})}, result));
  }
}

}  // namespace trsc::lower::packed
