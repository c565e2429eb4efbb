#include "lower/sorted/variants.h"

#include <fmt/core.h>

#include <algorithm>

namespace trsc::lower::sorted {

using Rank = RuleWriter::Rank;

Variants::Variants(const Theory& theory, const SortAutomaton& automaton, RuleWriter& writer)
    : theory_(theory), automaton_(automaton), writer_(writer) {
  for (SymbolId symbol = 0; symbol < theory.symbol_count(); ++symbol) add_variants(symbol);
  for (SymbolId symbol = 0; symbol < theory.symbol_count(); ++symbol) add_last_rules(symbol);
}

void Variants::add_variants(SymbolId symbol) {
  std::map<int, Types> by_key;
  for (const Type type : automaton_.stuck(symbol)) by_key[automaton_.key(type)].insert(type);
  std::vector<Variant>& variants = variants_.emplace_back();
  const bool associative = theory_.operation(symbol).associative;
  for (auto& [key, types] : by_key) {
    SymbolId variant = symbol;
    if (associative) {
      variant = writer_.signature().add_stand_in(rules::Origin::Maker::Chains, symbol, 1);
    } else if (by_key.size() > 1) {
      variant = writer_.signature().add_twin(rules::Origin::Maker::Sorts, symbol);
    }
    variants.push_back({variant, key, std::move(types)});
  }
}

void Variants::add_last_rules(SymbolId symbol) {
  const Operation& operation = theory_.operation(symbol);
  if (operation.associative || variants_[symbol].size() < 2) return;
  add_choice(symbol, symbol, [&](const Variant& variant) {
    return writer_.apply(variant.symbol, writer_.variables(operation.arity));
  });
}

std::vector<const Variant*> Variants::among(SymbolId symbol, const Types& types) const {
  std::vector<const Variant*> found;
  for (const Variant& variant : variants_[symbol]) {
    if (!intersection(variant.types, types).empty()) found.push_back(&variant);
  }
  return found;
}

Types Variants::arguments_of(SymbolId symbol, const Variant& variant, std::size_t position) const {
  Types found;
  for (const std::vector<Case>& group : automaton_.cases(symbol)) {
    for (const Case& each : group) {
      if (!variant.types.contains(each.result)) continue;
      add_all(found, automaton_.with(automaton_.all(), each.arguments[position]));
    }
  }
  return found;
}

void Variants::add_choice(SymbolId function, SymbolId symbol,
                          const std::function<TermId(const Variant&)>& make) {
  // A blank key needs no test, since every case before it in its group has another.
  std::vector<const Case*> cases;
  const Case* blank = nullptr;
  for (const std::vector<Case>& group : automaton_.cases(symbol)) {
    for (const Case& each : group) {
      if (!automaton_.stuck(symbol).contains(each.result)) continue;
      if (automaton_.key(each.result) == SortAutomaton::blank_key) {
        blank = &each;
      } else {
        cases.push_back(&each);
      }
    }
  }
  if (blank != nullptr) cases.push_back(blank);
  const std::vector<TermId> arguments = writer_.variables(theory_.operation(symbol).arity);
  for (const Case* each : cases) {
    RuleWriter::Conditions tests;
    for (std::size_t i = 0; i < arguments.size() && each != cases.back(); ++i) {
      if (automaton_.all_have(automaton_.domain(symbol, i), each->arguments[i])) continue;
      tests.push_back(test(arguments[i], each->arguments[i]));
    }
    const bool always = tests.empty();
    writer_.add_rule(writer_.apply(function, arguments), make(*among(symbol, {each->result})[0]),
                     std::move(tests), Rank::Last);
    if (always) return;
  }
}

rules::Condition Variants::test(TermId term, SortId sort) {
  sort = automaton_.tested_as(theory_.canonical(sort));
  if (!tests_.contains(sort)) tests_[sort] = add_test(sort);
  return {rules::Condition::Form::Equal, writer_.apply(tests_[sort], {term}), writer_.yes()};
}

/// Constructors come first and stuck calls in a function of their own, so that the common part is
/// small enough to be inlined.
SymbolId Variants::add_test(SortId sort) {
  const std::string name = "is " + writer_.sort_name(sort);
  const SymbolId function = writer_.add_symbol({name, 1, {}, {}, true});
  std::vector<TermId> constructors, other_constructors, calls;
  for (SymbolId symbol = 0; symbol < theory_.symbol_count(); ++symbol) {
    const bool is_data =
        theory_.operation(symbol).is_constructor() || theory_.operation(symbol).associative;
    for (const Variant& variant : variants_[symbol]) {
      const TermId pattern =
          writer_.apply(variant.symbol, writer_.variables(writer_.symbol(variant.symbol).arity));
      if (automaton_.any_has(variant.types, sort)) {
        (is_data ? constructors : calls).push_back(pattern);
      } else if (is_data && automaton_.any_has(variant.types, theory_.top(sort))) {
        other_constructors.push_back(pattern);
      }
    }
  }
  const auto answer = [&](SymbolId asked, const std::vector<TermId>& patterns, TermId result) {
    for (const TermId pattern : patterns) writer_.add_rule(writer_.apply(asked, {pattern}), result);
  };
  const TermId any = writer_.variable(0);
  add_value_tests(function, sort);
  answer(function, constructors, writer_.yes());
  const SymbolId last = writer_.add_symbol({name + " call", 1, {}, {}, true});
  if (constexpr std::size_t few = 2; other_constructors.size() <= few) {
    answer(function, other_constructors, writer_.no());
  }
  Types integers;
  for (const auto& [values, type] : automaton_.value_types()) {
    if (values != "character" && values != "string") integers.insert(type);
  }
  if (automaton_.any_has(integers, theory_.top(sort)) && !automaton_.any_has(integers, sort)) {
    writer_.add_rule(writer_.apply(function, {any}), writer_.no(),
                     {writer_.primitive_test("is_int", {any})});
  }
  answer(function, {any}, writer_.apply(last, {any}));
  answer(last, calls, writer_.yes());
  add_variable_test(last, sort);
  answer(last, {any}, writer_.no());
  return function;
}

/// The variables of open input terms are symbols that only the runtime knows.
void Variants::add_variable_test(SymbolId function, SortId sort) {
  const bool is_kind = theory_.top(sort) == sort;
  SortId named = is_kind ? 0 : sort;
  while (is_kind && theory_.top(named) != sort) ++named;
  const TermId x = writer_.variable(0);
  const TermId test = writer_.primitive(is_kind ? "variable_has_kind" : "variable_has_sort",
                                        {x, writer_.integer(std::to_string(named).c_str())});
  writer_.add_rule(writer_.apply(function, {x}), writer_.yes(), {match(writer_.variable(1), test)});
}

void Variants::add_value_tests(SymbolId function, SortId sort) {
  const auto has = [&](const char* values) {
    const auto found = automaton_.value_types().find(values);
    return found != automaton_.value_types().end() && automaton_.has(found->second, sort);
  };
  const TermId x = writer_.variable(0);
  const TermId zero = writer_.integer("0");
  const auto accept = [&](const rules::Condition& condition) {
    writer_.add_rule(writer_.apply(function, {x}), writer_.yes(), {condition});
  };
  if (has("negative") && has("zero") && has("positive")) {
    accept(writer_.primitive_test("is_int", {x}));
  } else {
    if (has("positive"))
      accept(writer_.primitive_test(has("zero") ? "int_le" : "int_lt", {zero, x}));
    if (has("negative")) accept(writer_.primitive_test("int_lt", {x, zero}));
    if (has("zero") && !has("positive")) accept({rules::Condition::Form::Equal, x, zero});
  }
  if (has("string")) {
    accept(writer_.primitive_test("is_string", {x}));
  } else if (has("character")) {
    accept(match(writer_.integer("1"), writer_.primitive("str_length", {x})));
  }
}

rules::Condition Variants::test_elements(TermId list, SortId sort) {
  if (!element_tests_.contains(sort)) {
    const SymbolId all = writer_.add_symbol({"all " + writer_.sort_name(sort), 1, {}, {}, true});
    element_tests_[sort] = all;
    const TermId first = writer_.variable(0);
    const TermId rest = writer_.splice(writer_.variable(1));
    writer_.add_rule(writer_.apply(all, {writer_.list({})}), writer_.yes());
    writer_.add_rule(writer_.apply(all, {writer_.list({first, rest})}),
                     writer_.apply(all, {writer_.list({rest})}), {test(first, sort)});
    writer_.add_rule(writer_.apply(all, {first}), writer_.no());
  }
  return {rules::Condition::Form::Equal, writer_.apply(element_tests_[sort], {list}),
          writer_.yes()};
}

std::pair<rules::Condition, TermId> Variants::take_numeral_apart(SymbolId symbol, TermId value) {
  const TermId zero = writer_.integer("0");
  if (theory_.operation(symbol).numeral == Operation::Numeral::Negation) {
    return {writer_.primitive_test("int_lt", {value, zero}), writer_.primitive("int_neg", {value})};
  }
  return {writer_.primitive_test("int_lt", {zero, value}),
          writer_.primitive("int_sub", {value, writer_.integer("1")})};
}

Variants::View Variants::view(SymbolId symbol) {
  if (const auto known = views_.find(symbol); known != views_.end()) return known->second;
  const Operation& operation = theory_.operation(symbol);
  const View made{writer_.add_helper("view", symbol, 1),
                  writer_.add_helper("viewed", symbol, operation.arity)};
  const TermId value = writer_.variable(0);
  if (operation.numeral != Operation::Numeral::None) {
    const auto [is_numeral, argument] = take_numeral_apart(symbol, value);
    writer_.add_rule(writer_.apply(made.function, {value}),
                     writer_.apply(made.constructor, {writer_.variable(1)}),
                     {is_numeral, match(writer_.variable(1), argument)});
  }
  const std::vector<TermId> arguments = writer_.variables(operation.arity);
  for (const Variant& variant : variants_[symbol]) {
    writer_.add_rule(writer_.apply(made.function, {writer_.apply(variant.symbol, arguments)}),
                     writer_.apply(made.constructor, arguments));
  }
  writer_.add_rule(writer_.apply(made.function, {value}), writer_.no());
  return views_[symbol] = made;
}

}  // namespace trsc::lower::sorted
