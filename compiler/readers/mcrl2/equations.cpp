#include "readers/mcrl2/equations.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

namespace trsc::readers::mcrl2 {
namespace {

using rules::Kind;
using Form = Expression::Form;
using Length = rules::Variable::Length;

/// A rule in the making, and the terms that stand for the equation's variables in it.
struct Scope {
  rules::Rule rule;
  std::map<std::size_t, TermId> terms;
};

void collect_free_variables(const Typed& typed, std::set<std::size_t>& found) {
  if (typed.variable) found.insert(*typed.variable);
  for (const Typed& part : typed.parts) collect_free_variables(part, found);
  for (const std::size_t variable : typed.bound) found.erase(variable);
}

class Translator {
 public:
  Translator(const TypedEquation& equation, RuleMaker& maker, bool equality_is_structural)
      : equation_(equation),
        maker_(maker),
        terms_(maker.terms()),
        declarations_(maker.declarations()),
        equality_is_structural_(equality_is_structural) {}

  std::vector<rules::Rule> translate() && {
    main_.rule.place = equation_.place;
    const Typed& left = equation_.left;
    for (const Typed& part : left.parts) find_list_variables(part);
    main_.rule.left = application_pattern(left, false);
    if (terms_.kind(main_.rule.left) != Kind::Apply) refuse_left_side();
    if (equation_.condition) add_condition(*equation_.condition);
    main_.rule.right = value(equation_.right, main_);
    lifted_.insert(lifted_.begin(), std::move(main_.rule));
    return std::move(lifted_);
  }

 private:
  [[noreturn]] void refuse_left_side() {
    declarations_.fail(equation_.left.written->word.place,
                       "the left side of an equation must start with a function or constant");
  }

  /// The name of the library's operation that is applied here, or "".
  std::string operation(const Typed& typed) const {
    if (typed.form != Form::Apply) return "";
    const std::optional<SymbolId> symbol = typed.parts[0].symbol;
    if (!symbol || !declarations_.is_library(*symbol)) return "";
    return maker_.signature().symbols[*symbol].name;
  }

  TermId applied(TermId function, const std::vector<TermId>& arguments) {
    const bool is_variable = terms_.kind(function) == Kind::Variable;
    std::vector<TermId> parts = is_variable ? std::vector{function} : terms_.children(function);
    parts.insert(parts.end(), arguments.begin(), arguments.end());
    return is_variable ? terms_.make(Kind::ApplyVariable, 0, parts)
                       : terms_.with_children(function, parts);
  }

  /// A call of `|>`, `<|` or `++` as one list, if its operands are known to be lists.
  std::optional<TermId> joined(const std::string& name, const std::vector<TermId>& operands) {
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
    return maker_.list(items);
  }

  TermId bind(Scope& scope, std::size_t variable, Length length = Length::One) {
    const TermId term =
        add_variable(maker_.terms(), scope.rule, {equation_.variables[variable].name, length});
    return scope.terms[variable] =
               length == Length::One ? term : maker_.list({terms_.make(Kind::Splice, 0, {term})});
  }

  // ---- Patterns ----

  void find_list_variables(const Typed& typed) {
    const std::string name = operation(typed);
    if (name == "|>" || name == "<|" || name == "@list") {
      const Typed& rest = typed.parts[name == "|>" ? 2 : 1];
      if (rest.variable) list_variables_.insert(*rest.variable);
    }
    for (const Typed& part : typed.parts) find_list_variables(part);
  }

  /// `is_unsorted` says that nothing around the pattern keeps terms of other sorts away.
  TermId pattern(const Typed& typed, bool is_unsorted) {
    if (typed.variable) return variable_pattern(typed, is_unsorted);
    const std::string name = operation(typed);
    if (name == "@list" || name == "Pos2Nat" || name == "Pos2Int" || name == "Nat2Int") {
      const TermId inner = pattern(typed.parts[1], is_unsorted);
      if (name != "@list") require_range(inner, name[0] == 'P' ? positive : natural);
      return inner;
    }
    if (const std::optional<TermId> number = number_pattern(typed, name)) return *number;
    if (typed.form == Form::Number) return maker_.number(typed.written->word.text);
    if (typed.form == Form::List) return maker_.list(patterns(typed, 0, is_unsorted));
    if (name == "|>" || name == "<|") {
      const std::vector<TermId> operands = patterns(typed, 1, is_unsorted);
      return joined(name, operands).value_or(maker_.call(name, operands));
    }
    return application_pattern(typed, is_unsorted);
  }

