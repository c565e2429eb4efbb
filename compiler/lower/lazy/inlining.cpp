#include "lower/lazy/inlining.h"

#include <algorithm>
#include <map>
#include <optional>
#include <unordered_map>
#include <unordered_set>
#include <utility>
#include <vector>

#include "lower/lazy/selector.h"
#include "lower/lazy/variables.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower::lazy {
namespace {

/// A call's argument on its way into the copy.
struct Branch {
  TermId written = no_term;    ///< For lazy places.
  TermId rewritten = no_term;  ///< For the others. It takes shared calls from parameters.
  TermId shown = no_term;      ///< The same for traces, where it is never set apart.
};

/// One call of a selector while its copy is made. The copy's rules have the host's variables,
/// then one for each shared call, then their own.
class CallSite {
 public:
  CallSite(Program& program, const Rule& host, TermId call, const Selector& selector)
      : program_(program),
        terms_(program.terms()),
        scope_(program.terms(), host),
        call_(call),
        selector_(selector),
        branches_(selector.is_branch.size()) {}

  /// Notes the calls in `term` that lie outside the branches, so that they stay shared with them.
  void share_calls_of(TermId term) {
    if (program_.is_inert(term) || !outside_.insert(term).second) return;
    for (std::size_t i = 0; i < terms_.arity(term); ++i) {
      const bool is_branch = term == call_ && selector_.is_branch[i];
      if (!is_branch && !program_.is_lazy_place(term, i)) share_calls_of(terms_.child(term, i));
    }
  }

  /// With `apart`, the branch becomes a function, so that it can be named twice at no cost.
  void take_branch(std::size_t i, bool apart) {
    const TermId written = terms_.child(call_, i);
    const TermId rewritten = with_shared_calls(written);
    branches_[i] = {written, apart ? outline(program_, scope_.rule(), rewritten) : rewritten,
                    rewritten};
    used_.push_back(rewritten);
    if (program_.is_lazy_place(call_, i)) used_.push_back(written);
  }

  /// Makes the copy, and gives the call of it. `rest` stands for the selector's other rules.
  TermId make_copy(Kind rest_kind, SymbolId rest) {
    parameters_ = parameters_for(program_, scope_.rule(), used_);
    std::vector<Passing> passing;
    for (std::size_t i = 0; i < branches_.size(); ++i) {
      if (!selector_.is_branch[i]) passing.push_back(selector_.passing_after[i]);
    }
    passing.insert(passing.end(), parameters_.passing.begin(), parameters_.passing.end());
    copy_ = program_.add_function_like(terms_.value(call_), std::move(passing));
    for (const Rule& rule : selector_.first_rules) add_copy_of(rule);

    rules::RuleBuilder last(terms_, scope_.rule().place);
    const std::vector<TermId> variables = last.variables(branches_.size());
    add_copy_of(
        last.finish_last(terms_.value(call_), variables, terms_.make(rest_kind, rest, variables)));

    std::vector<TermId> arguments = without_branches(call_);
    for (const TermId parameter : parameters_.terms) {
      const auto shared = shared_calls_.find(parameter);
      arguments.push_back(shared == shared_calls_.end() ? parameter : shared->second);
    }
    return terms_.apply(copy_, arguments);
  }

 private:
  TermId with_shared_calls(TermId term, bool is_spliced = false) {
    if (program_.is_inert(term)) return term;
    if (!is_spliced && program_.is_call(term) && outside_.contains(term)) {
      const auto [entry, is_new] = shared_variables_.try_emplace(term);
      if (is_new) shared_calls_.emplace(entry->second = scope_.variable(), term);
      return entry->second;
    }
    std::vector<TermId> children = terms_.children(term);
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (program_.is_lazy_place(term, i)) continue;
      children[i] = with_shared_calls(children[i], terms_.is_splice(term));
    }
    return terms_.with_children(term, children);
  }

