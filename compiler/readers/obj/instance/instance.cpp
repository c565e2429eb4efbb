#include "readers/obj/instance/instance.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "readers/obj/instance/identity_guards.h"
#include "readers/obj/instance/symbol_order.h"
#include "readers/obj/modules/sort_names.h"
#include "readers/obj/text/statements.h"
#include "rules/analysis/rule_builder.h"
#include "support/post_order.h"

namespace trsc::readers::obj {
namespace {

using rules::Builtin;
using rules::Kind;

/// Whether the strategy rewrites every argument and only then the top.
bool is_innermost(const std::vector<unsigned>& strategy, std::size_t arity) {
  const auto top = std::ranges::find(strategy, 0U);
  for (unsigned position = 1; position <= arity; ++position) {
    if (std::find(strategy.begin(), top, position) == top) return false;
  }
  return true;
}

}  // namespace

Instance::Instance(Library& library, const Module& module, rules::Specification& specification,
                   bool is_main)
    : library_(library),
      scope_(library, module),
      specification_(specification),
      terms_(specification.terms),
      is_main_(is_main),
      overloading_(find_overloading(library, scope_)),
      ranks_(family_ranks(scope_)) {
  add_sorts();
  add_float_sorts();
  find_matched_operations();
  if (is_main) {
    add_input_names();
    add_input_grammar();
  }
}

rules::SortId Instance::sort_id(SortIndex sort) {
  rules::Signature& signature = specification_.signature;
  const auto id = static_cast<rules::SortId>(signature.sorts.size());
  const auto [entry, is_new] = sorts_.try_emplace(sort, id);
  if (!is_new) return entry->second;
  signature.sorts.push_back(
      {.name = shown_name(scope_.name(sort)), .is_kind = scope_.is_kind(sort)});
  for (SortIndex member = 0; scope_.is_kind(sort) && member < scope_.sort_count(); ++member) {
    if (scope_.kind(member) == sort) signature.subsorts.emplace_back(sorts_.at(member), id);
  }
  return id;
}

void Instance::add_sorts() {
  rules::Signature& signature = specification_.signature;
  for (SortIndex sort = 0; sort < scope_.sort_count(); ++sort) sort_id(sort);
  for (const Module* module : scope_.modules()) {
    for (const Subsort& subsort : module->subsorts) {
      const SortIndex lower = scope_.sort(subsort.lower);
      signature.subsorts.emplace_back(sort_id(lower), sort_id(scope_.sort(subsort.upper)));
    }
  }
  // With subsorts, a term of any kind may come to have no sort.
  if (std::ranges::any_of(scope_.modules(), [](auto* part) { return !part->subsorts.empty(); })) {
    for (SortIndex kind = scope_.sort_count(); kind < scope_.kind_end(); ++kind) sort_id(kind);
  }
  using enum Values;
  for (const Values values : {Zero, Positive, Negative, String, Character}) {
    const auto sort = scope_.value_sort(values);
    if (!sort) continue;
    signature.value_sorts.push_back(value_sort(values, sort_id(*sort)));
    auto& slot =
        values == String || values == Character ? signature.string_sort : signature.integer_sort;
    if (!slot) slot = sort_id(*sort);
  }
}

std::vector<rules::Profile> Instance::profiles_of(const Family& family) {
  // What users declare with `poly` is one operator for each kind.
  const bool over_kinds = !family.attributes.polymorphic.empty();
  const SortIndex first = over_kinds ? scope_.sort_count() : 0;
  const SortIndex end = over_kinds                ? scope_.kind_end()
                        : family.is_polymorphic() ? scope_.sort_count()
                                                  : 1;
  std::vector<rules::Profile> profiles;
  for (const Declaration& declaration : family.declarations) {
    for (SortIndex any = first; any < end; ++any) {
      const auto id_of = [&](SortIndex sort) { return sort_id(sort == every_sort ? any : sort); };
      rules::Profile& profile = profiles.emplace_back();
      for (const SortIndex sort : declaration.arguments) profile.arguments.push_back(id_of(sort));
      profile.result = id_of(declaration.result);
    }
  }
  return profiles;
}

rules::SymbolId Instance::symbol_of(std::size_t number) {
  if (const auto known = symbols_.find(number); known != symbols_.end()) return known->second;
  const Family& family = scope_.families()[number];
  const Attributes& attributes = family.attributes;
  const Operator& declared = library_.operators[family.first];
  Overloading overloading = overloading_[number];
  overloading.argument_kinds &= !library_.qualified_by_module.contains(family.first);
  std::vector<rules::Symbol>& symbols = specification_.signature.symbols;
  used_families_.push_back(number);

  rules::Symbol symbol{declared.name, static_cast<unsigned>(family.arity()), profiles_of(family),
                       declared.place};
  symbol.hidden = !is_main_ || declared.is_private() || overloading.name;
  symbol.syntax = syntax_of(declared, family, scope_, overloading);
  symbol.memo = attributes.memo;
  symbol.origin.is_predefined = declared.predefined;
  if ((library_.dialect == Dialect::Obj && !attributes.associative) ||
      !is_innermost(attributes.strategy, family.arity())) {
    symbol.strategy = attributes.strategy;
    if (!symbol.strategy.empty() && symbol.strategy.back() != 0 &&
        (library_.dialect == Dialect::Maude || std::ranges::count(symbol.strategy, 0U) == 0)) {
      symbol.strategy.push_back(0);
    }
  }
  symbol.rank = attributes.builtin == Builtin::quote ? value_rank(Values::Quoted) : ranks_[number];
  symbol.frozen_arguments = attributes.frozen;
  symbol.axioms = {attributes.associative, attributes.commutative, attributes.idempotent};
  if (!attributes.associative && attributes.builtin < Builtin::equal)
    symbol.builtin = attributes.builtin;
  symbol.matches_numerals =
      symbol.builtin == Builtin::successor || symbol.builtin == Builtin::int_neg;
  if (declared.is_truth_value()) {
    // The built-in tests of all instances give the same two constants.
    symbol.hidden = false;
    if (const auto shared = specification_.signature.find_constant(symbol.name)) {
      symbols[*shared].profiles.push_back(symbol.profiles[0]);
      return symbols_[number] = *shared;
    }
  }
  const SymbolId id = symbols_[number] = specification_.signature.add(std::move(symbol));
  connect_floats(number, id);
  if (family.has_multisets()) add_multiset(number, id);
  return id;
}

rules::SymbolId Instance::constant(const std::string& name, SortIndex sort, bool hidden) {
  return specification_.signature.add({name, 0, {{{}, sort_id(sort)}}, {}, hidden});
}

TermId Instance::truth(const char* name) {
  const auto found = std::ranges::find_if(scope_.families(), [&](const Family& family) {
    const Operator& declared = library_.operators[family.first];
    return declared.predefined && declared.name == name;
  });
  return terms_.apply(symbol_of(scope_.family_number(found->first)));
}

rules::SymbolId Instance::sort_test(SortIndex sort) {
  const auto [entry, is_new] = sort_tests_.try_emplace(sort);
  if (!is_new) return entry->second;
  const rules::Profile profile{{sort_id(scope_.kind(sort))},
                               sort_id(*scope_.value_sort(Values::Truth))};
  entry->second =
      specification_.signature.add({"_::`" + scope_.name(sort), 1, {profile}, {}, true});
  add_rule(entry->second, terms_.variables(1), truth("true"), {sort_id(sort)});
  add_rule(entry->second, terms_.variables(1), truth("false"), {{}});
  return entry->second;
}

TermId Instance::convert(TermId root, rules::Rule* rule) {
  const Syntax& syntax = library_.terms;
  std::unordered_map<TermId, TermId> converted;
  const auto combine = [&](TermId term, const std::vector<TermId>& children) {
    switch (syntax.kind(term)) {
      case Node::Variable:
        return convert_variable(library_.variables[syntax.value(term)], rule);
      case Node::Integer:
        return terms_.make_text(Kind::Integer, syntax.text(term));
      case Node::String:
        return terms_.make_text(Kind::String, syntax.text(term));
      case Node::Quoted: {
        const auto [entry, is_new] = quoted_.try_emplace(syntax.text(term));
        if (is_new)
          entry->second = constant(entry->first, *scope_.value_sort(Values::Quoted), !is_main_);
        return terms_.apply(entry->second);
      }
      case Node::SortTest:
        return terms_.apply(sort_test(scope_.sort(syntax.text(term))), children);
      default:
        return terms_.apply(symbol_of(scope_.family_number(syntax.value(term))), children);
    }
  };
  return fold_term(syntax, root, rule == nullptr ? converted_evals_ : converted, combine);
}

/// In a `reduce` a variable is a constant that no equation knows.
TermId Instance::convert_variable(const Variable& variable, rules::Rule* rule) {
  const SortIndex sort = scope_.sort(variable.sort);
  if (rule == nullptr) {
    const auto& declared = scope_.module().variables;
    const auto found = declared.find(variable.name);
    const bool is_declared = found != declared.end() && found->second == variable.sort;
    const auto [entry, is_new] = free_variables_.try_emplace(variable);
    if (is_new) {
      entry->second = constant(variable.name + (is_declared ? "" : ':' + shown_name(variable.sort)),
                               sort, true);
      specification_.signature.symbols[entry->second].rank = variable_rank();
    }
    return terms_.apply(entry->second);
  }
  const rules::SortId id = sort_id(sort);
  auto& variables = rule->variables;
  const auto found = std::ranges::find_if(variables, [&](const rules::Variable& other) {
    return other.name == variable.name && other.sort == id;
  });
  const auto index = static_cast<std::uint32_t>(found - variables.begin());
  if (found == variables.end()) variables.push_back({variable.name, {}, id});
  return terms_.variable(index);
}

rules::Rule Instance::rule_of(const Equation& equation) {
  rules::Rule rule{equation.label, equation.place, equation.otherwise};
  rule.left = convert(equation.left, &rule);
  if (equation.use != Equation::Use::OnCalls) rule.left = as_pattern(rule.left);
  for (rules::Condition condition : equation.conditions) {
    condition.left = convert(condition.left, &rule);
    if (condition.form == rules::Condition::Form::Match)
      condition.left = as_pattern(condition.left);
    condition.right = convert(condition.right, &rule);
    rule.conditions.push_back(condition);
  }
  if (equation.right != no_term) rule.right = convert(equation.right, &rule);
  return rule;
}

void Instance::add_rule(SymbolId symbol, const std::vector<TermId>& arguments, TermId right,
                        std::vector<std::optional<rules::SortId>> variable_sorts) {
  rules::RuleBuilder builder(terms_, specification_.signature.symbols[symbol].place);
  for (const auto sort : variable_sorts)
    builder.variable({fmt::format("X{}", builder.rule().variables.size() + 1), {}, sort});
  specification_.rules.push_back(builder.finish(symbol, arguments, right));
}

/// The rules that no module can write. A quoted identifier that the module mentions is a constant,
/// and any other is `qid` of its string.
void Instance::add_own_rules(std::size_t family, SymbolId symbol) {
  const Builtin builtin = scope_.families()[family].attributes.builtin;
  if (builtin == Builtin::equal || builtin == Builtin::unequal) {
    const std::vector<TermId> x = terms_.variables(2);
    add_rule(symbol, {x[0], x[0]}, truth(builtin == Builtin::equal ? "true" : "false"), {{}});
    add_rule(symbol, x, truth(builtin == Builtin::equal ? "false" : "true"), {{}, {}});
  } else if (builtin == Builtin::quote || builtin == Builtin::unquote) {
    for (const auto& [name, known] : quoted_) {
      TermId from = terms_.make_text(Kind::String, name.substr(1));
      TermId to = terms_.apply(known);
      if (builtin == Builtin::unquote) std::swap(from, to);
      add_rule(symbol, {from}, to, {});
    }
  }
}

void Instance::add_transitions() {
  if (std::exchange(has_transitions_, true)) return;
  // A rule may rewrite within a numeral, which is a tower of these.
  for (std::size_t i = 0; i < scope_.families().size(); ++i) {
    const Builtin builtin = scope_.families()[i].attributes.builtin;
    if (builtin == Builtin::successor || builtin == Builtin::int_neg) symbol_of(i);
  }
  std::vector<const Module*> modules = scope_.modules();
  std::rotate(modules.begin(), modules.end() - 1, modules.end());
  for (const Module* module : modules) {
    for (const Equation& transition : module->transitions) {
      specification_.transitions.push_back(rule_of(transition));
    }
  }
}

void Instance::add_identity(std::size_t family) {
  const Attributes& attributes = scope_.families()[family].attributes;
  if (attributes.identity == no_term) return;
  const TermId identity = convert(attributes.identity, nullptr);
  rules::Axioms& axioms = specification_.signature.symbols[in_patterns(symbols_.at(family))].axioms;
  if (attributes.left_identity) axioms.left_identity = identity;
  if (attributes.right_identity) axioms.right_identity = identity;
}

void Instance::finish() {
  std::vector<const Equation*> statements;
  std::multimap<std::size_t, std::size_t> by_family;
  std::map<std::size_t, rules::Rule> in_written_order;
  const auto add_statement = [&](const Equation& statement) {
    const std::size_t number = statements.size();
    statements.push_back(&statement);
    if (library_.terms.kind(statement.left) != Node::Apply) {
      in_written_order[number] = rule_of(statement);
      return;
    }
    const std::size_t family = scope_.family_number(library_.terms.value(statement.left));
    if (statement.use == Equation::Use::OnStuckTerms && is_left_to_runtime(family)) return;
    by_family.emplace(family, number);
    // By collapsing, it may match terms that lack its operator.
    const Attributes& attributes = scope_.families()[family].attributes;
    if (attributes.identity != no_term || attributes.idempotent) symbol_of(family);
  };
  for (const Module* module : scope_.modules()) {
    std::ranges::for_each(module->equations, add_statement);
    std::ranges::for_each(module->memberships, add_statement);
  }
  if (scope_.value_sort(Values::Truth)) {
    truth("true");
    truth("false");
  }
  for (std::size_t next = 0; next < used_families_.size(); ++next) {
    const std::size_t family = used_families_[next];
    const auto [first, last] = by_family.equal_range(family);
    for (auto entry = first; entry != last; ++entry) {
      const Equation& statement = *statements[entry->second];
      if (library_.dialect == Dialect::Maude || statement.right == no_term) {
        in_written_order[entry->second] = rule_of(statement);
      } else if (const auto guarded = with_identity_guards(library_.terms, scope_, statement)) {
        in_written_order[entry->second] = rule_of(*guarded);
      }
    }
    add_identity(family);
    connect_model_checker(family);
  }
  for (const auto& [family, symbol] : symbols_) add_own_rules(family, symbol);
  std::uint32_t alphabetical = value_rank(Values::Quoted);
  for (const auto& entry : quoted_) {
    specification_.signature.symbols[entry.second].rank = ++alphabetical;
  }
  for (auto& [number, rule] : in_written_order) {
    if (rule.right != no_term) {
      specification_.rules.push_back(std::move(rule));
    } else {
      specification_.memberships.push_back(
          {std::move(rule), sort_id(scope_.sort(statements[number]->sort))});
    }
  }
  connect_multisets();
}

}  // namespace trsc::readers::obj