  std::vector<TermId> patterns(const Typed& whole, std::size_t first, bool is_unsorted) {
    std::vector<TermId> made;
    for (std::size_t i = first; i < whole.parts.size(); ++i)
      made.push_back(pattern(whole.parts[i], is_unsorted));
    return made;
  }

  TermId application_pattern(const Typed& typed, bool is_unsorted) {
    if (typed.symbol) return maker_.apply(*typed.symbol, {});
    if (typed.variable) return variable_pattern(typed, is_unsorted);
    if (!typed.bound.empty()) {
      declarations_.fail(typed.written->word.place,
                         fmt::format("'{}' is not supported on the left side of an equation",
                                     typed.written->word.text));
    }
    if (typed.form == Form::Update) {
      return maker_.apply(maker_.update(typed.type, equation_.place), patterns(typed, 0, false));
    }
    if (typed.form != Form::Apply) refuse_left_side();
    const TermId function = application_pattern(typed.parts[0], false);
    const std::vector<Type> declared = declarations_.types().arguments(typed.parts[0].type);
    std::vector<TermId> arguments;
    for (std::size_t i = 0; i < declared.size(); ++i) {
      const bool is_polymorphic =
          declared[i] == any || declared[i] == declarations_.types().list(any);
      arguments.push_back(pattern(typed.parts[i + 1], is_polymorphic));
    }
    return applied(function, arguments);
  }

  TermId variable_pattern(const Typed& typed, bool is_unsorted) {
    const std::size_t variable = *typed.variable;
    const auto known = main_.terms.find(variable);
    const TermId term =
        known != main_.terms.end()
            ? known->second
            : bind(main_, variable, list_variables_.contains(variable) ? Length::Any : Length::One);
    if (equation_.source == Text::Library) return term;
    if (is_unsorted) {
      const SymbolId test = maker_.sort_test(typed.type, typed.written->word.place);
      maker_.require(main_.rule, maker_.apply(test, {term}));
    }
    if (is_unsorted || typed.type < typed.wanted) require_range(term, typed.type);
    return term;
  }

  /// Pos and Nat are the integers from 1 and from 0.
  void require_range(TermId term, Type type) {
    if (type != positive && type != natural) return;
    maker_.require(main_.rule,
                   maker_.call(type == positive ? "<" : "<=", {maker_.number("0"), term}));
  }

  /// `succ(n)`, `n + 2`, `2 + n` and `-n` match a number by undoing the operation.
  std::optional<TermId> number_pattern(const Typed& typed, const std::string& name) {
    const bool is_negation = name == "-" && typed.parts.size() == 2;
    const auto is_literal = [&](std::size_t i) { return typed.parts[i].form == Form::Number; };
    if (!is_negation && name != "succ" && (name != "+" || (!is_literal(1) && !is_literal(2))))
      return std::nullopt;
    const std::size_t unknown = name == "+" && !is_literal(2) ? 2 : 1;
    const TermId whole = add_variable(maker_.terms(), main_.rule);
    const TermId step =
        maker_.number(name == "+" ? typed.parts[3 - unknown].written->word.text : "1");
    maker_.require(main_.rule, maker_.call("@is_int", {whole}));
    std::vector<rules::Condition>& conditions = main_.rule.conditions;
    const std::size_t index = conditions.size();
    conditions.push_back({rules::Condition::Form::Match, no_term,
                          is_negation ? maker_.call("-", {whole}) : maker_.call("-", {whole, step}),
                          equation_.place});
    const TermId inner = pattern(typed.parts[unknown], false);
    conditions[index].left = inner;
    if (typed.parts[unknown].variable) require_range(inner, typed.parts[unknown].type);
    return whole;
  }

