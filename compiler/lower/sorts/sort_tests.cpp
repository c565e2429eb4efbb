// The tests that tell a normal form's sort by its top symbol.
#include <cassert>

#include "lower/sorts/variants.h"
#include "sorts/operations.h"

namespace trsc::lower::sorts {
namespace {

// Along a chain of subsorts each test has all the members of the one below. So a test of more than
// a few is code only within a budget, and its record names another that it includes.
constexpr std::size_t few_members = 8;
constexpr std::size_t free_cases = 1000;
constexpr std::size_t cases_per_symbol = 4;

}  // namespace

TermId Variants::shows_sort(TermId term, SortId sort) {
  sort = automaton_.tested_as(sorted_.canonical(sort));
  if (!tests_.contains(sort)) tests_[sort] = add_test(sort);
  return terms_.apply(tests_[sort], {term});
}

rules::Condition Variants::test(TermId term, SortId sort) {
  return {rules::Condition::Form::Equal, has_sort(term, sort), writer_.yes()};
}

rules::Condition Variants::test_by_table(TermId term, SortId sort, TermId unused) {
  return match(
      unused, terms_.primitive(rules::Builtin::has_sort, {term, terms_.integer(table_test(sort))}));
}

/// Values and constructors are code, small enough to be inlined. The table has the rest: stuck
/// calls, and the variables of open input terms, which only the runtime knows.
SymbolId Variants::add_test(SortId sort) {
  const SymbolId function = writer_.add_symbol({"is " + writer_.sort_name(sort), 1, {}, {}, true});
  std::vector<SymbolId> members, others;
  for (const auto& [variant, is_data] : variants_in_kind(sort)) {
    if (is_data)
      (automaton_.any_has(variant->shown, sort) ? members : others).push_back(variant->symbol);
  }
  const auto answer = [&](const std::vector<SymbolId>& heads, TermId result) {
    for (const SymbolId head : heads) {
      const TermId pattern = terms_.apply(head, terms_.variables(writer_.symbol(head).arity));
      writer_.add_rule(terms_.apply(function, {pattern}), result);
    }
  };
  const TermId any = terms_.variable(0);
  const TermId call = terms_.apply(function, {any});
  add_value_tests(function, sort);
  if (members.size() > few_members) member_count_ += members.size();
  if (members.size() <= few_members ||
      member_count_ <= free_cases + cases_per_symbol * sorted_.symbol_count()) {
    answer(members, writer_.yes());
  }
  if (constexpr std::size_t few = 2; others.size() <= few) answer(others, writer_.no());
  constexpr unsigned integers = RTRS_SORTS_NEGATIVE | RTRS_SORTS_ZERO | RTRS_SORTS_POSITIVE;
  if ((values_in(sorted_.top(sort)) & integers) != 0 && (values_in(sort) & integers) == 0) {
    writer_.add_rule(call, writer_.no(), {writer_.primitive_test(rules::Builtin::is_int, {any})});
  }
  writer_.add_rule(call, writer_.yes(), {test_by_table(any, sort, terms_.variable(1))});
  writer_.add_rule(call, writer_.no());
  return function;
}

std::vector<std::pair<const Variant*, bool>> Variants::variants_in_kind(SortId sort) const {
  std::vector<std::pair<const Variant*, bool>> found;
  for (SymbolId symbol = 0; symbol < sorted_.symbol_count(); ++symbol) {
    const Operation& operation = sorted_.operation(symbol);
    for (const Variant& variant : of(symbol)) {
      if (!automaton_.any_has(variant.types, sorted_.top(sort))) continue;
      found.emplace_back(
          &variant, operation.is_constructor() || operation.has_axioms() || operation.is_matched);
    }
  }
  return found;
}

std::optional<SortId> Variants::widest_tested_subsort(SortId sort) const {
  std::optional<SortId> widest;
  std::size_t most = few_members;
  for (SortId lower = 0; lower < sorted_.sort_count(); ++lower) {
    const std::size_t types = automaton_.of_sort(lower).size();
    if (types <= most || types >= automaton_.of_sort(sort).size()) continue;
    if (!sorted_.fits(lower, sort) || automaton_.tested_as(lower) != lower) continue;
    widest = lower;
    most = types;
  }
  return widest;
}

std::size_t Variants::table_test(SortId sort) {
  sort = automaton_.tested_as(sorted_.canonical(sort));
  if (const auto known = table_tests_.find(sort); known != table_tests_.end()) return known->second;
  assert(sorted_.is_named(sort));
  // The runtime knows no tops, so it gets some sort of the kind.
  const bool is_kind = sorted_.top(sort) == sort;
  SortId named = is_kind ? 0 : sort;
  while (is_kind && sorted_.top(named) != sort) ++named;
  Record record{{is_kind ? RTRS_SORTS_KIND : RTRS_SORTS_SORT, named},
                {RTRS_SORTS_VALUES, values_in(sort)}};
  const std::optional<SortId> included = widest_tested_subsort(sort);
  if (included) record.emplace_back(RTRS_SORTS_INCLUDES, table_test(*included));
  for (const auto& [variant, is_data] : variants_in_kind(sort)) {
    if (automaton_.any_has(variant->shown, sort) &&
        !(included && automaton_.any_has(variant->shown, *included)))
      record.emplace_back(RTRS_SORTS_MEMBER, variant->symbol);
  }
  return table_tests_[sort] = add_record(record);
}

unsigned Variants::mask_of(ValueClass values) {
  switch (values) {
    case ValueClass::Negative:
      return RTRS_SORTS_NEGATIVE;
    case ValueClass::Zero:
      return RTRS_SORTS_ZERO;
    case ValueClass::Positive:
      return RTRS_SORTS_POSITIVE;
    case ValueClass::Character:
      return RTRS_SORTS_CHARACTER;
    default:
      return RTRS_SORTS_STRING;
  }
}

unsigned Variants::values_in(SortId sort) const {
  unsigned found = 0;
  for (const auto& [values, type] : automaton_.value_types()) {
    if (automaton_.has(type, sort)) found |= mask_of(values);
  }
  return found;
}

void Variants::add_value_tests(SymbolId function, SortId sort) {
  const auto has = [&](unsigned values) { return (values_in(sort) & values) != 0; };
  const TermId x = terms_.variable(0);
  const TermId zero = terms_.integer(0);
  const auto accept = [&](const rules::Condition& condition) {
    writer_.add_rule(terms_.apply(function, {x}), writer_.yes(), {condition});
  };
  if (has(RTRS_SORTS_NEGATIVE) && has(RTRS_SORTS_ZERO) && has(RTRS_SORTS_POSITIVE)) {
    accept(writer_.primitive_test(rules::Builtin::is_int, {x}));
  } else {
    if (has(RTRS_SORTS_POSITIVE))
      accept(writer_.primitive_test(
          has(RTRS_SORTS_ZERO) ? rules::Builtin::int_le : rules::Builtin::int_lt, {zero, x}));
    if (has(RTRS_SORTS_NEGATIVE)) accept(writer_.primitive_test(rules::Builtin::int_lt, {x, zero}));
    if (has(RTRS_SORTS_ZERO) && !has(RTRS_SORTS_POSITIVE))
      accept({rules::Condition::Form::Equal, x, zero});
  }
  if (has(RTRS_SORTS_STRING)) {
    accept(writer_.primitive_test(rules::Builtin::is_string, {x}));
  } else if (has(RTRS_SORTS_CHARACTER)) {
    accept(match(terms_.integer(1), terms_.primitive(rules::Builtin::bytes_length, {x})));
  }
}

rules::Condition Variants::test_elements(TermId list, SortId sort) {
  if (!element_tests_.contains(sort)) {
    const SymbolId all = writer_.add_symbol({"all " + writer_.sort_name(sort), 1, {}, {}, true});
    element_tests_[sort] = all;
    const TermId first = terms_.variable(0);
    const TermId rest = terms_.splice(terms_.variable(1));
    writer_.add_rule(terms_.apply(all, {terms_.list({})}), writer_.yes());
    writer_.add_rule(terms_.apply(all, {terms_.list({first, rest})}),
                     terms_.apply(all, {terms_.list({rest})}), {test(first, sort)});
    writer_.add_rule(terms_.apply(all, {first}), writer_.no());
  }
  return {rules::Condition::Form::Equal, terms_.apply(element_tests_[sort], {list}), writer_.yes()};
}

}  // namespace trsc::lower::sorts
