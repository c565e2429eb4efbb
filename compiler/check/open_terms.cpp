#include <algorithm>
#include <set>

#include "check/checks.h"
#include "check/rivalry.h"

namespace trsc::check {
namespace {

class OpenTermCheck {
 public:
  explicit OpenTermCheck(System& system) : system_(system), terms_(system.terms) {}

  void check(const Rule& rule) {
    if (terms_.is_ground(rule.left)) return;
    for (const Condition& condition : rule.conditions) {
      const bool is_closed = terms_.is_ground(condition.left) && terms_.is_ground(condition.right);
      if (condition.form != Condition::Form::NotEqual || is_closed) continue;
      system_.warn(condition.place,
                   "this '!=' may hold of open terms that are equal in an instance");
      return;
    }
    for (const Rule* earlier : system_.rules_of(system_.head(rule))) {
      if (earlier == &rule) break;
      if (!are_rivals(system_, rules::Unifier(terms_, *earlier, rule))) continue;
      if (system_.warn(rule.place,
                       "this rule may apply to an open term although an earlier rule applies to an "
                       "instance of it")) {
        system_.note(earlier->place, "the earlier rule");
      }
      return;
    }
    if (searches_list(rule)) {
      system_.warn(rule.place,
                   "this rule searches a list, and an instance of an open term may match at an "
                   "earlier division");
    }
  }

 private:
  /// Whether a pattern's list has several divisions, and something can reject one.
  bool searches_list(const Rule& rule) const {
    std::vector<TermId> pending = patterns_of(rule);
    std::set<TermId> variables;
    bool divides = false;
    bool rejects = !rule.conditions.empty();
    while (!pending.empty()) {
      const TermId term = pending.back();
      pending.pop_back();
      if (terms_.kind(term) == Kind::Variable && !variables.insert(term).second) rejects = true;
      const std::vector<TermId> children = terms_.children(term);
      pending.insert(pending.end(), children.begin(), children.end());
      const auto count = [&](Kind kind) {
        return std::ranges::count(children, kind, [&](TermId child) { return terms_.kind(child); });
      };
      if (count(Kind::Splice) < 2) continue;
      divides = true;
      rejects = rejects || count(Kind::Splice) + count(Kind::Variable) < std::ssize(children);
    }
    return divides && rejects;
  }

  System& system_;
  const rules::Terms& terms_;
};

}  // namespace

void check_open_terms(System& system) {
  OpenTermCheck check(system);
  for (const Rule& rule : system.specification.rules) check.check(rule);
}

}  // namespace trsc::check
