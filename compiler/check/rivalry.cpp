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

std::vector<Test> tests_of(const System& system, const Rule& rule) {
  std::vector<Test> tests;
  for (const Condition& condition : rule.conditions) {
    if (const auto test = as_test(system, condition)) tests.push_back(*test);
  }
  return tests;
}

auto top_of(const rules::Terms& terms, const Test& test) {
  return std::tuple(terms.kind(test.top), terms.value(test.top), terms.arity(test.top));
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

void Family::add(const System& system, const Rule& rule) {
  if (first_ == nullptr) first_ = &rule;
  std::size_t at = 0;
  const auto enter = [&] {
    if (at == nodes_.size()) nodes_.push_back({rule.right});
    if (nodes_[at].result != rule.right) nodes_[at].result = no_term;
  };
  enter();
  for (const Test& test : tests_of(system, rule)) {
    auto& branches = nodes_[at].next[test.subject];
    at = branches.try_emplace(top_of(system.terms, test), nodes_.size()).first->second;
    enter();
  }
  nodes_[at].rules.push_back(&rule);
}

const Rule* Family::find_rival(const System& system, const Rule& later) const {
  if (first_ == nullptr) return nullptr;
  const rules::Unifier unifier(system.terms, *first_, later);
  if (!unifier.overlaps()) return nullptr;
  const std::vector<Test> tests = tests_of(system, later);
  // Each open node is walked one branch at a time, so a rival that is near ends the search early.
  using Branches = std::map<Top, std::size_t>;
  struct Walk {
    const Node* node;
    std::map<TermId, Branches>::const_iterator subject;
    Branches::const_iterator branch{}, end{};
  };
  std::vector<Walk> open;
  const auto visit = [&](const Node& node) -> const Rule* {
    if (node.result != no_term && unifier.same(node.result, later.right)) return nullptr;
    open.push_back({&node, node.next.begin()});
    const auto found = std::ranges::find_if(node.rules, [&](const Rule* rule) {
      return are_rivals(system, rules::Unifier(system.terms, *rule, later));
    });
    return found == node.rules.end() ? nullptr : *found;
  };
  const Rule* rival = visit(nodes_[0]);
  while (rival == nullptr && !open.empty()) {
    Walk& walk = open.back();
    if (walk.branch != walk.end) {
      rival = visit(nodes_[(walk.branch++)->second]);
    } else if (walk.subject == walk.node->next.end()) {
      open.pop_back();
    } else {
      const TermId subject = walk.subject->first;
      const Branches& branches = (walk.subject++)->second;
      const auto own = std::ranges::find_if(
          tests, [&](const Test& test) { return unifier.same(subject, test.subject); });
      std::tie(walk.branch, walk.end) = own == tests.end()
                                            ? std::pair(branches.begin(), branches.end())
                                            : branches.equal_range(top_of(system.terms, *own));
    }
  }
  return rival;
}

}  // namespace trsc::check
