#include "lower/lazy/strategy.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "lower/lazy/program.h"
#include "lower/lazy/variables.h"
#include "rules/analysis/unifier.h"

namespace trsc::lower::lazy {
namespace {

constexpr std::int64_t most_unification_steps = 10000;

/// The arguments that must be rewritten before the rule can be matched.
std::vector<unsigned> dependencies(const Program& program, const Rule& rule) {
  const rules::Terms& terms = program.terms();
  const std::vector<unsigned> counts = count_occurrences(program, rule, rule.left);
  std::vector<unsigned> arguments;
  for (unsigned i = 0; i < terms.arity(rule.left); ++i) {
    const TermId pattern = terms.child(rule.left, i);
    if (!terms.is_variable(pattern) || counts[terms.value(pattern)] > 1) {
      arguments.push_back(i);
    }
  }
  return arguments;
}

class StrategyMaker {
 public:
  StrategyMaker(const Program& program, const Function& function)
      : program_(program), function_(function), waiting_(function.rules.size()) {
    std::iota(waiting_.begin(), waiting_.end(), 0U);
    for (const Rule& rule : function.rules) dependencies_.push_back(dependencies(program, rule));
    for (const Passing passing : function.passing) settled_.push_back(passing == Passing::Lazy);
  }

  Strategy make() && {
    add_arguments([&](unsigned i) { return function_.passing[i] == Passing::Eager; });
    for (add_ready_rules(); !waiting_.empty(); add_ready_rules()) add_most_wanted_arguments();
    add_arguments([](unsigned /*argument*/) { return true; });
    return std::move(strategy_);
  }

 private:
  template <class Predicate>
  void add_arguments(Predicate is_chosen) {
    Step step;
    for (unsigned i = 0; i < settled_.size(); ++i) {
      if (settled_[i] || !is_chosen(i)) continue;
      settled_[i] = true;
      step.arguments.push_back(i);
    }
    if (!step.arguments.empty()) strategy_.push_back(std::move(step));
  }

  void add_most_wanted_arguments() {
    std::vector<unsigned> wanted(settled_.size());
    for (const unsigned rule : waiting_) {
      for (const unsigned i : dependencies_[rule]) wanted[i] += settled_[i] ? 0 : 1;
    }
    const unsigned most = std::ranges::max(wanted);
    add_arguments([&](unsigned i) { return wanted[i] == most; });
  }

  void add_ready_rules() {
    Step step;
    std::vector<unsigned> still_waiting;
    for (const unsigned rule : waiting_) {
      const auto overlaps = [&](unsigned earlier) {
        return rules::Unifier(program_.terms(), function_.rules[earlier], function_.rules[rule],
                              most_unification_steps)
            .overlaps();
      };
      const bool is_ready = std::ranges::all_of(dependencies_[rule],
                                                [&](unsigned i) -> bool { return settled_[i]; }) &&
                            std::ranges::none_of(still_waiting, overlaps);
      (is_ready ? step.rules : still_waiting).push_back(rule);
    }
    waiting_ = std::move(still_waiting);
    if (!step.rules.empty()) strategy_.push_back(std::move(step));
  }

  const Program& program_;
  const Function& function_;
  std::vector<unsigned> waiting_;
  std::vector<std::vector<unsigned>> dependencies_;
  std::vector<bool> settled_;
  Strategy strategy_;
};

}  // namespace

Strategy make_strategy(const Program& program, const Function& function) {
  return StrategyMaker(program, function).make();
}

}  // namespace trsc::lower::lazy
