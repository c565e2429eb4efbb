#include "readers/mcrl2/rule_maker.h"

#include <fmt/core.h>

namespace trsc::readers::mcrl2 {

using rules::Kind;

void RuleMaker::require(rules::Rule& rule, TermId test) {
  rule.conditions.push_back({rules::Condition::Form::Equal, test, call("true"), rule.place});
}

std::vector<TermId> RuleMaker::start_rule(std::size_t variables) {
  rule_ = {.place = signature_.symbols[declarations_.library("==", 2)].place};
  std::vector<TermId> made(variables);
  for (TermId& variable : made) variable = add_variable(terms_, rule_);
  return made;
}

void RuleMaker::finish_rule(TermId left, TermId right) {
  rule_.left = left;
  rule_.right = right;
  rules_.push_back(rule_);
}

void RuleMaker::add_constructor_rules() {
  std::set<SymbolId> recognisers;
  std::size_t rank = 0;
  for (const auto& [symbol, projections, recogniser] : declarations_.constructors()) {
    const Place place = signature_.symbols[symbol].place;
    const std::vector<TermId> fields = start_rule(signature_.symbols[symbol].arity);
    const TermId whole = apply(symbol, fields);
    finish_rule(call("@rank", {whole}), number(std::to_string(rank++)));
    rule_.place = place;
    for (const auto& [position, projection] : projections)
      finish_rule(apply(projection, {whole}), fields[position]);
    if (recogniser) {
      finish_rule(apply(*recogniser, {whole}), call("true"));
      recognisers.insert(*recogniser);
    }
    if (!fields.empty()) add_comparisons(symbol);
  }
  for (const SymbolId recogniser : recognisers) {
    const std::vector<TermId> other = start_rule(1);
    require(rule_, call("@is_value", other));
    finish_rule(apply(recogniser, other), call("false"));
  }
}

void RuleMaker::add_comparisons(SymbolId constructor) {
  constexpr std::size_t most_unrolled = 8;
  const std::size_t arity = signature_.symbols[constructor].arity;
  const std::vector<TermId> left = start_rule(arity);
  std::vector<TermId> right(arity);
  for (TermId& variable : right) variable = add_variable(terms_, rule_);
  const std::vector<TermId> wholes{apply(constructor, left), apply(constructor, right)};
  const std::vector<TermId> lists{list(left), list(right)};
  TermId equal = call("==", arity > most_unrolled ? lists : std::vector{left.back(), right.back()});
  for (std::size_t i = arity > most_unrolled ? 0 : arity - 1; i-- > 0;)
    equal = call("&&", {call("==", {left[i], right[i]}), equal});
  finish_rule(call("==", wholes), equal);
  finish_rule(call("<", wholes), call("<", arity > 1 ? lists : std::vector{left[0], right[0]}));
}

SymbolId RuleMaker::update(Type type, Place place) {
  if (const auto known = updates_.find(type); known != updates_.end()) return known->second;
  Types& types = declarations_.types();
  const SymbolId symbol = updates_[type] = declarations_.declare(
      {"@func_update", place},
      types.function({type, types.arguments(type)[0], types.result(type)}, type));
  const std::vector<TermId> all = start_rule(4);
  const auto [function, key, value, other] = std::tuple(all[0], all[1], all[2], all[3]);
  finish_rule(apply(symbol, {apply(symbol, {function, key, other}), key, value}),
              apply(symbol, {function, key, value}));
  const TermId elsewhere = terms_.make(Kind::ApplyVariable, 0, {function, other});
  finish_rule(apply(symbol, all), call("if", {call("==", {other, key}), value, elsewhere}));
  return symbol;
}

SymbolId RuleMaker::sort_test(Type type, Place place) {
  if (is_number(type)) return declarations_.library("@is_int", 1);
  if (const auto known = sort_tests_.find(type); known != sort_tests_.end()) return known->second;
  Types& types = declarations_.types();
  const SymbolId test = sort_tests_[type] = signature_.add_hidden("@is_" + types.name(type), 1);
  if (types.form(type) == Types::Form::Function) {
    declarations_.fail(place, "an equation for a built-in operation on functions is not supported");
  }
  if (types.form(type) == Types::Form::List) {
    const SymbolId element_test = sort_test(types.element(type), place);
    start_rule(0);
    finish_rule(apply(test, {list({})}), call("true"));
    const TermId first = add_variable(terms_, rule_);
    const TermId rest = add_variable(terms_, rule_, {"", rules::Variable::Length::Any});
    finish_rule(apply(test, {list({first, terms_.make(Kind::Splice, 0, {rest})})}),
                apply(element_test, {first}));
    return test;
  }
  for (const auto& [name, meanings] : declarations_.operations()) {
    for (const Operation& operation : meanings) {
      const rules::Symbol& symbol = signature_.symbols[operation.symbol];
      if (types.result(operation.type) != type) continue;
      if (operation.source == Text::Library && symbol.arity > 0) continue;
      const TermId pattern = apply(operation.symbol, start_rule(symbol.arity));
      finish_rule(apply(test, {pattern}), call("true"));
    }
  }
  return test;
}

void RuleMaker::name_overloads() {
  std::map<std::pair<std::string, unsigned>, unsigned> counts;
  const std::size_t count = signature_.symbols.size();
  for (const bool library : {false, true}) {
    for (SymbolId id = 0; id < count; ++id) {
      rules::Symbol& symbol = signature_.symbols[id];
      if (symbol.hidden || declarations_.is_library(id) != library) continue;
      const unsigned turn = ++counts[{symbol.name, symbol.arity}];
      if (turn == 1) continue;
      symbol.hidden = true;
      const std::vector<TermId> arguments = start_rule(symbol.arity);
      const SymbolId stand_in = signature_.add(
          {fmt::format("{}@{}", symbol.name, turn), symbol.arity, symbol.profiles, symbol.place});
      finish_rule(apply(stand_in, arguments), apply(id, arguments));
    }
  }
}

}  // namespace trsc::readers::mcrl2
