// The condition and the right side of an equation.
#include "readers/mcrl2/translate/equations.h"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "mcrl2/table.h"
#include "readers/mcrl2/translate/templates.h"
#include "readers/mcrl2/translate/translator.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::readers::mcrl2 {
namespace {

void collect_free_variables(const Typed& typed, std::set<std::size_t>& found) {
  if (typed.variable) found.insert(*typed.variable);
  for (const Typed& part : typed.parts) collect_free_variables(part, found);
  for (const std::size_t variable : typed.bound) found.erase(variable);
}

}  // namespace

std::vector<rules::Rule> translate(const TypedEquation& equation, RuleMaker& maker) {
  return Translator(equation, maker).translate();
}

std::vector<rules::Rule> Translator::translate() && {
  main_.rule.place = equation_.place;
  const Typed& left = equation_.left;
  for (const Typed& part : left.parts) find_list_variables(part);
  main_.rule.left = application_pattern(left, false);
  if (terms_.kind(main_.rule.left) != Kind::Apply) refuse_left_side();
  for (const auto& [variable, typed] : compared_) {
    const TermId wanted = value(*typed, main_);
    maker_.require(main_.rule, maker_.equality(variable, wanted, typed->wanted));
  }
  if (equation_.condition) add_condition(*equation_.condition);
  main_.rule.right = value(equation_.right, main_);
  lifted_.insert(lifted_.begin(), std::move(main_.rule));
  return std::move(lifted_);
}

TermId Translator::applied(TermId function, const std::vector<TermId>& arguments) {
  const bool is_variable = terms_.is_variable(function);
  std::vector<TermId> parts = is_variable ? std::vector{function} : terms_.children(function);
  parts.insert(parts.end(), arguments.begin(), arguments.end());
  return is_variable ? terms_.make(Kind::ApplyVariable, 0, parts)
                     : terms_.with_children(function, parts);
}

/// A call of `|>`, `<|` or `++` as one list, if its operands are known to be lists.
std::optional<TermId> Translator::joined(const std::string& name,
                                         const std::vector<TermId>& operands) {
  if (name != "|>" && name != "<|" && name != "++") return std::nullopt;
  std::vector<TermId> items;
  for (std::size_t i = 0; i < 2; ++i) {
    if (name == (i == 0 ? "|>" : "<|")) {
      items.push_back(operands[i]);
      continue;
    }
    if (terms_.kind(operands[i]) != Kind::List) return std::nullopt;
    for (const TermId item : terms_.children(operands[i])) items.push_back(item);
  }
  return terms_.list(items);
}

TermId Translator::bind(Scope& scope, std::size_t variable, Length length) {
  const TermId term =
      add_variable(terms_, scope.rule, {equation_.variables[variable].name, length});
  return scope.terms[variable] = as_term(terms_, scope.rule, term);
}

bool Translator::is_extensional(const Typed& comparison) const {
  return equation_.source == Text::User && maker_.is_extensional(comparison.parts[1].wanted);
}

/// Unless the user has equations for `==`, a condition `a == b` compares normal forms directly.
void Translator::add_condition(const Typed& typed) {
  const std::string name = operation(typed);
  if (name == "&&") {
    add_condition(typed.parts[1]);
    add_condition(typed.parts[2]);
    return;
  }
  const bool compares = name == "==" && !is_extensional(typed) &&
                        (equation_.source == Text::Library || !maker_.survey().defines_equality());
  const TermId left = value(compares ? typed.parts[1] : typed, main_);
  const TermId right = compares ? value(typed.parts[2], main_) : maker_.call("true");
  main_.rule.conditions.push_back(
      {rules::Condition::Form::Equal, left, right, typed.written->word.place});
}

TermId Translator::value(const Typed& typed, Scope& scope) {
  if (typed.symbol) return terms_.apply(*typed.symbol, {});
  if (typed.variable) return variable_value(*typed.variable, typed.written->word.place, scope);
  if (typed.form == Form::Number) return terms_.make_text(Kind::Integer, typed.written->word.text);
  if (typed.form == Form::Apply) return call_value(typed, scope);
  if (!typed.bound.empty()) return binder_value(typed, scope);
  std::vector<TermId> parts;
  parts.reserve(typed.parts.size());
  for (const Typed& part : typed.parts) parts.push_back(value(part, scope));
  if (typed.form == Form::Update) return maker_.call("@func_update", parts);
  if (typed.form == Form::List) return terms_.list(parts);
  if (parts.empty())
    return maker_.call(typed.form == Form::Set ? "@set" : "@bag", {terms_.list({})});
  return maker_.call(typed.form == Form::Set ? "@set_of" : "@bag_of", {terms_.list(parts)});
}

TermId Translator::variable_value(std::size_t variable, Place place, const Scope& scope) {
  const auto found = scope.terms.find(variable);
  if (found == scope.terms.end()) {
    declarations_.fail(place, fmt::format("the variable '{}' is not on the equation's left side",
                                          equation_.variables[variable].name));
  }
  return found->second;
}

