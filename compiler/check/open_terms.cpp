#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "check/checks.h"
#include "check/rivalry.h"

namespace trsc::check {
namespace {

/// For each rule of a function, finds an earlier rival if there is one. A warning that is missing
/// here would vouch for a rule, so where the index's budget runs out, all families are searched.
void find_rivals(System& system, const std::vector<const Rule*>& rules,
                 std::unordered_map<const Rule*, const Rule*>& rivals) {
  using Likeness = std::pair<TermId, std::vector<rules::Variable::Length>>;
  std::map<Likeness, const Rule*> founder_of;
  std::vector<const Rule*> founders, joined;
  bool has_one_arity = true;  // The index keeps others apart, though they may overlap.
  for (const Rule* rule : rules) {
    Likeness likeness{rule->left, {}};
    for (const rules::Variable& each : rule->variables) likeness.second.push_back(each.length);
    joined.push_back(founder_of.try_emplace(std::move(likeness), rule).first->second);
    if (joined.back() == rule) founders.push_back(rule);
    has_one_arity &= system.terms.arity(rule->left) == system.terms.arity(rules[0]->left);
  }
  const RuleIndex index(system, founders);
  std::vector<Family> families(rules.size());  // By the founder's turn.
  for (std::size_t turn = 0; turn < rules.size(); ++turn) {
    const Rule& rule = *rules[turn];
    const Rule*& rival = rivals[&rule];
    const auto has_rival = [&](const Rule& founder) {
      rival = families[system.turn(founder)].find_rival(system, rule);
      return rival != nullptr;
    };
    if (!system.terms.is_ground(rule.left)) {
      index.find(rule.left, RuleIndex::Wanted::Overlapping, turn, has_rival);
      const bool is_sure = has_one_arity && !system.budget.is_spent();
      for (std::size_t i = 0; !is_sure && rival == nullptr && i < turn; ++i) has_rival(*rules[i]);
    }
    families[system.turn(*joined[turn])].add(system, rule);
  }
}

class OpenTermCheck {
 public:
  explicit OpenTermCheck(System& system) : system_(system), terms_(system.terms) {
    const Budget kept = system.budget;
    for (SymbolId id = 0; id < system.specification.signature.symbols.size(); ++id) {
      if (system.rules_of(id).size() > 1) find_rivals(system, system.rules_of(id), rivals_);
    }
    system.budget = kept;
  }

  void check(const Rule& rule) {
    if (terms_.is_ground(rule.left)) return;
    for (const Condition& condition : rule.conditions) {
      const bool is_closed = terms_.is_ground(condition.left) && terms_.is_ground(condition.right);
      if (condition.form != Condition::Form::NotEqual || is_closed) continue;
      system_.warn(condition.place,
                   "this '!=' may hold of open terms that are equal in an instance");
      return;
    }
    if (const Rule* earlier = rivals_[&rule]) {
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
      if (terms_.is_variable(term) && !variables.insert(term).second) rejects = true;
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
  std::unordered_map<const Rule*, const Rule*> rivals_;
};

}  // namespace

void check_open_terms(System& system) {
  OpenTermCheck check(system);
  for (const Rule& rule : system.specification.rules) check.check(rule);
}

}  // namespace trsc::check
