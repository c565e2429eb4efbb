#include "lower/lazy/rule_lowering.h"

#include <vector>

#include "lower/lazy/term_lowering.h"
#include "lower/lazy/variables.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower::lazy {
namespace {

using Form = rules::Condition::Form;

class RuleLowering {
 public:
  RuleLowering(Output& output, const Rule& rule)
      : output_(output),
        program_(output.program()),
        terms_(program_.terms()),
        rule_(rule),
        builder_(terms_, rule),
        lowering_(output, rule) {
    conditions().clear();
  }

  Rule lower(SymbolId head, const Delayed& delayed) {
    const std::vector<TermId> patterns = terms_.children(open_pattern(rule_.left, false));
    for (std::size_t i = 0; i < delayed.size(); ++i) {
      if (delayed[i]) lowering_.holds(patterns[i]) = Holds::Delayed;
    }
    for (const rules::Condition& condition : rule_.conditions) add_condition(condition);
    lowering_.demand(rule_.right);
    return builder_.finish(head, patterns, lowering_.value(rule_.right));
  }

 private:
  std::vector<rules::Condition>& conditions() { return builder_.rule().conditions; }

  void add_condition(const rules::Condition& condition) {
    for (const TermId side : rewritten_sides(condition)) lowering_.demand(side);
    const std::size_t index = conditions().size();
    conditions().push_back(condition);
    conditions()[index].right = lowering_.value(condition.right);
    has_postponed_ = false;
    const TermId left = condition.form == Form::Match ? pattern(condition.left, false)
                                                      : lowering_.value(condition.left);
    conditions()[index].left = left;
  }

  /// What lies in a lazy place is matched by a condition, which looks through a suspension. Lists
  /// after such a part are postponed too, to keep the order of their divisions.
  TermId pattern(TermId term, bool is_lazy) {
    if (terms_.is_variable(term)) return variable_pattern(term, is_lazy);
    if (terms_.is_splice(term)) {
      bind(terms_.child(term, 0), is_lazy);
      return term;
    }
    const bool divides = terms_.kind(term) == Kind::List && has_splice(program_, term);
    if (!is_lazy && !(has_postponed_ && divides)) return open_pattern(term, false);
    has_postponed_ = has_postponed_ || divides;
    const TermId part = builder_.variable();
    const std::size_t index = conditions().size();
    builder_.require(Form::Match, no_term, as_seen(part, is_lazy));
    const TermId left = open_pattern(term, is_lazy);
    conditions()[index].left = left;
    return part;
  }

  TermId open_pattern(TermId term, bool is_lazy) {
    std::vector<TermId> children = terms_.children(term);
    for (std::size_t i = 0; i < children.size(); ++i) {
      children[i] = pattern(children[i], is_lazy || program_.is_lazy_place(term, i));
    }
    return terms_.with_children(term, children);
  }

  TermId variable_pattern(TermId variable, bool is_lazy) {
    if (bind(variable, is_lazy)) return variable;
    const Holds holds = lowering_.holds(variable);
    if (holds == Holds::Normal && !is_lazy) return variable;
    const TermId again = builder_.variable();
    builder_.require(Form::Equal, as_seen(again, is_lazy),
                     holds == Holds::Written ? as_seen(variable, true) : lowering_.value(variable));
    return again;
  }

  /// Whether the variable was new.
  bool bind(TermId variable, bool is_lazy) {
    if (lowering_.holds(variable) != Holds::Nothing) return false;
    lowering_.holds(variable) = is_lazy ? Holds::Written : Holds::Normal;
    return true;
  }

  TermId as_seen(TermId variable, bool is_lazy) {
    return is_lazy ? output_.call(Helper::Written, {variable}) : variable;
  }

  Output& output_;
  Program& program_;
  rules::Terms& terms_;
  const Rule& rule_;
  rules::RuleBuilder builder_;
  TermLowering lowering_;
  bool has_postponed_ = false;
};

}  // namespace

Rule lower_rule(Output& output, const Rule& rule, SymbolId head, const Delayed& delayed) {
  return RuleLowering(output, rule).lower(head, delayed);
}

}  // namespace trsc::lower::lazy
