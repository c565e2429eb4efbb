#include "rules/analysis/unifier.h"

#include <algorithm>

#include "rules/analysis/rule_parts.h"

namespace trsc::rules {

bool has_open_shape(const Terms& terms, TermId term) {
  for (std::uint32_t i = 0; i < terms.arity(term); ++i) {
    if (terms.is_splice(terms.child(term, i))) return true;
  }
  return terms.kind(term) == Kind::ApplyVariable;
}

Unifier::Unifier(const Terms& terms, const Rule& first, const Rule& second, std::int64_t steps)
    : terms_(terms), rules_{&first, &second}, steps_left_(steps) {
  bindings_[0].resize(first.variables.size());
  bindings_[1].resize(second.variables.size());
  // A rule also applies to calls with more arguments than it has.
  const std::uint32_t common = std::min(terms.arity(first.left), terms.arity(second.left));
  overlaps_ = terms.value(first.left) == terms.value(second.left);
  for (std::uint32_t i = 0; overlaps_ && i < common; ++i) {
    overlaps_ = unify(child({first.left, 0}, i), child({second.left, 1}, i));
  }
}

Unifier::Sided Unifier::resolve(Sided sided) const {
  while (terms_.is_variable(sided.term)) {
    const std::optional<Sided>& binding = bindings_[sided.side][terms_.value(sided.term)];
    if (!binding) break;
    sided = *binding;
  }
  return sided;
}

bool Unifier::same_head(TermId a, TermId b) const {
  return terms_.kind(a) == terms_.kind(b) && terms_.value(a) == terms_.value(b) &&
         terms_.arity(a) == terms_.arity(b);
}

bool Unifier::occurs(Sided variable, Sided in) {
  in = resolve(in);
  if (terms_.is_ground(in.term) || !spend()) return false;
  for (std::uint32_t i = 0; i < terms_.arity(in.term); ++i) {
    if (occurs(variable, child(in, i))) return true;
  }
  return in == variable;
}

bool Unifier::unify(Sided a, Sided b) {
  a = resolve(a);
  b = resolve(b);
  if (a == b || !spend()) return true;
  if (terms_.is_variable(b.term)) std::swap(a, b);
  if (terms_.is_variable(a.term)) {
    if (occurs(a, b)) return terms_.kind(b.term) == Kind::ApplyVariable;
    // An occurs check that was cut short proves nothing, and bindings must have no cycle.
    if (steps_left_ > 0) bindings_[a.side][terms_.value(a.term)] = b;
    return true;
  }
  if (terms_.kind(a.term) == Kind::ApplyVariable || terms_.kind(b.term) == Kind::ApplyVariable) {
    return true;
  }
  if (has_open_shape(terms_, a.term) || has_open_shape(terms_, b.term)) return unify_lists(a, b);
  bool unifies = same_head(a.term, b.term);
  for (std::uint32_t i = 0; unifies && i < terms_.arity(a.term); ++i)
    unifies = unify(child(a, i), child(b, i));
  return unifies;
}

bool Unifier::unify_lists(Sided a, Sided b) {
  if (!has_open_shape(terms_, a.term)) std::swap(a, b);
  if (terms_.kind(b.term) != Kind::List) return false;
  const std::uint32_t a_size = terms_.arity(a.term);
  const std::uint32_t b_size = terms_.arity(b.term);
  if (!has_open_shape(terms_, b.term) && least_length(terms_, rule(a.side), a.term) > b_size)
    return false;
  // A lone list variable has one extent, so it can stand for its counterpart.
  const auto lone_splice = [&](Sided list) -> std::optional<std::uint32_t> {
    const std::vector<TermId> elements = terms_.children(list.term);
    const auto is_splice = [&](TermId element) { return terms_.is_splice(element); };
    if (std::ranges::count_if(elements, is_splice) != 1) return std::nullopt;
    return std::ranges::find_if(elements, is_splice) - elements.begin();
  };
  if (const auto at = lone_splice(a); at && a_size == b_size && at == lone_splice(b)) {
    unify(child(a, *at), child(b, *at));
  }
  for (const bool from_end : {false, true}) {
    for (std::uint32_t i = 0; i < std::min(a_size, b_size); ++i) {
      const Sided one = child(a, from_end ? a_size - 1 - i : i);
      const Sided other = child(b, from_end ? b_size - 1 - i : i);
      if (terms_.is_splice(one.term) || terms_.is_splice(other.term)) break;
      if (!unify(one, other)) return false;
    }
  }
  return true;
}

bool Unifier::equal(Sided a, Sided b) const {
  a = resolve(a);
  b = resolve(b);
  if (terms_.is_ground(a.term) && terms_.is_ground(b.term)) return a.term == b.term;
  if (a == b || terms_.is_variable(a.term)) return a == b;
  bool equals = same_head(a.term, b.term);
  for (std::uint32_t i = 0; equals && i < terms_.arity(a.term); ++i)
    equals = equal(child(a, i), child(b, i));
  return equals;
}

}  // namespace trsc::rules