TermId Translator::call_value(const Typed& typed, Scope& scope) {
  const std::string name = operation(typed);
  if (const std::optional<TermId> change = change_of_set(typed, name, scope)) return *change;
  const Typed& head = typed.parts[0];
  const auto primitive = head.symbol ? Declarations::primitive_of(*head.symbol) : std::nullopt;
  const TermId function = primitive ? no_term : value(head, scope);
  std::vector<TermId> arguments;
  for (std::size_t i = 1; i < typed.parts.size(); ++i)
    arguments.push_back(value(typed.parts[i], scope));
  if (primitive) return maker_.bind_primitive(scope.rule, *primitive, arguments);
  if (const auto comparison = extensional_comparison(typed, name, arguments)) return *comparison;
  const std::optional<TermId> list = joined(name, arguments);
  return list ? *list : applied(function, arguments);
}

/// `s + {x}`, `{x} + s` and `s - {x}` need no set for `{x}`.
std::optional<TermId> Translator::change_of_set(const Typed& typed, const std::string& name,
                                                Scope& scope) {
  if (name != "@union" && name != "@minus") return std::nullopt;
  const auto is_singleton = [&](std::size_t i) {
    return typed.parts[i].form == Form::Set && typed.parts[i].parts.size() == 1;
  };
  if (!is_singleton(2) && (name == "@minus" || !is_singleton(1))) return std::nullopt;
  const std::size_t singleton = is_singleton(2) ? 2 : 1;
  return maker_.call(
      name == "@union" ? "@add" : "@remove",
      {value(typed.parts[3 - singleton], scope), value(typed.parts[singleton].parts[0], scope)});
}

/// Such a comparison may have to enumerate, so it is told the sort.
std::optional<TermId> Translator::extensional_comparison(const Typed& typed,
                                                         const std::string& name,
                                                         const std::vector<TermId>& operands) {
  // In the order of rtrs_mcrl2_comparison.
  constexpr auto names =
      std::to_array<std::string_view>({"==", "!=", "<", "<=", ">", ">=", "in", "@has"});
  const auto number = std::ranges::find(names, name) - names.begin();
  if (number == std::ssize(names) || !is_extensional(typed)) return std::nullopt;
  const Type type = typed.parts[1].wanted;
  if (number <= RTRS_MCRL2_UNEQUAL) {
    const TermId equal = maker_.equality(operands[0], operands[1], type);
    return number == RTRS_MCRL2_EQUAL ? equal : maker_.call("!", {equal});
  }
  if (number < RTRS_MCRL2_IN_LIST && !types_.is_collection(type)) return std::nullopt;
  return maker_.call("@compare",
                     {operands[0], operands[1], maker_.sort_number(type), terms_.integer(number)});
}

TermId Translator::binder_value(const Typed& binder, Scope& scope) {
  const TermId body = lift(binder, scope);
  if (binder.form == Form::Lambda || binder.form == Form::Where) return body;
  std::vector<TermId> sorts;
  sorts.reserve(binder.bound.size());
  for (const std::size_t variable : binder.bound)
    sorts.push_back(maker_.sort_number(equation_.variables[variable].type));
  if (binder.form == Form::Comprehension) {
    const bool is_set = types_.form(binder.type) == Types::Form::Set;
    return maker_.call(is_set ? "@set_where" : "@bag_where", {body, sorts[0]});
  }
  return maker_.call("@quantify",
                     {body, terms_.list(sorts), maker_.place_number(binder.written->word.place),
                      maker_.call(binder.form == Form::Exists ? "true" : "false")});
}

/// A binder's body becomes a function of its free and then its bound variables. For `whr` this
/// gives a call of that, and for the others the function with the free ones alone.
TermId Translator::lift(const Typed& binder, Scope& outer) {
  const Place place = binder.written->word.place;
  std::set<std::size_t> free;
  collect_free_variables(binder.parts[0], free);
  for (const std::size_t variable : binder.bound) free.erase(variable);

  Scope inner{{.place = place}};
  std::vector<TermId> parameters;
  std::vector<TermId> arguments;
  std::vector<Type> given;
  std::vector<Type> awaited;
  for (const std::size_t variable : free) {
    parameters.push_back(bind(inner, variable));
    given.push_back(equation_.variables[variable].type);
    arguments.push_back(variable_value(variable, place, outer));
  }
  const bool is_where = binder.form == Form::Where;
  for (const std::size_t variable : binder.bound) {
    parameters.push_back(bind(inner, variable));
    (is_where ? given : awaited).push_back(equation_.variables[variable].type);
  }
  for (std::size_t i = 1; i < binder.parts.size(); ++i)
    arguments.push_back(value(binder.parts[i], outer));

  const bool is_lambda = binder.form == Form::Lambda;
  const SymbolId symbol =
      declarations_.add_symbol({maker_.fresh_name(is_lambda  ? "@lambda"
                                                  : is_where ? "@whr"
                                                             : "@body"),
                                place},
                               given, types_.function(awaited, binder.parts[0].type));
  maker_.signature().symbols[symbol].hidden = !is_lambda;
  if (!is_where) {
    rules::Symbol& lifted = maker_.signature().symbols[symbol];
    lifted.role = RTRS_ROLE_LAMBDA;
    lifted.syntax.text = template_of(binder, free, equation_.variables, maker_.signature());
  }
  inner.rule.left = terms_.apply(symbol, parameters);
  inner.rule.right = value(binder.parts[0], inner);
  lifted_.push_back(std::move(inner.rule));
  return terms_.apply(symbol, arguments);
}

}  // namespace trsc::readers::mcrl2
