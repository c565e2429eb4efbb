// The left side of an equation.
#include <fmt/format.h>

#include "readers/mcrl2/translate/translator.h"

namespace trsc::readers::mcrl2 {

void Translator::refuse_left_side() {
  declarations_.fail(equation_.left.written->word.place,
                     "the left side of an equation must start with a function or constant");
}

void Translator::find_list_variables(const Typed& typed) {
  const std::string name = operation(typed);
  if (name == "|>" || name == "<|" || name == "@list") {
    const Typed& rest = typed.parts[name == "|>" ? 2 : 1];
    if (rest.variable) list_variables_.insert(*rest.variable);
  }
  for (const Typed& part : typed.parts) find_list_variables(part);
}

/// `is_unsorted` says that nothing around the pattern keeps terms of other sorts away.
TermId Translator::pattern(const Typed& typed, bool is_unsorted) {
  if (typed.variable) return variable_pattern(typed, is_unsorted);
  const std::string name = operation(typed);
  if (name == "@list") return pattern(typed.parts[1], is_unsorted);
  if (name == "Pos2Nat" || name == "Pos2Int" || name == "Nat2Int" || name.ends_with("2Real")) {
    const TermId inner = pattern(typed.parts[1], is_unsorted);
    require_range(inner, typed.parts[1].wanted, typed.type);
    return inner;
  }
  if (typed.form == Form::Set || typed.form == Form::Bag || name == "/")
    return compared_.emplace_back(add_variable(terms_, main_.rule), &typed).first;
  if (const std::optional<TermId> number = number_pattern(typed, name)) return *number;
  if (typed.form == Form::Number) return terms_.make_text(Kind::Integer, typed.written->word.text);
  if (typed.form == Form::List) return terms_.list(patterns(typed, 0, is_unsorted));
  if (name == "|>" || name == "<|") {
    const std::vector<TermId> operands = patterns(typed, 1, is_unsorted);
    return joined(name, operands).value_or(maker_.call(name, operands));
  }
  return application_pattern(typed, is_unsorted);
}

std::vector<TermId> Translator::patterns(const Typed& whole, std::size_t first, bool is_unsorted) {
  std::vector<TermId> made;
  for (std::size_t i = first; i < whole.parts.size(); ++i)
    made.push_back(pattern(whole.parts[i], is_unsorted));
  return made;
}

TermId Translator::application_pattern(const Typed& typed, bool is_unsorted) {
  if (typed.symbol) return terms_.apply(*typed.symbol, {});
  if (typed.variable) return variable_pattern(typed, is_unsorted);
  if (!typed.bound.empty()) {
    declarations_.fail(typed.written->word.place,
                       fmt::format("'{}' is not supported on the left side of an equation",
                                   typed.written->word.text));
  }
  if (typed.form == Form::Update) {
    return maker_.call("@func_update", patterns(typed, 0, false));
  }
  if (typed.form != Form::Apply) refuse_left_side();
  const TermId function = application_pattern(typed.parts[0], false);
  const std::vector<Type> declared = types_.arguments(typed.parts[0].type);
  std::vector<TermId> arguments;
  for (std::size_t i = 0; i < declared.size(); ++i) {
    const bool is_polymorphic = declared[i] == any || (types_.is_container(declared[i]) &&
                                                       types_.element(declared[i]) == any);
    arguments.push_back(pattern(typed.parts[i + 1], is_polymorphic));
  }
  return applied(function, arguments);
}

TermId Translator::variable_pattern(const Typed& typed, bool is_unsorted) {
  const std::size_t variable = *typed.variable;
  const auto known = main_.terms.find(variable);
  const TermId term =
      known != main_.terms.end()
          ? known->second
          : bind(main_, variable, list_variables_.contains(variable) ? Length::Any : Length::One);
  if (equation_.source == Text::Library) return term;
  if (is_unsorted) {
    const SymbolId test = maker_.sort_test(typed.type, typed.written->word.place);
    maker_.require(main_.rule, terms_.apply(test, {term}));
  }
  if (is_unsorted || typed.type < typed.wanted) require_range(term, typed.type, typed.wanted);
  return term;
}

/// Pos and Nat are the integers from 1 and from 0.
void Translator::require_range(TermId term, Type type, Type wanted) {
  if (wanted == real && type != real) maker_.require(main_.rule, maker_.call("@is_int", {term}));
  if (type != positive && type != natural) return;
  maker_.require(main_.rule, maker_.call(type == positive ? "<" : "<=", {terms_.integer(0), term}));
}

/// `succ(n)`, `n + 2`, `2 + n` and `-n` match a number by undoing the operation.
std::optional<TermId> Translator::number_pattern(const Typed& typed, const std::string& name) {
  const bool is_negation = name == "-" && typed.parts.size() == 2;
  const auto is_literal = [&](std::size_t i) { return typed.parts[i].form == Form::Number; };
  if (!is_negation && name != "succ" && (name != "+" || (!is_literal(1) && !is_literal(2))))
    return std::nullopt;
  const std::size_t unknown = name == "+" && !is_literal(2) ? 2 : 1;
  const TermId whole = add_variable(terms_, main_.rule);
  const TermId step = terms_.make_text(
      Kind::Integer, name == "+" ? typed.parts[3 - unknown].written->word.text : "1");
  maker_.require(main_.rule, maker_.call("@is_int", {whole}));
  std::vector<rules::Condition>& conditions = main_.rule.conditions;
  const std::size_t index = conditions.size();
  conditions.push_back({rules::Condition::Form::Match, no_term,
                        is_negation ? maker_.call("-", {whole}) : maker_.call("-", {whole, step}),
                        equation_.place});
  const TermId inner = pattern(typed.parts[unknown], false);
  conditions[index].left = inner;
  if (typed.parts[unknown].variable) require_range(inner, typed.parts[unknown].type, integer);
  return whole;
}

}  // namespace trsc::readers::mcrl2