  // ---- Values ----

  void add_condition(const Typed& typed) {
    const std::string name = operation(typed);
    if (name == "&&") {
      add_condition(typed.parts[1]);
      add_condition(typed.parts[2]);
      return;
    }
    const bool compares = name == "==" && equality_is_structural_;
    const TermId left = value(compares ? typed.parts[1] : typed, main_);
    const TermId right = compares ? value(typed.parts[2], main_) : maker_.call("true");
    main_.rule.conditions.push_back(
        {rules::Condition::Form::Equal, left, right, typed.written->word.place});
  }

  TermId value(const Typed& typed, Scope& scope) {
    if (typed.symbol) return maker_.apply(*typed.symbol, {});
    if (typed.variable) return variable_value(*typed.variable, typed.written->word.place, scope);
    if (typed.form == Form::Number) return maker_.number(typed.written->word.text);
    if (!typed.bound.empty()) return lift(typed, scope);
    std::vector<TermId> parts;
    for (const Typed& part : typed.parts) parts.push_back(value(part, scope));
    if (typed.form == Form::List) return maker_.list(parts);
    if (typed.form == Form::Update)
      return maker_.apply(maker_.update(typed.type, typed.written->word.place), parts);
    const std::vector<TermId> arguments(parts.begin() + 1, parts.end());
    const std::optional<TermId> list = joined(operation(typed), arguments);
    return list ? *list : applied(parts[0], arguments);
  }

  TermId variable_value(std::size_t variable, Place place, const Scope& scope) {
    const auto found = scope.terms.find(variable);
    if (found == scope.terms.end()) {
      declarations_.fail(place, fmt::format("the variable '{}' is not on the equation's left side",
                                            equation_.variables[variable].name));
    }
    return found->second;
  }

  /// The body of a `lambda` or `whr` becomes a function of its free and then its bound variables.
  TermId lift(const Typed& binder, Scope& outer) {
    const Place place = binder.written->word.place;
    std::set<std::size_t> free;
    collect_free_variables(binder.parts[0], free);
    for (const std::size_t variable : binder.bound) free.erase(variable);
    std::vector<std::size_t> all(free.begin(), free.end());
    all.insert(all.end(), binder.bound.begin(), binder.bound.end());

    Scope inner{{.place = place}};
    std::vector<TermId> parameters;
    std::vector<TermId> arguments;
    std::vector<Type> types;
    for (const std::size_t variable : all) {
      parameters.push_back(bind(inner, variable));
      types.push_back(equation_.variables[variable].type);
      if (free.contains(variable)) arguments.push_back(variable_value(variable, place, outer));
    }
    for (std::size_t i = 1; i < binder.parts.size(); ++i)
      arguments.push_back(value(binder.parts[i], outer));

    const bool is_lambda = binder.form == Form::Lambda;
    const SymbolId symbol = declarations_.declare(
        {maker_.fresh_name(is_lambda ? "@lambda" : "@whr"), place},
        declarations_.types().function(std::move(types), binder.parts[0].type));
    maker_.signature().symbols[symbol].hidden = !is_lambda;
    inner.rule.left = maker_.apply(symbol, parameters);
    inner.rule.right = value(binder.parts[0], inner);
    lifted_.push_back(std::move(inner.rule));
    return maker_.apply(symbol, arguments);
  }

  const TypedEquation& equation_;
  RuleMaker& maker_;
  rules::Terms& terms_;
  Declarations& declarations_;
  bool equality_is_structural_;
  Scope main_;
  std::set<std::size_t> list_variables_;
  std::vector<rules::Rule> lifted_;
};

}  // namespace

std::vector<rules::Rule> translate(const TypedEquation& equation, RuleMaker& maker,
                                   bool equality_is_structural) {
  return Translator(equation, maker, equality_is_structural).translate();
}

}  // namespace trsc::readers::mcrl2
