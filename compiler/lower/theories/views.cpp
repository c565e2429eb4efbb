#include "lower/theories/views.h"

#include <cassert>

namespace trsc::lower::theories {

rules::Condition Views::match_once(SymbolId symbol, const std::vector<TermId>& arguments,
                                   TermId subject) {
  if (!views_.contains(symbol)) views_[symbol] = add_view(symbol);
  return match(viewed(symbol, arguments), terms_.apply(views_[symbol], {subject}));
}

rules::Condition Views::match_each_way(SymbolId symbol, TermId identity,
                                       const std::vector<TermId>& arguments, TermId subject,
                                       TermId before, TermId after) {
  if (!ways_.contains(symbol)) ways_[symbol] = add_ways(symbol, identity);
  return match(
      terms_.list({terms_.splice(before), viewed(symbol, arguments), terms_.splice(after)}),
      terms_.apply(ways_[symbol], {subject}));
}

std::pair<rules::Condition, TermId> Views::take_numeral_apart(SymbolId symbol, TermId value) {
  const TermId zero = terms_.integer(0);
  if (sorted_.operation(symbol).numeral == Operation::Numeral::Negation) {
    return {writer_.primitive_test(rules::Builtin::int_lt, {value, zero}),
            terms_.primitive(rules::Builtin::int_neg, {value})};
  }
  return {writer_.primitive_test(rules::Builtin::int_lt, {zero, value}),
          terms_.primitive(rules::Builtin::int_sub, {value, terms_.integer(1)})};
}

TermId Views::viewed(SymbolId symbol, const std::vector<TermId>& arguments) {
  const auto [entry, is_new] = constructors_.try_emplace(symbol);
  if (is_new) entry->second = writer_.add_helper("viewed", symbol, sorted_.operation(symbol).arity);
  return terms_.apply(entry->second, arguments);
}

SymbolId Views::add_view(SymbolId symbol) {
  const SymbolId view = writer_.add_helper("view", symbol, 1);
  const std::vector<TermId> x = terms_.variables(2);
  if (sorted_.operation(symbol).numeral != Operation::Numeral::None) {
    const auto [is_numeral, argument] = take_numeral_apart(symbol, x[0]);
    writer_.add_rule(terms_.apply(view, {x[0]}), viewed(symbol, {x[1]}),
                     {is_numeral, match(x[1], argument)});
  }
  const std::vector<TermId> arguments = terms_.variables(sorted_.operation(symbol).arity);
  for (const Variant& variant : variants_.of(symbol)) {
    writer_.add_rule(terms_.apply(view, {terms_.apply(variant.symbol, arguments)}),
                     viewed(symbol, arguments));
  }
  writer_.add_rule(terms_.apply(view, {x[0]}), writer_.no());
  return view;
}

SymbolId Views::add_ways(SymbolId symbol, TermId identity) {
  const Operation& operation = sorted_.operation(symbol);
  assert(operation.arity == 2 && !operation.associative && operation.has_axioms());
  const SymbolId function = writer_.add_helper("ways", symbol, 1);
  const std::vector<TermId> x = terms_.variables(3);
  const TermId call = terms_.apply(function, {x[0]});
  // No way is listed twice, or a rule that fails would try each combination twice.
  if (identity != no_term) {
    writer_.add_rule(terms_.apply(function, {identity}),
                     terms_.list({viewed(symbol, {identity, identity})}));
  }
  std::vector<TermId> ways;
  if (operation.identity_on[1]) ways.push_back(viewed(symbol, {x[0], identity}));
  if (operation.identity_on[0]) ways.push_back(viewed(symbol, {identity, x[0]}));
  if (operation.idempotent) ways.push_back(viewed(symbol, {x[0], x[0]}));
  const TermId collapsed = terms_.list(ways);
  ways.insert(ways.begin(), viewed(symbol, {x[1], x[2]}));
  const TermId in_order = terms_.list(ways);
  ways.insert(ways.begin() + 1, viewed(symbol, {x[2], x[1]}));
  for (const Variant& variant : variants_.of(symbol)) {
    const rules::Condition is_variant = match(terms_.apply(variant.symbol, {x[1], x[2]}), x[0]);
    if (operation.commutative) {
      writer_.add_rule(call, terms_.list(ways),
                       {is_variant, {rules::Condition::Form::NotEqual, x[1], x[2]}});
    }
    writer_.add_rule(call, in_order, {is_variant});
  }
  writer_.add_rule(call, collapsed);
  return function;
}

}  // namespace trsc::lower::theories
