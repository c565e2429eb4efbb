#include "check/rivalry.h"

#include <algorithm>

namespace trsc::check {
namespace {

/// A condition that holds only if its subject rewrites to something with this top.
struct Test {
  TermId subject;
  TermId top;
};

std::optional<Test> as_test(const System& system, const Condition& condition) {
  const auto is_fixed = [&](TermId term, bool is_pattern) {
    const Kind kind = system.terms.kind(term);
    return kind == Kind::Integer || kind == Kind::String ||
           (kind == Kind::Apply &&
            (is_pattern ? !system.is_special(system.terms.value(term)) : !system.is_call(term)));
  };
  if (condition.form == Condition::Form::NotEqual) return std::nullopt;
  const bool has_pattern = condition.form == Condition::Form::Match;
  const Test test = has_pattern || system.terms.is_ground(condition.left)
                        ? Test{condition.right, condition.left}
                        : Test{condition.left, condition.right};
  return is_fixed(test.top, has_pattern) ? std::optional(test) : std::nullopt;
}

bool exclude(const System& system, const rules::Unifier& unifier, const Condition& first,
             const Condition& second) {
  if ((first.form == Condition::Form::NotEqual) != (second.form == Condition::Form::NotEqual)) {
    return (unifier.same(first.left, second.left) && unifier.same(first.right, second.right)) ||
           (unifier.same(first.left, second.right) && unifier.same(first.right, second.left));
  }
  const auto one = as_test(system, first);
  const auto other = as_test(system, second);
  return one && other && !unifier.same_head(one->top, other->top) &&
         unifier.same(one->subject, other->subject);
}

}  // namespace

bool are_rivals(const System& system, const rules::Unifier& unifier) {
  if (!unifier.overlaps() || unifier.same(unifier.rule(0).right, unifier.rule(1).right))
    return false;
  return std::ranges::none_of(unifier.rule(0).conditions, [&](const Condition& first) {
    return std::ranges::any_of(unifier.rule(1).conditions, [&](const Condition& second) {
      return exclude(system, unifier, first, second);
    });
  });
}

}  // namespace trsc::check
