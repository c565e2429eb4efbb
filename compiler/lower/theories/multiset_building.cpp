// Builds multisets. The elements that a pattern has taken out and those that come in are exchanged
// in one step, which copies a short multiset once and a long one not at all:
//
//     put(K, V, (K |-> W, M)) = K |-> V, M         ... = pack(exchange(S, I, K |-> V, []))
#include <algorithm>

#include "lower/theories/expressions.h"

namespace trsc::lower::theories {

using rules::Builtin;

TermId ExpressionLowering::lower_multiset(SymbolId symbol, std::vector<TermId> operands) {
  const Operation& operation = l_.sorted.operation(symbol);
  const auto call = [&](TermId a, TermId b) { return terms_.apply(symbol, {a, b}); };
  if (operands.size() == 1) return values_.at(operands[0]).term;
  // The operands that are likely to be long go first, and the others are added to them.
  std::ranges::stable_sort(operands, {}, [&](TermId operand) {
    return run_of(symbol, operand) != nullptr ? 0 : is_one_operand(symbol, operand) ? 2 : 1;
  });
  const Binding* const first = run_of(symbol, operands[0]);
  const bool is_unfinished = first != nullptr && first->added != no_term;
  if (operation.has_rules &&
      (l_.multisets.is_pairwise(symbol) || (operands.size() == 2 && !is_unfinished))) {
    return by_halves(operands, call);
  }
  const TermId sum = merge_operands(symbol, operands);
  if (!operation.has_rules) return sum;
  std::vector<TermId> added;
  if (is_unfinished) added.push_back(first->added);
  for (const TermId operand : std::span(operands).subspan(1))
    added.push_back(elements_of(symbol, operand));
  return l_.multisets.rewrite(symbol, sum, sum_of(added));
}

/// The term of all their elements, without trying the operator's rules.
TermId ExpressionLowering::merge_operands(SymbolId symbol, const std::vector<TermId>& operands) {
  const ChainTypes chain = types_of_chain(symbol, operands);
  const auto possible = l_.variants.among(symbol, chain.long_types);
  if (possible.size() != 1) {
    if (const TermId sum = exchange_if_sorted(symbol, operands); sum != no_term) return sum;
    return by_halves(
        operands, [&](TermId a, TermId b) { return l_.lists.join(symbol, a, b); },
        [&](TermId operand) {
          const Binding* const run = run_of(symbol, operand);
          return run != nullptr ? run->unrewritten : values_.at(operand).term;
        });
  }
  std::vector<TermId> pieces;
  for (const TermId operand : operands) pieces.push_back(elements_of(symbol, operand));
  const Binding* const first = run_of(symbol, operands[0]);
  TermId list = no_term;
  if (pieces.size() == 2 && (first == nullptr || first->set == no_term)) {
    list = sum_of(pieces);
  } else {
    const bool is_rest = first != nullptr && first->set != no_term;
    const TermId none = terms_.list({});
    list =
        l_.writer.call(Builtin::multiset_exchange,
                       {is_rest ? first->set : pieces[0], is_rest ? first->taken : none, pieces[1],
                        pieces.size() > 2 ? sum_of(std::span(pieces).subspan(2)) : none});
  }
  return chain.certain >= 2 ? terms_.apply(possible[0]->symbol, {list})
                            : l_.lists.pack(symbol, *possible[0], list, chain.may_be_empty);
}

/// Where the only doubt is whether all elements have the operator's sort, tests of the whole and of
/// the new operands keep the exchange one step. Gives no_term in other cases.
TermId ExpressionLowering::exchange_if_sorted(SymbolId symbol,
                                              const std::vector<TermId>& operands) {
  const Binding* const rest = run_of(symbol, operands[0]);
  const auto is_run = [&](TermId operand) { return run_of(symbol, operand) != nullptr; };
  if (rest == nullptr || rest->set == no_term || rest->whole == no_term || l_.runs_once ||
      std::any_of(operands.begin() + 1, operands.end(), is_run)) {
    return no_term;
  }
  for (const rules::Profile& profile : l_.sorted.operation(symbol).profiles) {
    const Types& sorted = l_.automaton.of_sort(profile.result);
    const auto variants =
        l_.variants.among(symbol, l_.automaton.apply(symbol, std::vector{sorted, sorted}));
    if (variants.size() != 1 ||
        !l_.automaton.all_have(l_.lists.parts_of(symbol, variants[0]), profile.result)) {
      continue;
    }
    RuleWriter& writer = l_.writer;
    std::vector<TermId> arguments{rest->whole, rest->set, rest->taken};
    std::vector<TermId> x = terms_.variables(operands.size() + 2);
    const TermId none = terms_.list({});
    TermId joined = l_.lists.wrap_part_of(
        symbol, x[0], writer.call(Builtin::multiset_exchange, {x[1], x[2], none, none}));
    std::vector<TermId> pieces;
    RuleWriter::Conditions tests;
    for (const TermId operand : std::span(operands).subspan(1)) {
      const TermId given = x[arguments.size()];
      arguments.push_back(values_.at(operand).term);
      pieces.push_back(is_one_operand(symbol, operand) ? given : l_.lists.contents(symbol, given));
      joined = l_.lists.join(symbol, joined, given);
      if (!l_.automaton.all_have(types_of(operand), profile.result))
        tests.push_back(l_.variants.test(given, profile.result));
    }
    const TermId others = pieces.size() > 1 ? sum_of(std::span(pieces).subspan(1)) : none;
    const TermId list = writer.call(Builtin::multiset_exchange, {x[1], x[2], pieces[0], others});
    const SymbolId exchange =
        writer.add_helper("exchange", symbol, static_cast<unsigned>(x.size()));
    writer.add_rule(terms_.apply(exchange, x), joined, {}, RuleWriter::Rank::Last);
    x[0] = terms_.apply(variants[0]->symbol, {x[0]});
    writer.add_rule(terms_.apply(exchange, x), l_.lists.pack(symbol, *variants[0], list, true),
                    tests);
    return terms_.apply(exchange, arguments);
  }
  return no_term;
}

/// As the runtime's primitives take them: a list, or a lone element.
TermId ExpressionLowering::elements_of(SymbolId symbol, TermId operand) {
  if (const Binding* const run = run_of(symbol, operand)) return run->run;
  const TermId term = values_.at(operand).term;
  return is_one_operand(symbol, operand) ? term : l_.lists.contents(symbol, term);
}

TermId ExpressionLowering::sum_of(std::span<const TermId> pieces) {
  return by_halves(
      pieces,
      [&](TermId a, TermId b) {
        return l_.writer.call(Builtin::multiset_sum, {a, b});
      },
      [](TermId piece) { return piece; });
}

/// `bag([X, Rest*])` in the .trs language, where `Rest` is sorted already. Gives no_term for a list
/// with no such part, which the operator's own rule sorts.
TermId ExpressionLowering::lower_unordered_list(SymbolId symbol, TermId list) {
  const Operation& operation = l_.sorted.operation(symbol);
  if (terms_.kind(list) != Kind::List || operation.has_rules || l_.variants.of(symbol).size() != 1)
    return no_term;
  std::vector<TermId> sorted;
  std::vector<TermId> others;
  for (const TermId element : terms_.children(list)) {
    const Binding* const run =
        terms_.is_splice(element) ? run_of(symbol, terms_.child(element, 0)) : nullptr;
    (run != nullptr ? sorted : others)
        .push_back(run != nullptr ? run->run : values_.at(element).term);
  }
  if (sorted.empty()) return no_term;
  const Builtin sort = operation.idempotent ? Builtin::sorted_set_of : Builtin::sorted_of;
  if (!others.empty()) sorted.push_back(l_.writer.call(sort, {terms_.list(others)}));
  const Builtin merge = operation.idempotent ? Builtin::sorted_union : Builtin::multiset_sum;
  const TermId all = by_halves(
      sorted,
      [&](TermId a, TermId b) {
        return l_.writer.call(merge, {a, b});
      },
      [](TermId piece) { return piece; });
  return terms_.build(symbol, {all});
}

}  // namespace trsc::lower::theories
