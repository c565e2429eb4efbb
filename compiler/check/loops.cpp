#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "check/checks.h"
#include "check/cover.h"

namespace trsc::check {
namespace {

class LoopCheck {
 public:
  LoopCheck(System& system, const RuleIndex& index)
      : system_(system), terms_(system.terms), index_(index) {
    const rules::Signature& signature = system.specification.signature;
    has_unseen_rivals_ =
        std::ranges::any_of(
            signature.symbols,
            [](const rules::Symbol& each) { return each.axioms.identity() != no_term; }) ||
        std::ranges::count(signature.sorts, rules::Sort::Form::Function, &rules::Sort::form) > 0;
  }

  void check(const Rule& rule) {
    if (!is_ordinary(system_.head(rule))) return;
    bool is_first = true;
    for (const Condition& condition : rule.conditions) {
      if (check(rule, condition.right, is_first)) return;
      if (condition.form != Condition::Form::Match && check(rule, condition.left, is_first)) return;
      is_first = false;
    }
    check(rule, rule.right, is_first);
  }

  /// Functions whose first rules take every call, and that call each other.
  void check_cycles() {
    enum class State : std::uint8_t { New, Open, Done };
    std::vector<State> states(system_.specification.signature.symbols.size());
    std::vector<std::pair<const Rule*, std::vector<TermId>>> path;
    const auto enter = [&](SymbolId function) {
      const Rule* rule = rule_for_every_call(function);
      states[function] = rule != nullptr ? State::Open : State::Done;
      if (rule != nullptr) path.emplace_back(rule, sure_calls(rule->right));
    };
    for (SymbolId start = 0; start < states.size(); ++start) {
      if (states[start] == State::New) enter(start);
      while (!path.empty()) {
        auto& [rule, calls] = path.back();
        if (calls.empty()) {
          states[system_.head(*rule)] = State::Done;
          path.pop_back();
          continue;
        }
        const SymbolId callee = terms_.value(calls.back());
        calls.pop_back();
        if (states[callee] == State::Open && callee != system_.head(*rule)) {
          report_cycle(*rule, callee);
        } else if (states[callee] == State::New) {
          enter(callee);
        }
      }
    }
  }

 private:
  bool is_ordinary(SymbolId function) const {
    return !system_.is_special(function) && system_.symbol(function).strategy.empty();
  }

  const Rule* rule_for_every_call(SymbolId function) const {
    if (system_.rules_of(function).empty() || !is_ordinary(function)) return nullptr;
    if (has_unseen_rivals_ || system_.sorts_matter) return nullptr;
    const Rule* rule = system_.rules_of(function).front();
    return takes_every_call(terms_, *rule) ? rule : nullptr;
  }

  void report_cycle(const Rule& rule, SymbolId callee) {
    const std::string& own = system_.symbol(system_.head(rule)).name;
    const std::string& other = system_.symbol(callee).name;
    if (system_.warn(rule.place, fmt::format("this rule loops: it calls '{}', which always leads "
                                             "back to '{}'",
                                             other, own))) {
      system_.note(system_.rules_of(callee).front()->place,
                   fmt::format("this rule takes every call of '{}'", other));
    }
  }

  /// The calls that are made whenever a term is rewritten.
  std::vector<TermId> sure_calls(TermId root) const {
    const bool is_jitty = system_.specification.strategy == rules::Strategy::Jitty;
    std::vector<TermId> calls;
    std::unordered_set<TermId> seen;
    for (std::vector<TermId> pending{root}; !pending.empty();) {
      const TermId term = pending.back();
      pending.pop_back();
      if (terms_.arity(term) > 0 && !seen.insert(term).second) continue;
      if (system_.is_call(term)) calls.push_back(term);
      if (system_.is_call(term) && is_jitty) continue;
      for (std::uint32_t i = 0; i < terms_.arity(term); ++i) {
        if (system_.is_eager(term, i)) pending.push_back(terms_.child(term, i));
      }
    }
    return calls;
  }

  /// `is_first` if the rule rewrites this term whenever its left-hand side matches.
  bool check(const Rule& rule, TermId term, bool is_first) {
    for (const TermId call : sure_calls(term)) {
      if (terms_.value(call) != system_.head(rule)) continue;
      if (call != rule.left && !(is_first && comes_back(rule, call))) continue;
      system_.warn(
          rule.place,
          fmt::format("this rule loops: it calls {}, {}", system_.quote(call, rule),
                      call == rule.left ? "its own left-hand side" : "to which it applies again"));
      return true;
    }
    return false;
  }

  /// Whether the rule takes every instance of the call, once its arguments are rewritten.
  bool comes_back(const Rule& rule, TermId call) {
    system_.budget.start_search();
    if (has_unseen_rivals_ || !Cover(system_, rule, rule).matches(rule.left, call)) return false;
    for (std::vector<TermId> pending = terms_.children(rule.left); !pending.empty();) {
      const TermId pattern = pending.back();
      pending.pop_back();
      if (system_.is_call(pattern) || !system_.budget.spend()) return false;
      for (const TermId child : terms_.children(pattern)) pending.push_back(child);
    }
    const Rule* rival = index_.find(call, RuleIndex::Wanted::AfterRewriting, system_.turn(rule),
                                    [](const Rule&) { return true; });
    return rival == nullptr && !system_.budget.is_spent();
  }

  System& system_;
  const rules::Terms& terms_;
  const RuleIndex& index_;
  /// Rules with another number of arguments, or for an operator with an identity, may take a call.
  bool has_unseen_rivals_ = false;
};

}  // namespace

void check_loops(System& system, const RuleIndex& index, const std::vector<Shadow>& shadows) {
  std::unordered_set<const Rule*> dead;
  for (const Shadow& shadow : shadows) dead.insert(shadow.later);
  LoopCheck check(system, index);
  for (const Rule& rule : system.specification.rules) {
    if (system.is_users(rule.place) && !dead.contains(&rule)) check.check(rule);
  }
  check.check_cycles();
}

}  // namespace trsc::check
