// Matching the elements of a multiset, modulo associativity and commutativity. Each element of the
// pattern is a search among the sorted elements of the term, and the narrowest goes first. With K
// known, the first is a look-up:
//
//     get(K, (K |-> V, M)) = V         get(K, T) = V  if  S := contents(T),
//                                          I := each_with_key(S, `|->`, K), K |-> V := at(S, I)
//
// multiset_runs.cpp then shares out what is left among the variables.
#include <algorithm>
#include <utility>

#include "lower/theories/patterns.h"

namespace trsc::lower::theories {
namespace {

/// A rule is copied for each element that may be the new one, up to this many.
constexpr std::size_t max_elements_tried_as_new = 4;

}  // namespace

TermId PatternLowering::lower_multiset(TermId pattern, const Types& types) {
  const SymbolId symbol = terms_.value(pattern);
  MultisetMatch state{symbol};
  for (const TermId operand : l_.sorted.operands(terms_, pattern)) {
    if (operand != l_.sorted.operation(symbol).identity)
      state.shape.add(operand, extents_.of(symbol, operand));
  }
  const auto variants =
      l_.variants.among(symbol, intersection(extents_.matched_by(pattern), types));
  if (variants.size() == 1 && extents_.has_fixed_top(pattern)) {
    state.variant = variants[0];
    state.set = fresh("Elements");
    state.whole = terms_.apply(state.variant->symbol, {state.set});
  } else {
    state.whole = fresh("Term");
    state.set = l_.lists.contents(symbol, state.whole);
  }
  state.parts = l_.lists.parts_of(symbol, state.variant != nullptr ? state.variant->types : types);
  postponed_.push_back({.view = View::Multiset, .multiset = state});
  return state.whole;
}

TermId PatternLowering::lower_unordered_list(TermId pattern) {
  MultisetMatch state{terms_.value(pattern)};
  for (const TermId element : terms_.children(terms_.child(pattern, 0))) {
    if (!terms_.is_splice(element)) {
      state.shape.add(element, {});
      continue;
    }
    const TermId run = terms_.child(element, 0);
    state.shape.add(run, {rule_.variables[terms_.value(run)].length == Length::Any, true});
  }
  state.parts = l_.automaton.declared_domain(state.symbol, 0);
  state.set = terms_.list({terms_.splice(fresh("Elements", Length::Any))});
  postponed_.push_back({.view = View::Multiset, .multiset = state});
  return state.set;
}

TermId PatternLowering::lower_multiset_rule(TermId left) {
  const SymbolId symbol = terms_.value(left);
  const auto shape_of = [&](bool may_collect) {
    return shape_of_left_side(l_.sorted, l_.automaton, extents_, terms_, original_, left,
                              may_collect);
  };
  MultisetMatch state{symbol, shape_of(true)};
  const TermId collector = state.shape.collector;
  const Types domain = l_.automaton.domain(symbol, 0);
  const bool is_pairwise = l_.multisets.is_pairwise(symbol);
  if (is_pairwise && collector != no_term) {
    if (const std::size_t side = choices_.choose(3); side < 2) {
      std::vector<TermId> arguments{lower(state.shape.elements[0], domain),
                                    lower(collector, domain)};
      std::swap(arguments[0], arguments[side]);
      rule_.left = terms_.apply(symbol, arguments);
      return original_.right;
    }
  }
  if (!l_.multisets.rewrites_wholes(symbol)) return no_term;
  state.whole = fresh("Term");
  state.set = fresh("Elements");
  state.added = fresh("Added");
  state.parts = domain;
  rule_.left =
      terms_.apply(l_.multisets.rule_holder(symbol), {state.whole, state.set, state.added});

  const std::optional<SortId> sort =
      collector == no_term ? std::nullopt : rule_.variables[terms_.value(collector)].sort;
  // A collector takes all of a well-sorted term. Another copy of the rule is for the other terms.
  if (sort && !l_.automaton.all_have(domain, *sort)) {
    const bool collects = choices_.choose(2) == 0;
    add_condition(match(collects ? l_.writer.yes() : l_.writer.no(),
                        l_.parts.all_have(symbol, state.whole, *sort)));
    if (collects) state.parts = l_.automaton.with(domain, *sort);
    if (!collects) return lower_rule_for_parts(state, shape_of(false), false);
  }
  return lower_rule_for_parts(state, state.shape, true);
}

TermId PatternLowering::lower_rule_for_parts(MultisetMatch state, MultisetShape shape,
                                             bool starts_with_new) {
  const SymbolId symbol = state.symbol;
  state.shape = std::move(shape);
  std::vector<TermId>& elements = state.shape.elements;
  starts_with_new = starts_with_new && state.shape.runs.empty() && !elements.empty() &&
                    elements.size() <= max_elements_tried_as_new;
  TermId right = original_.right;
  TermId candidates = state.added;
  if (const TermId collector = state.shape.collector; collector == no_term) {
    state.context = fresh("Context");
    state.shape.add(state.context, {true, true});
    right = terms_.apply(symbol, {state.context, right});
  } else {
    state.shape.add(collector, extents_.of(symbol, collector));
    if (!state.shape.runs.back().extent.may_vanish)
      candidates = l_.multisets.needed_beside_collector(state.set, state.added, elements.size());
  }
  may_choose_ = false;
  match_postponed();
  test_size(state);
  if (starts_with_new) {
    const std::set<TermId> distinct(elements.begin(), elements.end());
    const TermId pattern =
        *std::next(distinct.begin(), static_cast<std::ptrdiff_t>(choices_.choose(distinct.size())));
    elements.erase(std::ranges::find(elements, pattern));
    MultisetMatch among_new{.symbol = symbol, .parts = state.parts, .set = candidates};
    const TermId element = match_element(among_new, pattern);
    state.taken.emplace_back(bind_primitive("Index", rules::Builtin::multiset_find,
                                            {state.set, terms_.list({}), element}),
                             pattern);
  }
  match_elements(std::move(state));
  return right;
}

/// So that no search starts in vain, and the last variable need not test what it gets.
void PatternLowering::test_size(const MultisetMatch& state) {
  auto least = static_cast<int>(state.shape.elements.size());
  for (const Run& run : state.shape.runs)
    least += run.extent.may_vanish ? 0 : static_cast<int>(run.copies);
  const bool is_exact = state.shape.runs.empty();
  const bool is_known = state.variant != nullptr || state.added != no_term;
  if (!is_exact && least <= (is_known ? 2 : std::ssize(state.shape.elements) > 0 ? 1 : 0)) return;
  bind_primitive("Sized", rules::Builtin::multiset_holds,
                 {state.set, terms_.integer(least), terms_.integer(is_exact ? least : -1)});
}

void PatternLowering::match_elements(MultisetMatch state) {
  std::vector<TermId>& elements = state.shape.elements;
  while (!elements.empty()) {
    const auto best =
        std::ranges::min_element(elements, {}, [&](TermId each) { return search_for(each); });
    const TermId pattern = *best;
    elements.erase(best);
    match_element(state, pattern);
  }
  const auto is_open = [&](const Run& run) { return !is_bound(run.pattern); };
  // Other patterns may yet give values to some of the runs, and so spare a search.
  if (std::ranges::count_if(state.shape.runs, is_open) > 1) {
    waiting_runs_.push_back(std::move(state));
  } else {
    match_runs(std::move(state));
  }
}

PatternLowering::Search PatternLowering::search_for(TermId pattern) const {
  if (is_known_term(pattern)) return Search::Term;
  if (!extents_.has_fixed_top(pattern)) return Search::All;
  const Operation& operation = l_.sorted.operation(terms_.value(pattern));
  if (operation.is_lazy) return Search::All;
  const bool has_key = operation.arity > 0 && !operation.associative && !operation.commutative &&
                       is_known_term(terms_.child(pattern, 0));
  return has_key ? Search::Key : Search::Top;
}

/// Whether the pattern matches one term alone, which can be built without rewriting.
bool PatternLowering::is_known_term(TermId pattern) const {
  const Kind kind = terms_.kind(pattern);
  if (kind == Kind::Variable) return is_bound(pattern);
  if (kind == Kind::Integer || kind == Kind::String) return true;
  const Operation* const operation = l_.sorted.applied(terms_, pattern);
  if (operation == nullptr) return false;
  // The built-in rule of a successor gives just the numeral that the pattern would match.
  const bool is_successor =
      operation->numeral == Operation::Numeral::Successor && !operation->is_extended;
  return (is_successor || operation->is_constructor()) && !operation->associative &&
         !operation->is_lazy &&
         std::ranges::all_of(terms_.children(pattern), [&](TermId x) { return is_known_term(x); });
}

/// Gives the element that it has matched.
TermId PatternLowering::match_element(MultisetMatch& state, TermId pattern) {
  using rules::Builtin;
  std::vector<TermId> rivals;
  for (const auto& [index, other] : state.taken) {
    if (!extents_.has_fixed_top(pattern) || !extents_.has_fixed_top(other) ||
        terms_.value(pattern) == terms_.value(other)) {
      rivals.push_back(index);
    }
  }
  const Search search = search_for(pattern);
  const auto value_of = [&](TermId term) {
    return ExpressionLowering(l_, environment_).lower(term);
  };
  if (search == Search::Term) {
    const TermId term = value_of(pattern);
    state.taken.emplace_back(
        bind_primitive("Index", Builtin::multiset_find, {state.set, index_set(rivals), term}),
        pattern);
    return term;
  }
  std::vector<TermId> operands{terms_.integer(-1), state.set, index_set(rivals)};
  if (search != Search::All) operands.push_back(terms_.integer(terms_.value(pattern)));
  if (search == Search::Key) operands.push_back(value_of(terms_.child(pattern, 0)));
  const TermId index = bind_primitive("Index",
                                      search == Search::Key   ? Builtin::multiset_each_with_key
                                      : search == Search::Top ? Builtin::multiset_each_with_top
                                                              : Builtin::multiset_each,
                                      operands);
  state.taken.emplace_back(index, pattern);
  const TermId element = bind_primitive("Element", Builtin::multiset_at, {state.set, index});
  match_at_once({pattern, state.parts, element});
  return element;
}

TermId PatternLowering::index_set(const std::vector<TermId>& indices) {
  return indices.size() == 1 ? indices[0] : terms_.list(indices);
}

}  // namespace trsc::lower::theories
