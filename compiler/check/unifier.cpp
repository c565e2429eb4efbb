#include "check/unifier.h"

#include <algorithm>

namespace trsc::check {

using rules::Kind;

Unifier::Unifier(const rules::Terms& terms, const rules::Rule& first, const rules::Rule& second)
    : terms_(terms) {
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
  while (terms_.kind(sided.term) == Kind::Variable) {
    const std::optional<Sided>& binding = bindings_[sided.side][terms_.value(sided.term)];
    if (!binding) break;
    sided = *binding;
  }
  return sided;
}

bool Unifier::has_open_shape(TermId term) const {
  for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
    if (terms_.kind(terms_.child(term, i)) == Kind::Splice) return true;
  }
  return terms_.kind(term) == Kind::ApplyVariable;
}

bool Unifier::same_head(TermId a, TermId b) const {
  return terms_.kind(a) == terms_.kind(b) && terms_.value(a) == terms_.value(b) &&
         terms_.arity(a) == terms_.arity(b);
}

bool Unifier::occurs(Sided variable, Sided in) const {
  in = resolve(in);
  if (terms_.is_ground(in.term)) return false;
  for (std::uint32_t i = 0; i < terms_.arity(in.term); ++i) {
    if (occurs(variable, child(in, i))) return true;
  }
  return in == variable;
}

bool Unifier::unify(Sided a, Sided b) {
  a = resolve(a);
  b = resolve(b);
  if (a == b) return true;
  if (terms_.kind(b.term) == Kind::Variable) std::swap(a, b);
  if (terms_.kind(a.term) == Kind::Variable) {
    if (occurs(a, b)) return has_open_shape(b.term);
    bindings_[a.side][terms_.value(a.term)] = b;
    return true;
  }
  if (has_open_shape(a.term) || has_open_shape(b.term)) {
    // The empty list is the common base case, so it is told apart.
    const TermId list = terms_.arity(a.term) == 0 ? b.term : a.term;
    const auto is_splice = [&](TermId element) { return terms_.kind(element) == Kind::Splice; };
    return terms_.kind(list) != Kind::List ||
           std::min(terms_.arity(a.term), terms_.arity(b.term)) > 0 ||
           std::ranges::all_of(terms_.children(list), is_splice);
  }
  bool unifies = same_head(a.term, b.term);
  for (std::uint32_t i = 0; unifies && i < terms_.arity(a.term); ++i)
    unifies = unify(child(a, i), child(b, i));
  return unifies;
}

bool Unifier::equal(Sided a, Sided b) const {
  a = resolve(a);
  b = resolve(b);
  if (terms_.is_ground(a.term) && terms_.is_ground(b.term)) return a.term == b.term;
  if (a == b || terms_.kind(a.term) == Kind::Variable) return a == b;
  bool equals = same_head(a.term, b.term);
  for (std::uint32_t i = 0; equals && i < terms_.arity(a.term); ++i)
    equals = equal(child(a, i), child(b, i));
  return equals;
}

}  // namespace trsc::check