  std::vector<TermId> without_branches(TermId call) const {
    std::vector<TermId> arguments;
    for (std::size_t i = 0; i < branches_.size(); ++i) {
      if (!selector_.is_branch[i]) arguments.push_back(terms_.child(call, i));
    }
    return arguments;
  }

  /// Renumbers a term of the selector's rule, and fills the branches in.
  TermId instantiate(const Rule& rule, TermId term, bool is_lazy) {
    if (terms_.is_ground(term)) return term;
    if (terms_.is_variable(term)) {
      for (std::size_t i = 0; i < branches_.size(); ++i) {
        if (!selector_.is_branch[i] || terms_.child(rule.left, i) != term) continue;
        return is_lazy ? branches_[i].written : branches_[i].rewritten;
      }
      const auto offset = static_cast<std::uint32_t>(scope_.rule().variables.size());
      return terms_.variable(offset + terms_.value(term));
    }
    std::vector<TermId> children = terms_.children(term);
    for (std::size_t i = 0; i < children.size(); ++i) {
      children[i] = instantiate(rule, children[i], is_lazy || program_.is_lazy_place(term, i));
    }
    return terms_.with_children(term, children);
  }

  void add_copy_of(const Rule& rule) {
    Rule copy = rule;
    const std::vector<rules::Variable>& outer = scope_.rule().variables;
    copy.variables.insert(copy.variables.begin(), outer.begin(), outer.end());
    std::vector<TermId> patterns = without_branches(rule.left);
    for (TermId& pattern : patterns) pattern = instantiate(rule, pattern, false);
    patterns.insert(patterns.end(), parameters_.terms.begin(), parameters_.terms.end());
    copy.left = terms_.apply(copy_, patterns);
    for (rules::Condition& condition : copy.conditions) {
      condition.left = instantiate(rule, condition.left, false);
      condition.right = instantiate(rule, condition.right, false);
    }
    copy.right = instantiate(rule, rule.right, false);
    for (std::size_t i = 0; i < branches_.size(); ++i) {
      if (!selector_.is_branch[i] || !program_.signature().observed.steps) continue;
      copy.variables[outer.size() + terms_.value(terms_.child(rule.left, i))].replacement =
          branches_[i].shown;
    }
    program_[copy_].rules.push_back(std::move(copy));
  }

  Program& program_;
  rules::Terms& terms_;
  rules::RuleBuilder scope_;
  TermId call_;
  const Selector& selector_;
  std::vector<Branch> branches_;
  std::vector<TermId> used_;
  std::unordered_set<TermId> outside_;
  std::unordered_map<TermId, TermId> shared_variables_, shared_calls_;
  Parameters parameters_;
  SymbolId copy_ = 0;
};

class Inliner {
 public:
  explicit Inliner(Program& program)
      : program_(program),
        terms_(program.terms()),
        own_functions_(program.size()),
        graph_(program.call_graph()) {
    for (SymbolId id = 0; id < program.size(); ++id) {
      for (const Rule& rule : program[id].rules) {
        program.for_each_subterm(rule, [&](TermId /*term*/) { ++copies_left_; });
      }
    }
  }

  // The copies are functions too, so the calls in their branches are reached in turn.
  void run() {
    for (SymbolId id = 0; id < program_.size(); ++id) {
      for (std::size_t i = 0; i < program_[id].rules.size(); ++i) {
        program_[id].rules[i] = inline_in(program_[id].rules[i]);
      }
    }
  }

 private:
  Rule inline_in(Rule rule) {
    host_ = rule;
    done_.clear();
    rewritten_so_far_.clear();
    for (rules::Condition& condition : rule.conditions) {
      for (const TermId side : rewritten_sides(condition)) rewritten_so_far_.push_back(side);
      if (condition.form != rules::Condition::Form::Match) condition.left = visit(condition.left);
      condition.right = visit(condition.right);
    }
    rewritten_so_far_.push_back(rule.right);
    rule.right = visit(rule.right);
    return rule;
  }

