#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "readers/mcrl2/mcrl2_reader.h"
#include "rules/analysis/calls.h"

namespace trsc::readers::mcrl2 {
namespace {

using rules::Builtin;
using rules::Kind;
using rules::SymbolId;

const rules::Condition* primitive_call(const rules::Terms& terms, const rules::Rule& rule) {
  const auto found = std::ranges::find_if(rule.conditions, [&](const rules::Condition& each) {
    return terms.kind(each.right) == Kind::Primitive;
  });
  return found == rule.conditions.end() ? nullptr : &*found;
}

/// Gives the projections of wide constructors their patterns. The library's other calls of
/// primitives are shortcuts, or belong to operations that are refused.
void remove_primitives(rules::Specification& specification) {
  rules::Terms& terms = specification.terms;
  std::map<TermId, const rules::Rule*> by_rank;
  for (const rules::Rule& rule : specification.rules) {
    if (specification.signature.symbols[terms.value(rule.left)].name == "@rank")
      by_rank.try_emplace(rule.right, &rule);
  }
  for (rules::Rule& rule : specification.rules) {
    const rules::Condition* const call = primitive_call(terms, rule);
    if (call == nullptr || terms.operation(call->right) != Builtin::data_field) continue;
    const rules::Rule& ranking = *by_rank.at(rule.conditions[0].right);
    const TermId whole = terms.child(ranking.left, 0);
    rule.right = terms.child(whole, std::stoul(terms.text(terms.child(call->right, 1))));
    rule.left = terms.with_children(rule.left, std::vector{whole});
    rule.variables = ranking.variables;
    rule.conditions.clear();
  }
  std::erase_if(specification.rules,
                [&](const rules::Rule& rule) { return primitive_call(terms, rule) != nullptr; });
}

/// The symbols that the user declared, and all that their rules lead to.
std::vector<bool> find_used_symbols(const rules::Specification& specification) {
  std::vector<SymbolId> roots;
  for (const rules::Rule& rule : specification.rules) {
    const SymbolId head = specification.terms.value(rule.left);
    if (rule.origin || !specification.signature.symbols[head].origin.is_predefined)
      roots.push_back(head);
  }
  return reachable_symbols(specification, roots, {}, true);
}

bool has_function_values(const rules::Specification& specification) {
  const rules::Signature& signature = specification.signature;
  return std::ranges::count(signature.sorts, rules::Sort::Form::Function, &rules::Sort::form) > 0 ||
         std::ranges::any_of(
             signature.symbols,
             [](const rules::Symbol& each) { return each.name.starts_with("@lambda"); }) ||
         std::ranges::any_of(specification.rules, [&](const rules::Rule& rule) {
           const rules::Terms& terms = specification.terms;
           return terms.arity(rule.left) != signature.symbols[terms.value(rule.left)].arity;
         });
}

/// Writes the rules by which a built-in symbol calls the operation of `imports Int`.
void add_integer_rules(rules::Specification& specification, SymbolId id,
                       std::vector<rules::Rule>& added) {
  rules::Terms& terms = specification.terms;
  rules::Signature& signature = specification.signature;
  const auto call = [&](const std::string& name, const std::vector<TermId>& arguments) {
    const auto found = std::ranges::find(signature.symbols, name, &rules::Symbol::name);
    const auto symbol = static_cast<SymbolId>(found - signature.symbols.begin());
    if (found == signature.symbols.end())
      signature.add({name, static_cast<unsigned>(arguments.size())});
    return terms.apply(symbol, arguments);
  };
  const Builtin operation = std::exchange(signature.symbols[id].builtin, Builtin::none);
  rules::Rule rule;
  std::vector<TermId> arguments;
  for (unsigned i = 0; i < signature.symbols[id].arity; ++i) {
    rule.variables.push_back({i == 0 ? "A" : "B"});
    const TermId argument = arguments.emplace_back(terms.variable(i));
    rule.conditions.push_back({{}, call("int_le", {argument, argument}), call("true", {})});
  }
  if (operation == Builtin::int_div || operation == Builtin::int_mod) {
    rule.conditions.push_back({rules::Condition::Form::NotEqual, arguments[1], terms.integer(0)});
  }
  rule.left = terms.apply(id, arguments);
  rule.right =
      operation == Builtin::is_int ? call("true", {}) : call(name_of(operation), arguments);
  added.push_back(rule);
  if (operation != Builtin::is_int) return;
  rule.conditions.clear();
  rule.right = call("false", {});
  added.push_back(rule);
}

}  // namespace

std::optional<rules::Specification> as_trs(rules::Specification specification,
                                           Diagnostics& diagnostics) {
  rules::Signature& signature = specification.signature;
  remove_primitives(specification);
  const std::vector<bool> used = find_used_symbols(specification);
  std::string obstacle = has_function_values(specification) ? "its functions as values" : "";
  for (const rules::Symbol& symbol : signature.symbols) {
    if (symbol.name == "@set") obstacle = "its sets and bags";
    if (symbol.name == "@reduce") obstacle = "the sort Real";
  }
  std::set<std::string> taken{"int_add", "int_sub", "int_mul", "int_div",
                              "int_mod", "int_neg", "int_lt",  "int_le"};
  for (const bool is_used : {true, false}) {
    for (SymbolId id = 0; id < used.size(); ++id) {
      rules::Symbol& symbol = signature.symbols[id];
      const bool is_declared = !symbol.origin.is_predefined;
      if ((used[id] || is_declared) != is_used) continue;
      const bool is_lacking = symbol.builtin == Builtin::int_pow ||
                              symbol.builtin == Builtin::int_sqrt || !symbol.strategy.empty();
      if (is_used && is_lacking) obstacle = fmt::format("'{}'", symbol.name);
      while (!taken.insert(symbol.name).second) symbol.name += '\'';
    }
  }
  if (!obstacle.empty()) {
    diagnostics.error({}, "--emit=trs can't write this file: .trs has no form for " + obstacle);
    return std::nullopt;
  }
  std::vector<rules::Rule> kept;
  for (SymbolId id = 0; id < used.size(); ++id) {
    if (used[id] && signature.symbols[id].builtin != Builtin::none)
      add_integer_rules(specification, id, kept);
  }
  for (rules::Rule& rule : specification.rules) {
    if (used[specification.terms.value(rule.left)]) kept.push_back(std::move(rule));
  }
  specification.rules = std::move(kept);
  signature.variables.clear();
  return specification;
}

}  // namespace trsc::readers::mcrl2
