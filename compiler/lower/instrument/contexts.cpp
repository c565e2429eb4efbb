#include "lower/instrument/contexts.h"

#include <set>
#include <string>

#include "probes/tables.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::instrument {
namespace {

class ContextTracker {
 public:
  ContextTracker(rules::Specification& lowered, const std::map<rules::SymbolId, int>& numbers)
      : lowered_(lowered),
        terms_(lowered.terms),
        numbers_(numbers),
        enter_(lowered.signature.add_hidden("(enter)", 1)),
        return_(lowered.signature.add_hidden("(return)", 2)) {
    lowered.signature.symbols[return_].generic = true;
  }

  void run() {
    find_switching_functions();
    std::set<rules::SymbolId> entered;
    for (const auto& [function, number] : numbers_) entered.insert(function);
    for (rules::Rule& rule : lowered_.rules) {
      if (restore_after_calls(rule)) entered.insert(terms_.value(rule.left));
    }
    std::vector<rules::Rule> first{enter_rule(), return_rule()};
    for (const rules::SymbolId function : entered) first.push_back(entry_rule(function));
    lowered_.rules.insert(lowered_.rules.begin(), first.begin(), first.end());
  }

 private:
  bool is_switching_call(TermId term) const {
    return terms_.kind(term) == rules::Kind::Apply && switching_.contains(terms_.value(term));
  }

  /// Those that may return in another context: the user's, and those that end in a call of one.
  void find_switching_functions() {
    std::multimap<rules::SymbolId, rules::SymbolId> tail_callers;
    for (const rules::Rule& rule : lowered_.rules) {
      if (terms_.kind(rule.right) == rules::Kind::Apply)
        tail_callers.emplace(terms_.value(rule.right), terms_.value(rule.left));
    }
    std::vector<rules::SymbolId> pending;
    for (const auto& [function, number] : numbers_) pending.push_back(function);
    while (!pending.empty()) {
      const rules::SymbolId next = pending.back();
      pending.pop_back();
      if (!switching_.insert(next).second) continue;
      for (auto [each, end] = tail_callers.equal_range(next); each != end; ++each)
        pending.push_back(each->second);
    }
  }

  TermId integer(int value) {
    return terms_.make_text(rules::Kind::Integer, std::to_string(value));
  }

  TermId context_of(rules::SymbolId function) {
    const auto found = numbers_.find(function);
    return terms_.make(rules::Kind::Apply, enter_,
                       {integer(found == numbers_.end() ? RTRS_NO_FUNCTION : found->second)});
  }

  /// False if it has no call that needs that.
  bool restore_after_calls(rules::Rule& rule) {
    const TermId context = context_of(terms_.value(rule.left));
    std::unordered_map<TermId, TermId> known;
    const auto restoring = [&](TermId term, const std::vector<TermId>& children) {
      const TermId own = terms_.with_children(term, children);
      return is_switching_call(own) ? terms_.make(rules::Kind::Apply, return_, {own, context})
                                    : own;
    };
    bool has_changed = false;
    for (TermId* side : rewritten_places(rule)) {
      TermId changed = fold_term(terms_, *side, known, restoring);
      if (side == &rule.right && is_switching_call(*side)) changed = terms_.child(changed, 0);
      has_changed = has_changed || changed != *side;
      *side = changed;
    }
    return has_changed;
  }

  rules::Rule enter_rule() {
    rules::RuleBuilder builder(terms_);
    const TermId number = builder.variable();
    const TermId context = builder.primitive(rules::Builtin::probe_enter, {number});
    return builder.finish(enter_, {number}, context);
  }

  rules::Rule return_rule() {
    rules::RuleBuilder builder(terms_);
    const std::vector<TermId> arguments = builder.variables(2);
    builder.primitive(rules::Builtin::probe_return, {arguments[1]});
    return builder.finish(return_, arguments, arguments[0]);
  }

  rules::Rule entry_rule(rules::SymbolId function) {
    rules::RuleBuilder builder(terms_);
    const std::vector<TermId> arguments =
        builder.variables(lowered_.signature.symbols[function].arity);
    builder.require(rules::Condition::Form::Equal, context_of(function), integer(-1));
    // It is never reached, and says nothing of what the function gives.
    return builder.finish(function, arguments, terms_.apply(function, arguments));
  }

  rules::Specification& lowered_;
  rules::Terms& terms_;
  const std::map<rules::SymbolId, int>& numbers_;
  rules::SymbolId enter_, return_;
  std::set<rules::SymbolId> switching_;
};

}  // namespace

void track_contexts(rules::Specification& lowered, const std::map<rules::SymbolId, int>& numbers) {
  if (!numbers.empty()) ContextTracker(lowered, numbers).run();
}

}  // namespace trsc::instrument
