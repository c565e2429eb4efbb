#include "check/open_terms.h"

#include <algorithm>
#include <set>

#include "check/unifier.h"

namespace trsc::check {
namespace {

using rules::Condition;
using rules::Kind;
using rules::Rule;

class OpenTermCheck {
 public:
  OpenTermCheck(const rules::Specification& specification, Diagnostics& diagnostics)
      : terms_(specification.terms),
        diagnostics_(diagnostics),
        tried_(specification.signature.symbols.size()) {
    for (const bool defaults : {false, true}) {
      for (const Rule& rule : specification.rules) {
        if (rule.is_default == defaults) tried_[terms_.value(rule.left)].push_back(&rule);
      }
    }
  }

  void check(const Rule& rule) {
    if (terms_.is_ground(rule.left)) return;
    for (const Condition& condition : rule.conditions) {
      const bool is_closed = terms_.is_ground(condition.left) && terms_.is_ground(condition.right);
      if (condition.form != Condition::Form::NotEqual || is_closed) continue;
      return diagnostics_.warning(condition.place,
                                  "this '!=' may hold of open terms that are equal in an instance");
    }
    for (const Rule* earlier : tried_[terms_.value(rule.left)]) {
      if (earlier == &rule) break;
      if (!competes(*earlier, rule)) continue;
      diagnostics_.warning(rule.place,
                           "this rule may apply to an open term although an earlier rule applies "
                           "to an instance of it");
      return diagnostics_.note(earlier->place, "the earlier rule");
    }
    if (searches_list(rule)) {
      diagnostics_.warning(rule.place,
                           "this rule searches a list, and an instance of an open term may match "
                           "at an earlier division");
    }
  }

 private:
  bool competes(const Rule& earlier, const Rule& later) const {
    const Unifier unifier(terms_, earlier, later);
    if (!unifier.overlaps() || unifier.same(earlier.right, later.right)) return false;
    for (const Condition& first : earlier.conditions) {
      for (const Condition& second : later.conditions) {
        const auto one = as_test(first);
        const auto other = as_test(second);
        if (one && other && one->constant != other->constant &&
            unifier.same(one->subject, other->subject))
          return false;
      }
    }
    return true;
  }

  /// A condition that holds only if its subject rewrites to one constant.
  struct Test {
    TermId subject;
    TermId constant;
  };

  std::optional<Test> as_test(const Condition& condition) const {
    const auto is_constant = [&](TermId term) {
      return terms_.arity(term) == 0 && terms_.is_ground(term) &&
             (terms_.kind(term) != Kind::Apply || tried_[terms_.value(term)].empty());
    };
    if (condition.form == Condition::Form::NotEqual) return std::nullopt;
    if (is_constant(condition.left)) return Test{condition.right, condition.left};
    if (is_constant(condition.right)) return Test{condition.left, condition.right};
    return std::nullopt;
  }

  /// Whether a pattern's list has several divisions, and something can reject one.
  bool searches_list(const Rule& rule) const {
    std::vector<TermId> pending{rule.left};
    for (const Condition& condition : rule.conditions) {
      if (condition.form == Condition::Form::Match) pending.push_back(condition.left);
    }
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

  const rules::Terms& terms_;
  Diagnostics& diagnostics_;
  std::vector<std::vector<const Rule*>> tried_;  ///< By symbol, in the order of trial.
};

}  // namespace

void check_open_terms(const rules::Specification& specification, const Sources& sources,
                      Diagnostics& diagnostics) {
  OpenTermCheck check(specification, diagnostics);
  for (const Rule& rule : specification.rules) {
    // The main file is the first, and may be a pipe. Other texts that are not on disk are built in.
    const std::uint32_t file = rule.place.file;
    if (file == 0 || (file != Place::no_file && sources.file(file).on_disk)) check.check(rule);
  }
}

}  // namespace trsc::check
