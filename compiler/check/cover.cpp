#include "check/cover.h"

#include <algorithm>

namespace trsc::check {

using Length = rules::Variable::Length;

Cover::Cover(System& system, const Rule& general, const Rule& special)
    : system_(system),
      terms_(system.terms),
      general_(general),
      special_(special),
      bindings_(general.variables.size()) {}

const std::vector<TermId>& Cover::binding(TermId variable) const {
  return bindings_[terms_.value(variable)].value();
}

void Cover::undo_to(std::size_t mark) {
  for (; trail_.size() > mark; trail_.pop_back()) bindings_[trail_.back()].reset();
}

bool Cover::matches(TermId pattern, TermId term) {
  if (terms_.is_ground(pattern)) return pattern == term;
  if (!system_.budget.spend() || terms_.is_splice(term)) return false;
  if (terms_.is_variable(pattern)) return bind(pattern, {&term, 1});
  return terms_.kind(pattern) == terms_.kind(term) && terms_.value(pattern) == terms_.value(term) &&
         system_.budget.spend(terms_.arity(term)) &&
         matches_run(terms_.children(pattern), terms_.children(term));
}

bool Cover::matches_run(Run patterns, Run elements) {
  while (!patterns.empty() && !terms_.is_splice(patterns[0])) {
    if (elements.empty() || !matches(patterns[0], elements[0])) return false;
    patterns = patterns.subspan(1);
    elements = elements.subspan(1);
  }
  if (patterns.empty()) return elements.empty();
  const TermId spliced = terms_.child(patterns[0], 0);
  if (!terms_.is_variable(spliced)) {
    return !elements.empty() && terms_.is_splice(elements[0]) &&
           matches(spliced, terms_.child(elements[0], 0)) &&
           matches_run(patterns.subspan(1), elements.subspan(1));
  }
  const std::size_t mark = trail_.size();
  for (std::size_t length = patterns.size() == 1 ? elements.size() : 0;
       length <= elements.size() && system_.budget.spend(1 + length); ++length) {
    if (bind(spliced, elements.first(length)) &&
        matches_run(patterns.subspan(1), elements.subspan(length))) {
      return true;
    }
    undo_to(mark);
  }
  return false;
}

bool Cover::is_nonempty(Run run) const {
  return std::ranges::any_of(run, [&](TermId element) {
    if (!terms_.is_splice(element)) return true;
    const TermId spliced = terms_.child(element, 0);
    return terms_.is_variable(spliced) &&
           special_.variables[terms_.value(spliced)].length == Length::AtLeastOne;
  });
}

bool Cover::bind(TermId variable, Run run) {
  auto& bound = bindings_[terms_.value(variable)];
  if (bound) return std::ranges::equal(*bound, run);
  const rules::Variable& own = general_.variables[terms_.value(variable)];
  if (own.length == Length::AtLeastOne && !is_nonempty(run)) return false;
  if (own.sort && system_.sorts_matter) {
    const auto& sorts = system_.specification.signature.sorts;
    const SortId sort = own.length == Length::One ? *own.sort : sorts[*own.sort].first;
    if (!std::ranges::all_of(run, [&](TermId term) { return has_sort(term, sort); })) return false;
  }
  bound.emplace(run.begin(), run.end());
  trail_.push_back(terms_.value(variable));
  return true;
}

bool Cover::has_sort(TermId term, SortId sort) {
  const rules::Signature& signature = system_.specification.signature;
  if (!system_.budget.spend()) return false;
  const bool is_splice = terms_.is_splice(term);
  if (is_splice) term = terms_.child(term, 0);
  if (terms_.is_variable(term)) {
    const std::optional<SortId> own = special_.variables[terms_.value(term)].sort;
    return own && system_.sorts.is_subsort(is_splice ? signature.sorts[*own].first : *own, sort);
  }
  if (terms_.is_literal(term)) {
    const auto own =
        terms_.kind(term) == Kind::Integer ? signature.integer_sort : signature.string_sort;
    return own && signature.value_sorts.empty() && system_.sorts.is_subsort(*own, sort);
  }
  if (terms_.kind(term) != Kind::Apply || is_splice) return false;
  const rules::Symbol& symbol = system_.symbol(terms_.value(term));
  if (signature.sorts[sort].is_kind) {
    return system_.sorts.can_give(symbol, sort);
  }
  // A term with delayed arguments has only its symbol's largest sort.
  if (symbol.arity != terms_.arity(term) || (symbol.is_lazy() && symbol.profiles.size() > 1))
    return false;
  return std::ranges::any_of(symbol.profiles, [&](const rules::Profile& profile) {
    bool fits = system_.sorts.is_subsort(profile.result, sort);
    for (std::uint32_t i = 0; fits && i < symbol.arity; ++i) {
      fits = has_sort(terms_.child(term, i), profile.arguments[i]);
    }
    return fits;
  });
}

bool Cover::has_conditions() {
  return std::ranges::all_of(general_.conditions, [&](const Condition& wanted) {
    const std::size_t mark = trail_.size();
    return std::ranges::any_of(special_.conditions, [&](const Condition& own) {
      const auto is = [&](TermId left, TermId right) {
        undo_to(mark);
        return matches(wanted.right, right) && matches(wanted.left, left);
      };
      return system_.budget.spend() && wanted.form == own.form &&
             (is(own.left, own.right) ||
              (own.form != Condition::Form::Match && is(own.right, own.left)));
    });
  });
}

}  // namespace trsc::check
