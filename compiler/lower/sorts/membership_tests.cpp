// Where the predicates of memberships.h are tried. With `p'` for a plain pair and `p"` for a sorted
// one, and with `cmb N : Prime if ...`:
//
//     p(X, Y) = narrow p'(X, Y)
//     narrow p'(X, Y) = p"(X, Y)  if  is member Sorted(p'(X, Y), p'(X, Y)) = yes
//     narrow p'(X, Y) = p'(X, Y)
//
//     has Prime(T) = yes  if  is Prime(T) = yes
//     has Prime(T) = yes  if  T is a positive numeral, is member Prime(T, T) = yes
//     has Prime(T) = no
#include <algorithm>

#include "lower/sorts/variants.h"
#include "rules/stored_text.h"
#include "sorts/operations.h"

namespace trsc::lower::sorts {

rules::Condition Variants::is_member(const MembershipTest& membership, TermId term) {
  return match(writer_.yes(), terms_.apply(membership.predicate, {term, term}));
}

TermId Variants::narrow(SymbolId symbol, const Variant& variant,
                        const std::vector<TermId>& arguments) {
  if (const auto known = narrowers_.find(&variant); known != narrowers_.end())
    return terms_.apply(known->second, arguments);
  std::vector<std::pair<const MembershipTest*, const Variant*>> steps;
  for (const MembershipTest& each : memberships_) {
    const auto subjects = each.subjects.find(symbol);
    if (!sorted_.operation(symbol).keeps_membership || subjects == each.subjects.end() ||
        intersection(subjects->second, variant.types).empty()) {
      continue;
    }
    steps.emplace_back(&each, showing(symbol, automaton_.least_type(each.written.sort)));
  }
  const Kind kind = variant.symbol == symbol ? Kind::Build : Kind::Apply;
  if (steps.empty()) return terms_.make(kind, variant.symbol, arguments);

  const unsigned arity = sorted_.operation(symbol).arity;
  const SymbolId function = narrowers_[&variant] = writer_.add_helper("narrow", symbol, arity);
  const std::vector<TermId> x = terms_.variables(arity);
  const TermId call = terms_.apply(function, x);
  const TermId term = terms_.apply(variant.symbol, x);
  for (const auto& [membership, narrower] : steps)
    writer_.add_rule(call, narrow(symbol, *narrower, x), {is_member(*membership, term)});
  writer_.add_rule(call, term);
  return terms_.apply(function, arguments);
}

/// The record of a test for the terms that may have the sort `goal` by this membership alone.
std::optional<std::size_t> Variants::subjects_test(const MembershipTest& membership, SortId goal) {
  unsigned values = 0;
  Record members;
  for (const auto& [head, subjects] : membership.subjects) {
    if (automaton_.all_have(subjects, goal)) continue;
    if (const ValueClass* const value = std::get_if<ValueClass>(&head)) {
      values |= mask_of(*value);
    } else if (const SymbolId symbol = std::get<SymbolId>(head);
               !sorted_.operation(symbol).keeps_membership) {
      for (const Variant* variant : among(symbol, subjects)) {
        const auto is_above = [&](Type type) {
          return automaton_.is_above(type, membership.written.sort);
        };
        if (std::ranges::any_of(variant->shown, is_above))
          members.emplace_back(RTRS_SORTS_MEMBER, variant->symbol);
      }
    }
  }
  if (values == 0 && members.empty()) return std::nullopt;
  members.insert(members.begin(),
                 {{RTRS_SORTS_SORT, membership.written.sort}, {RTRS_SORTS_VALUES, values}});
  return add_record(members);
}

TermId Variants::has_sort(TermId term, SortId sort, std::optional<SortId> floor) {
  if (!sorted_.depends_on_memberships(sorted_.canonical(sort))) return shows_sort(term, sort);
  const auto [entry, is_new] = membership_tests_.try_emplace({sort, floor});
  const TermId x = terms_.variable(0);
  // The highest go first, since the conditions of the others may ask for their sorts.
  for (auto each = memberships_.rbegin(); is_new && each != memberships_.rend(); ++each) {
    const SortId given = each->written.sort;
    if (!sorted_.fits(given, sort) || (floor && !sorted_.is_below(*floor, given))) continue;
    const std::optional<std::size_t> record = subjects_test(*each, sort);
    if (!record) continue;
    if (!entry->second) {
      entry->second = writer_.signature().add_hidden("has " + writer_.sort_name(sort), 1);
      const TermId call = terms_.apply(*entry->second, {x});
      writer_.add_rule(call, writer_.yes(), {match(writer_.yes(), shows_sort(x, sort))});
      writer_.add_rule(call, writer_.no(), {}, RuleWriter::Rank::Last);
    }
    const TermId is_subject =
        terms_.primitive(rules::Builtin::has_sort, {x, terms_.integer(*record)});
    writer_.add_rule(terms_.apply(*entry->second, {x}), writer_.yes(),
                     {match(terms_.variable(1), is_subject), is_member(*each, x)});
  }
  return entry->second ? terms_.apply(*entry->second, {term}) : shows_sort(term, sort);
}

/// A chain's variant follows from its operands alone, however they were joined.
rules::Condition Variants::test_argument(SymbolId symbol, TermId term, SortId sort) {
  if (!sorted_.operation(symbol).associative || !automaton_.has_memberships(symbol))
    return test(term, sort);
  const auto [entry, is_new] = operand_tests_.try_emplace({symbol, sort});
  if (is_new) {
    entry->second = writer_.add_helper(writer_.sort_name(sort) + " operands of", symbol, 1);
    const TermId x = terms_.variable(0);
    for (const Variant& variant : of(symbol)) {
      writer_.add_rule(terms_.apply(entry->second, {terms_.apply(variant.symbol, {x})}),
                       automaton_.any_has(variant.shown, sort) ? writer_.yes() : writer_.no());
    }
    writer_.add_rule(terms_.apply(entry->second, {x}), has_sort(x, sort));
  }
  return match(writer_.yes(), terms_.apply(entry->second, {term}));
}

void Variants::define_guards() {
  const std::vector<TermId> x = terms_.variables(2);
  for (const MembershipTest& each : memberships_) {
    for (const auto& [sort, guard] : each.guards) {
      writer_.add_rule(terms_.apply(guard, {x[0], x[0]}), has_sort(x[0], sort, each.written.sort));
      writer_.add_rule(terms_.apply(guard, x), has_sort(x[0], sort));
    }
  }
}

/// The runtime finds sorts by the declarations. These rules tell it the rest, for an answer and for
/// `T :: S` in an input term.
void Variants::define_sort_queries() {
  std::vector<SortId> sorts;
  for (SortId sort = 0; sort < writer_.signature().sorts.size(); ++sort) {
    if (sorted_.depends_on_memberships(sort)) sorts.push_back(sort);
  }
  std::ranges::sort(sorts, std::greater{}, [&](SortId sort) { return sorted_.depth(sort); });
  const std::vector<TermId> x = terms_.variables(2);
  const SymbolId least = writer_.signature().add_hidden("least sort", 1);
  writer_.symbol(least).in_grammar = true;
  rules::add_step(writer_.signature().tables[RTRS_MEMBERSHIPS_TABLE], RTRS_MEMBERSHIPS_FUNCTION,
                  least);
  for (const SortId sort : sorts)
    writer_.add_rule(terms_.apply(least, {x[0]}), terms_.integer(sort), {test(x[0], sort)});
  writer_.add_rule(terms_.apply(least, {x[0]}), terms_.integer(-1));

  for (SymbolId query = 0; query < sorted_.symbol_count(); ++query) {
    if (writer_.symbol(query).builtin != rules::Builtin::term_has_sort) continue;
    const SymbolId declared = writer_.add_helper("declared", query, 2);
    std::swap(writer_.symbol(query).builtin, writer_.symbol(declared).builtin);
    const TermId truth = writer_.truth(true);
    for (const SortId sort : sorts) {
      writer_.add_rule(terms_.apply(query, {x[0], terms_.integer(sort)}), truth,
                       {test(x[0], sort)});
    }
    writer_.add_rule(terms_.apply(query, x), terms_.apply(declared, x));
  }
}

}  // namespace trsc::lower::sorts
