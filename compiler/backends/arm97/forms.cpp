#include "backends/arm97/forms.h"

#include <algorithm>

namespace trsc::arm97 {
namespace {

using Type = Form::Type;

/// M1 or M2: whether `flat` has the variables of `deep`, which has one symbol among its arguments.
std::optional<Form> nested_form(const System& system, Type type, TermId deep, TermId flat) {
  const rules::Terms& terms = system.terms;
  const std::size_t position = system.first_symbol(deep);
  const TermId inner = terms.child(deep, position);
  const std::size_t count = terms.arity(inner);
  if (terms.arity(flat) + 1 != terms.arity(deep) + count) return std::nullopt;
  for (std::size_t i = 0; i < terms.arity(flat); ++i) {
    const bool is_inner = i >= position && i < position + count;
    const TermId expected = is_inner ? terms.child(inner, i - position)
                                     : terms.child(deep, i < position ? i : i + 1 - count);
    if (terms.child(flat, i) != expected) return std::nullopt;
  }
  return Form{type, position, system.head(inner)};
}

std::optional<Form> flat_form(const TermIds& left, const TermIds& right) {
  const Agreement same(left, right);
  const std::size_t kept = same.prefix + same.suffix;
  if (kept == right.size())
    return Form{Type::M4, same.prefix, static_cast<std::uint32_t>(left.size() - kept)};
  if (kept != left.size() || kept + 1 != right.size()) return std::nullopt;
  const auto copied = std::ranges::find(left, right[same.prefix]);
  if (copied == left.end()) return std::nullopt;
  return Form{Type::M3, same.prefix, static_cast<std::uint32_t>(copied - left.begin())};
}

}  // namespace

Agreement::Agreement(const TermIds& left, const TermIds& right) {
  const std::size_t most = std::min(left.size(), right.size());
  while (prefix < most && left[prefix] == right[prefix]) ++prefix;
  while (prefix + suffix < most &&
         left[left.size() - 1 - suffix] == right[right.size() - 1 - suffix])
    ++suffix;
}

std::optional<Form> form_of(const System& system, const Rule& rule) {
  const rules::Terms& terms = system.terms;
  const std::size_t arity = terms.arity(rule.left);
  const bool left_is_flat = system.is_most_general(rule);
  if (system.is_variable(rule.right)) {
    if (!left_is_flat || arity == 0 || terms.child(rule.left, arity - 1) != rule.right)
      return std::nullopt;
    return Form{Type::M5, arity - 1};
  }
  if (system.first_symbol(rule.right) < terms.arity(rule.right))
    return left_is_flat ? nested_form(system, Type::M2, rule.right, rule.left) : std::nullopt;
  if (!left_is_flat) return nested_form(system, Type::M1, rule.left, rule.right);
  return flat_form(terms.children(rule.left), terms.children(rule.right));
}

}  // namespace trsc::arm97
