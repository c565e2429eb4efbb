// What a pattern may collapse to, as far as the declarations tell. It errs towards "may".
#include <algorithm>

#include "lower/sorts/sorted_signature.h"

namespace trsc::lower::sorts {

ValueClass class_of_value(const rules::Terms& terms, TermId literal) {
  const std::string_view text = terms.text(literal);
  if (terms.kind(literal) == Kind::String)
    return text.size() == 1 ? ValueClass::Character : ValueClass::String;
  if (text[0] == '0') return ValueClass::Zero;
  return text[0] == '-' ? ValueClass::Negative : ValueClass::Positive;
}

/// A membership narrows a sort that the term has already, so `floor` rises and the recursion ends.
bool SortedSignature::may_have(const rules::Terms& terms, TermId ground, SortId sort,
                               std::optional<SortId> floor) const {
  const auto is_within = [&](SortId own) { return fits(own, canonical(sort)); };
  if (const Operation* const operation = applied(terms, ground)) {
    if (std::ranges::any_of(operation->profiles, is_within, &rules::Profile::result)) return true;
  } else if (terms.is_literal(ground)) {
    const auto found = value_sorts_.find(class_of_value(terms, ground));
    if (found != value_sorts_.end() && std::ranges::any_of(found->second, is_within)) return true;
  } else {
    return true;
  }
  return std::ranges::any_of(memberships_, [&](const rules::Membership& each) {
    return is_within(each.sort) && (!floor || is_below(*floor, each.sort)) &&
           may_match(terms, each.rule, each.rule.left, ground, each.sort);
  });
}

bool SortedSignature::may_match(const rules::Terms& terms, const rules::Rule& rule, TermId pattern,
                                TermId ground, std::optional<SortId> floor) const {
  if (terms.is_variable(pattern)) {
    const std::optional<SortId> sort = rule.variables[terms.value(pattern)].sort;
    return !sort || may_have(terms, ground, *sort, floor);
  }
  const Operation* const operation = applied(terms, pattern);
  if (pattern == ground || operation == nullptr) return pattern == ground;
  if (operation == applied(terms, ground) && !terms.is_ground(pattern)) return true;
  if (operation->numeral != Operation::Numeral::None && terms.kind(ground) == Kind::Integer)
    return class_of_value(terms, ground) != ValueClass::Zero;
  return std::ranges::any_of(kept_operands(terms, rule, pattern, floor), [&](TermId operand) {
    return may_match(terms, rule, operand, ground, floor);
  });
}

std::vector<TermId> SortedSignature::kept_operands(const rules::Terms& terms,
                                                   const rules::Rule& rule, TermId pattern,
                                                   std::optional<SortId> floor) const {
  const Operation* const operation = applied(terms, pattern);
  if (operation == nullptr || (operation->identity == no_term && !operation->collapses_repeats()))
    return {};
  const std::vector<TermId> all = operands(terms, pattern);
  std::vector<TermId> needed;
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (!operation->identity_on[i == 0 ? 0 : 1] ||
        !may_match(terms, rule, all[i], operation->identity, floor)) {
      needed.push_back(all[i]);
    }
  }
  std::vector<TermId> kept = needed.size() == 1 ? needed : std::vector<TermId>{};
  for (std::size_t i = 0; needed.empty() && i < all.size(); ++i) {
    // Another copy of it would be the identity, and then so would it.
    kept.push_back(std::ranges::count(all, all[i]) == 1 ? all[i] : operation->identity);
  }
  // Both operands must then match the whole term, so the more telling one stands for both.
  if (operation->collapses_repeats()) kept.push_back(all[terms.is_variable(all[0]) ? 1 : 0]);
  std::ranges::sort(kept);
  kept.erase(std::unique(kept.begin(), kept.end()), kept.end());
  return kept;
}

std::vector<TermId> SortedSignature::collapses(const rules::Terms& terms,
                                               const rules::Rule& rule) const {
  std::vector<TermId> found = kept_operands(terms, rule, rule.left);
  for (std::size_t next = 0; next < found.size(); ++next) {
    for (const TermId kept : kept_operands(terms, rule, found[next])) {
      if (std::ranges::count(found, kept) == 0) found.push_back(kept);
    }
  }
  return found;
}

std::vector<TermId> SortedSignature::lone_operands(const rules::Terms& terms,
                                                   const rules::Rule& rule) const {
  std::vector<TermId> found;
  for (TermId term = rule.left;;) {
    const std::vector<TermId> kept = kept_operands(terms, rule, term);
    const Operation& operation = operations_[terms.value(term)];
    if (kept.size() != 1 || applied(terms, kept[0]) == nullptr || kept[0] == operation.identity ||
        operation.collapses_repeats()) {
      return found;
    }
    term = found.emplace_back(kept[0]);
  }
}

}  // namespace trsc::lower::sorts
