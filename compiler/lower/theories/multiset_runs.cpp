// Shares out a multiset's remaining elements among the runs of its pattern. Those with a value are
// subtracted, each other one tries the parts of what is left, and the last takes the rest:
//
//     f(X + Y) = g(X, Y)       f(+'(S)) = g(X, Y)  if  P := each_part(S), R := subtract(S, P),
//                                                      X := wrap(P), Y := wrap(R)
//
// Where the last is the only one, its elements are not copied until the rule has applied.
#include <algorithm>
#include <utility>

#include "lower/theories/patterns.h"

namespace trsc::lower::theories {

using rules::Builtin;

void PatternLowering::match_runs(MultisetMatch state) {
  if (state.shape.runs.empty()) return;
  std::vector<TermId> indices;
  for (const auto& [index, pattern] : state.taken) indices.push_back(index);
  const TermId none = terms_.list({});
  Binding part{.run = l_.writer.call(Builtin::multiset_exchange,
                                     {state.set, index_set(indices), none, none}),
               .set = state.set,
               .taken = index_set(indices)};
  if (indices.empty() && state.variant != nullptr) part.run = state.set;
  const auto subtract = [&](TermId elements, unsigned copies) {
    for (; copies > 0; --copies)
      part = {.run = bind_primitive("Rest", Builtin::multiset_subtract, {part.run, elements})};
  };
  std::vector<Run> open;
  for (const Run& run : state.shape.runs) {
    if (!is_bound(run.pattern)) {
      open.push_back(run);
    } else if (state.whole == no_term) {
      const TermId list = terms_.list({terms_.splice(run.pattern)});
      subtract(l_.writer.call(Builtin::sorted_of, {list}), run.copies);
    } else {
      subtract(l_.lists.contents(state.symbol, run.pattern), run.copies);
    }
  }
  // The fewer parts a run can take, the sooner it goes.
  std::ranges::stable_sort(open, {}, [&](const Run& run) {
    return std::tuple(run.pattern == state.context, run.extent.may_span, run.copies == 1);
  });
  for (std::size_t i = 0; i < open.size(); ++i) {
    const Run& run = open[i];
    const bool is_last = i + 1 == open.size();
    if (is_last && run.copies == 1) {
      if (part.set == no_term || !run.extent.may_span) test_extent(part.run, run.extent);
      return bind_run(state, run, part);
    }
    TermId elements = part.run;
    if (run.copies > 1) {
      elements = l_.writer.call(Builtin::multiset_divide, {elements, terms_.integer(run.copies)});
    }
    if (is_last) {
      test_extent(elements, run.extent);
    } else {
      elements = choose_part(state, std::span(open).subspan(i), elements);
      // A test of the whole, where another run needs a part, could come back to this membership.
      const auto may_vanish = [](const Run& later) { return later.extent.may_vanish; };
      if (l_.automaton.has_memberships(state.symbol) &&
          !std::ranges::all_of(std::span(open).subspan(i + 1), may_vanish)) {
        bind_primitive("Proper", Builtin::multiset_exceeds,
                       {part.run, elements, terms_.integer(1)});
      }
    }
    bind_run(state, run, {.run = elements});
    subtract(elements, run.copies);
  }
  add_condition(match(none, part.run));
}

void PatternLowering::test_extent(TermId elements, Extent extent) {
  if (extent.may_vanish && extent.may_span) return;
  bind_primitive("Sized", Builtin::multiset_holds,
                 {elements, terms_.integer(extent.may_vanish ? 0 : 1),
                  terms_.integer(extent.may_span ? -1 : 1)});
}

/// The sort that the run's elements must have, if some of the multiset's may lack it.
std::optional<SortId> PatternLowering::element_sort(const MultisetMatch& state, const Run& run) {
  if (state.whole == no_term || !terms_.is_variable(run.pattern)) return std::nullopt;
  const std::optional<SortId> own = rule_.variables[terms_.value(run.pattern)].sort;
  if (!own) return std::nullopt;
  const SortId sort = l_.parts.of_elements(state.symbol, *own);
  return l_.automaton.all_have(state.parts, sort) ? std::nullopt : std::optional(sort);
}

/// The search for the first of the runs. It leaves out the elements that this run can't take, and
/// always takes those that no later one can. So runs of disjoint sorts need no search at all.
TermId PatternLowering::choose_part(const MultisetMatch& state, std::span<const Run> runs,
                                    TermId elements) {
  const Run& run = runs.front();
  const auto filter = [&](TermId list, SortId sort, bool keeps) {
    return l_.parts.filter(state.symbol, state.whole, list, sort, keeps);
  };
  TermId forced = run.copies == 1 && run.extent.may_span ? elements : no_term;
  for (const Run& later : runs.subspan(1)) {
    const std::optional<SortId> sort = element_sort(state, later);
    forced = sort && forced != no_term ? filter(forced, *sort, false) : no_term;
  }
  if (forced != no_term) elements = l_.writer.call(Builtin::multiset_subtract, {elements, forced});
  if (const std::optional<SortId> sort = element_sort(state, run))
    elements = filter(elements, *sort, true);
  const bool may_be_empty = run.extent.may_vanish || forced != no_term;
  const TermId part =
      bind_primitive("Part", Builtin::multiset_each_part,
                     {terms_.integer(-1), elements, terms_.integer(may_be_empty ? 0 : 1),
                      terms_.integer(run.extent.may_span ? -1 : 1)});
  if (forced == no_term) return part;
  const TermId both = l_.writer.call(Builtin::multiset_sum, {forced, part});
  test_extent(both, run.extent);
  return both;
}

void PatternLowering::bind_run(const MultisetMatch& state, const Run& run, Binding part) {
  const SymbolId symbol = state.symbol;
  if (state.whole == no_term) return bind_unordered_run(state, run, part);
  TermId term = state.variant != nullptr
                    ? l_.lists.wrap(symbol, state.variant, part.run, run.extent.may_vanish)
                    : l_.lists.wrap_part_of(symbol, state.whole, part.run);
  part.types = state.parts;
  if (run.extent.may_vanish) add_all(part.types, l_.analysis.of_identity(symbol));
  const bool is_shared = !terms_.is_variable(run.pattern) || occurrences_[run.pattern] > run.copies;
  if (state.added != no_term && is_shared) note_redex_part(symbol, run.pattern, state.added);
  if (!terms_.is_variable(run.pattern)) return match_at_once({run.pattern, part.types, term});
  if (is_bound(run.pattern)) return add_condition(match(run.pattern, term));

  if (const std::optional<SortId> sort = rule_.variables[terms_.value(run.pattern)].sort) {
    if (!l_.automaton.all_have(part.types, *sort)) {
      const bool may_lose_it =
          run.extent.may_vanish && !l_.automaton.all_have(l_.analysis.of_identity(symbol), *sort);
      add_condition(part.set == no_term || may_lose_it
                        ? l_.variants.test(term, *sort)
                        : l_.parts.test_rest(symbol, state.whole, part.set, part.taken, *sort));
    }
    part.types = l_.automaton.with(part.types, *sort);
  }
  part.run_of = symbol;
  part.may_be_empty = run.extent.may_vanish;
  part.added = state.added;
  part.unrewritten = term;
  part.whole = state.whole;
  if (state.added != no_term && !is_shared) {
    term = l_.multisets.rewrite(symbol, term, state.added);
    add_all(part.types, l_.analysis.of_rules(symbol));
  }
  environment_[terms_.value(run.pattern)] = part;
  bind(run.pattern, term, is_shared);
  match_postponed();
}

/// A list variable of the .trs language.
void PatternLowering::bind_unordered_run(const MultisetMatch& state, const Run& run, Binding part) {
  std::optional<SortId> sort = rule_.variables[terms_.value(run.pattern)].sort;
  if (sort) sort = l_.sorted.element_of(*sort);
  if (sort && !l_.automaton.all_have(state.parts, *sort))
    add_condition(l_.variants.test_elements(part.run, *sort));
  part.run_of = state.symbol;
  part.types = l_.automaton.all();
  environment_[terms_.value(run.pattern)] = part;
  bind(run.pattern, part.run, occurrences_[run.pattern] > run.copies);
  match_postponed();
}

}  // namespace trsc::lower::theories