  TermId visit(TermId term) {
    if (program_.is_inert(term)) return term;
    if (const auto found = done_.find(term); found != done_.end()) return found->second;
    const TermId result = is_worth_inlining(term) ? inline_call(term) : term;
    std::vector<TermId> children = terms_.children(result);
    for (std::size_t i = 0; i < children.size(); ++i) {
      if (!program_.is_lazy_place(result, i)) children[i] = visit(children[i]);
    }
    return done_[term] = terms_.with_children(result, children);
  }

  const Selector* selector_of(TermId term) {
    if (!program_.is_call(term) || terms_.value(term) >= own_functions_) return nullptr;
    const auto [entry, is_new] = selectors_.try_emplace(terms_.value(term));
    if (is_new && !graph_.is_recursive(entry->first))
      entry->second = as_selector(program_, entry->first);
    return entry->second ? &*entry->second : nullptr;
  }

  /// Whether some branch would be suspended otherwise.
  bool is_worth_inlining(TermId term) {
    if (!program_.is_call(term) || copies_left_ == 0) return false;
    const Function& function = program_[terms_.value(term)];
    bool suspends = false;
    for (std::size_t i = 0; !suspends && i < terms_.arity(term); ++i) {
      if (!function.is_lazy(i) && !function.may_delay(i)) continue;
      program_.for_each_subterm(terms_.child(term, i), [&](TermId part) {
        if (!program_.is_call(part)) return;
        suspends = suspends || function.is_lazy(i) || !program_[terms_.value(part)].cheap;
      });
    }
    return suspends && selector_of(term) != nullptr;
  }

  TermId inline_call(TermId call) {
    --copies_left_;
    const Selector& selector = *selector_of(call);
    CallSite site(program_, host_, call, selector);
    for (const TermId term : rewritten_so_far_) site.share_calls_of(term);
    for (std::size_t i = 0; i < terms_.arity(call); ++i) {
      if (!selector.is_branch[i]) continue;
      bool has_nested = false;
      if (!program_.is_lazy_place(call, i)) {
        program_.for_each_subterm(terms_.child(call, i), [&](TermId part) {
          has_nested = has_nested || is_worth_inlining(part);
        });
      }
      site.take_branch(i, has_nested);
    }
    const SymbolId id = terms_.value(call);
    if (selector.other_rules.empty()) return site.make_copy(Kind::Build, id);
    return site.make_copy(Kind::Apply, rest_of(id, selector));
  }

  SymbolId rest_of(SymbolId id, const Selector& selector) {
    const auto [entry, is_new] = rests_.try_emplace(id);
    if (!is_new) return entry->second;
    const SymbolId rest = entry->second = program_.add_function_like(id, selector.passing_after);
    for (Rule rule : selector.other_rules) {
      rule.left = terms_.apply(rest, terms_.children(rule.left));
      program_[rest].rules.push_back(std::move(rule));
    }
    rules::RuleBuilder stuck(terms_, program_.symbol(id).place);
    const std::vector<TermId> arguments = stuck.variables(selector.is_branch.size());
    program_[rest].rules.push_back(stuck.finish_last(rest, arguments, terms_.build(id, arguments)));
    return rest;
  }

  Program& program_;
  rules::Terms& terms_;
  std::size_t own_functions_;
  CallGraph graph_;  ///< Of those, before inlining, which makes no new cycle through them.
  std::size_t copies_left_ = 100;  ///< Keeps the growth linear where selectors call selectors.
  std::map<SymbolId, std::optional<Selector>> selectors_;
  std::map<SymbolId, SymbolId> rests_;
  Rule host_;
  std::vector<TermId> rewritten_so_far_;
  std::unordered_map<TermId, TermId> done_;
};

}  // namespace

void inline_selectors(Program& program) { Inliner(program).run(); }

}  // namespace trsc::lower::lazy
