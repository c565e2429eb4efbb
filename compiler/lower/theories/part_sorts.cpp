#include "lower/theories/part_sorts.h"

namespace trsc::lower::theories {

TermId PartSorts::all_have(SymbolId symbol, TermId whole, SortId sort) {
  const auto [entry, is_new] = all_tests_.try_emplace({symbol, sort});
  if (!is_new) return terms_.apply(entry->second, {whole});
  const SymbolId function = writer_.add_helper("all " + writer_.sort_name(sort) + " in", symbol, 1);
  entry->second = function;
  const TermId x = terms_.variable(0);
  for (const Variant& variant : variants_.of(symbol)) {
    const bool holds = automaton_.all_have(lists_.parts_of(symbol, variant.types), sort);
    writer_.add_rule(terms_.apply(function, {terms_.apply(variant.symbol, {x})}),
                     holds ? writer_.yes() : writer_.no());
  }
  writer_.add_rule(terms_.apply(function, {x}), variants_.has_sort(x, sort));
  return terms_.apply(function, {whole});
}

rules::Condition PartSorts::test_rest(SymbolId symbol, TermId whole, TermId set, TermId taken,
                                      SortId sort) {
  const auto [entry, is_new] = rest_tests_.try_emplace({symbol, sort});
  if (is_new) {
    entry->second = writer_.add_helper(writer_.sort_name(sort) + " rest of", symbol, 3);
    const std::vector<TermId> x = terms_.variables(3);
    const TermId call = terms_.apply(entry->second, x);
    const TermId none = terms_.list({});
    const TermId rest = writer_.call(rules::Builtin::multiset_exchange, {x[1], x[2], none, none});
    writer_.add_rule(call, writer_.yes(), {match(writer_.yes(), all_have(symbol, x[0], sort))});
    writer_.add_rule(call, variants_.has_sort(lists_.wrap_part_of(symbol, x[0], rest), sort));
  }
  return match(writer_.yes(), terms_.apply(entry->second, {whole, set, taken}));
}

SortId PartSorts::of_elements(SymbolId symbol, SortId sort) {
  const Types& parts = lists_.parts_of(symbol, automaton_.of_sort(sort));
  SortId least = sorted_.top(sort);
  for (SortId each = 0; each < sorted_.sort_count(); ++each) {
    if (sorted_.top(each) == sorted_.top(sort) && automaton_.all_have(parts, each) &&
        automaton_.of_sort(each).size() < automaton_.of_sort(least).size()) {
      least = each;
    }
  }
  return least;
}

TermId PartSorts::filter(SymbolId symbol, TermId whole, TermId list, SortId sort, bool keeps) {
  const auto [entry, is_new] = filters_.try_emplace({{symbol, sort}, keeps});
  if (is_new) entry->second = add_filter(symbol, sort, keeps);
  return terms_.apply(entry->second, {whole, list});
}

SymbolId PartSorts::add_filter(SymbolId symbol, SortId sort, bool keeps) {
  const std::string role = (keeps ? "only " : "no ") + writer_.sort_name(sort) + " in";
  const SymbolId function = writer_.add_helper(role, symbol, 2);
  const SymbolId loop = writer_.add_helper(role, symbol, 2);
  const std::vector<TermId> x = terms_.variables(3);
  const TermId none = terms_.list({});
  const TermId call = terms_.apply(function, {x[0], x[1]});
  writer_.add_rule(call, keeps ? x[1] : none, {match(writer_.yes(), all_have(symbol, x[0], sort))});
  writer_.add_rule(call, terms_.apply(loop, {none, x[1]}));

  const TermId kept = terms_.list({terms_.splice(x[0])});
  const TermId others = terms_.list({terms_.splice(x[2])});
  const TermId step = terms_.apply(loop, {kept, terms_.list({x[1], terms_.splice(x[2])})});
  const TermId taking = terms_.apply(loop, {terms_.list({terms_.splice(x[0]), x[1]}), others});
  const TermId leaving = terms_.apply(loop, {kept, others});
  writer_.add_rule(step, keeps ? taking : leaving, {variants_.test(x[1], sort)});
  writer_.add_rule(step, keeps ? leaving : taking);
  writer_.add_rule(terms_.apply(loop, {x[0], x[1]}), x[0]);
  return function;
}

}  // namespace trsc::lower::theories
