#include "readers/mcrl2/translate/rule_maker.h"

#include <fmt/format.h>

#include <algorithm>

#include "mcrl2/table.h"

namespace trsc::readers::mcrl2 {

using rules::Kind;

void RuleMaker::require(rules::Rule& rule, TermId test) {
  rule.conditions.push_back({rules::Condition::Form::Equal, test, call("true"), rule.place});
}

TermId RuleMaker::bind_primitive(rules::Rule& rule, rules::Builtin primitive,
                                 const std::vector<TermId>& arguments) {
  const TermId result = add_variable(terms_, rule);
  rule.conditions.push_back(
      rules::match(result, terms_.primitive(primitive, arguments), rule.place));
  return result;
}

TermId RuleMaker::sort_number(Type type) {
  return terms_.integer(declarations_.types().sort(type));
}

TermId RuleMaker::place_number(Place place) {
  const auto [path, line, column] = sources_.position(place);
  std::vector<std::string>& rows = signature_.tables[RTRS_MCRL2_TABLE];
  rows.push_back(fmt::format("place {}:{}:{}", path, line, column));
  return terms_.integer(rows.size() - 1);
}

TermId RuleMaker::equality(TermId left, TermId right, Type type) {
  return is_extensional(type) ? call("@equal", {left, right, sort_number(type)})
                              : call("==", {left, right});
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
  for (const ConstructorInfo& constructor : declarations_.constructors()) {
    const auto& [symbol, type, projections, recogniser] = constructor;
    const bool is_loose = survey_.has_own_equality(declarations_.types().result(type));
    signature_.symbols[symbol].role =
        is_loose ? RTRS_ROLE_LOOSE_CONSTRUCTOR : RTRS_ROLE_CONSTRUCTOR;
    signature_.symbols[symbol].syntax = {};
    signature_.symbols[symbol].rank = static_cast<std::uint32_t>(rank);  // Sets print as declared.
    for (const auto& [position, projection] : projections)
      add_projection(constructor, rank, position, projection);
    const std::vector<TermId> fields = start_rule(signature_.symbols[symbol].arity);
    const TermId whole = terms_.apply(symbol, fields);
    finish_rule(call("@rank", {whole}), terms_.integer(rank++));
    rule_.place = signature_.symbols[symbol].place;
    if (recogniser) {
      finish_rule(terms_.apply(*recogniser, {whole}), call("true"));
      recognisers.insert(*recogniser);
    }
    if (!fields.empty()) add_comparisons(constructor);
  }
  for (const SymbolId recogniser : recognisers) {
    const std::vector<TermId> other = start_rule(1);
    require(rule_, call("@is_value", other));
    finish_rule(terms_.apply(recogniser, other), call("false"));
  }
}

/// A pattern for each field of a wide constructor would take the square of their number.
void RuleMaker::add_projection(const ConstructorInfo& constructor, std::size_t rank,
                               unsigned position, SymbolId projection) {
  constexpr unsigned most_matched = 24;
  const rules::Symbol& symbol = signature_.symbols[constructor.symbol];
  const bool is_matched = symbol.arity <= most_matched;
  const std::vector<TermId> variables = start_rule(is_matched ? symbol.arity : 1);
  rule_.place = symbol.place;
  if (is_matched) {
    finish_rule(terms_.apply(projection, {terms_.apply(constructor.symbol, variables)}),
                variables[position]);
    return;
  }
  rule_.conditions.push_back(
      {rules::Condition::Form::Equal, call("@rank", variables), terms_.integer(rank), rule_.place});
  const TermId field =
      bind_primitive(rule_, rules::Builtin::data_field, {variables[0], terms_.integer(position)});
  finish_rule(terms_.apply(projection, variables), field);
}

void RuleMaker::add_comparisons(const ConstructorInfo& info) {
  const SymbolId constructor = info.symbol;
  constexpr std::size_t most_unrolled = 8;
  const std::size_t arity = signature_.symbols[constructor].arity;
  const std::vector<TermId> left = start_rule(arity);
  std::vector<TermId> right(arity);
  for (TermId& variable : right) variable = add_variable(terms_, rule_);
  const std::vector<TermId> wholes{terms_.apply(constructor, left),
                                   terms_.apply(constructor, right)};
  const std::vector<TermId> lists{terms_.list(left), terms_.list(right)};
  TermId equal = call("==", arity > most_unrolled ? lists : std::vector{left.back(), right.back()});
  for (std::size_t i = arity > most_unrolled ? 0 : arity - 1; i-- > 0;)
    equal = call("&&", {call("==", {left[i], right[i]}), equal});
  finish_rule(call("==", wholes), equal);
  finish_rule(call("<", wholes), call("<", arity > 1 ? lists : std::vector{left[0], right[0]}));
  if (!is_extensional(declarations_.types().result(info.type))) return;
  std::vector<TermId> sorts;
  for (const Type field : declarations_.types().arguments(info.type))
    sorts.push_back(sort_number(field));
  const TermId sort = add_variable(terms_, rule_);
  finish_rule(call("@alike", {wholes[0], wholes[1], sort}),
              call("@all_equal", {lists[0], lists[1], terms_.list(sorts)}));
}

void RuleMaker::add_application_rules() {
  std::set<std::size_t> counts = survey_.applied_counts();
  counts.insert({1, 2, 3});  // For input terms.
  for (const std::size_t count : counts) {
    const std::vector<TermId> all = start_rule(count + 1);
    finish_rule(call("@apply", {all[0], terms_.list(std::span(all).subspan(1))}),
                terms_.make(Kind::ApplyVariable, 0, all));
  }
  // These stand for functions of any sort, so no profile says how many arguments they can get.
  const auto allow_arguments = [&](const char* name, unsigned arity) {
    signature_.symbols[declarations_.library(name, arity)].most_arguments =
        arity + static_cast<unsigned>(*counts.rbegin());
  };
  allow_arguments("@func_update", 3);
  if (library_.has(Part::Search)) allow_arguments("@constant", 1);
  if (library_.has(Part::Closures)) allow_arguments("@closure", 3);
}

SymbolId RuleMaker::sort_test(Type type, Place place) {
  if (is_number(type)) return declarations_.library(type == real ? "@is_real" : "@is_int", 1);
  if (const auto known = sort_tests_.find(type); known != sort_tests_.end()) return known->second;
  Types& types = declarations_.types();
  const SymbolId test = sort_tests_[type] = signature_.add_hidden("@is_" + types.name(type), 1);
  if (types.form(type) == Types::Form::Function || types.is_collection(type)) {
    declarations_.fail(
        place, "an equation for a built-in operation on functions, sets or bags is not supported");
  }
  if (types.form(type) == Types::Form::List) {
    const SymbolId element_test = sort_test(types.element(type), place);
    start_rule(0);
    finish_rule(terms_.apply(test, {terms_.list({})}), call("true"));
    const TermId first = add_variable(terms_, rule_);
    const TermId rest = add_variable(terms_, rule_, {"", rules::Variable::Length::Any});
    finish_rule(terms_.apply(test, {terms_.list({first, terms_.splice(rest)})}),
                terms_.apply(element_test, {first}));
    return test;
  }
  for (const auto& [name, meanings] : declarations_.operations()) {
    for (const Operation& operation : meanings) {
      const rules::Symbol& symbol = signature_.symbols[operation.symbol];
      if (types.result(operation.type) != type) continue;
      if (operation.source != Text::User && symbol.arity > 0) continue;
      const TermId pattern = terms_.apply(operation.symbol, start_rule(symbol.arity));
      finish_rule(terms_.apply(test, {pattern}), call("true"));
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
      if (library) {
        signature_.symbols[stand_in].role = signature_.symbols[id].role;
        signature_.symbols[stand_in].origin.is_predefined = true;
      }
      finish_rule(terms_.apply(stand_in, arguments), terms_.apply(id, arguments));
    }
  }
}

}  // namespace trsc::readers::mcrl2
