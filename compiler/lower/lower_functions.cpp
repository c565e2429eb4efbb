#include "lower/lower_functions.h"

#include <algorithm>
#include <iterator>
#include <string>
#include <utility>
#include <vector>

#include "lower/functions/applications.h"
#include "lower/functions/families.h"
#include "rules/analysis/rule_builder.h"

namespace trsc::lower {
namespace {

using rules::Kind;
using rules::Rule;
using rules::SymbolId;
using Form = rules::Condition::Form;

bool uses_functions(const rules::Specification& specification) {
  const rules::Signature& signature = specification.signature;
  const rules::Terms& terms = specification.terms;
  for (TermId term = 0; term < terms.size(); ++term) {
    if (terms.kind(term) == Kind::ApplyVariable) return true;
    if (terms.kind(term) == Kind::Apply &&
        terms.arity(term) != signature.symbols[terms.value(term)].arity) {
      return true;
    }
  }
  return std::ranges::any_of(signature.sorts, [](const rules::Sort& sort) {
    return sort.form == rules::Sort::Form::Function;
  });
}

class FunctionLowering {
 public:
  explicit FunctionLowering(rules::Specification& specification)
      : specification_(specification),
        terms_(specification.terms),
        families_(specification),
        applications_(specification, families_) {}

  void run() {
    lower_ground_terms();
    for (TermId& term : specification_.evals) term = ground_[term];
    std::vector<Rule> lowered;
    for (SymbolId id = 0; id < families_.size(); ++id) add_extern_rules(id, lowered);
    for (const Rule& rule : specification_.rules) {
      // A rule also serves the calls that have more arguments than it has.
      const std::vector<SymbolId>& members = families_.members(terms_.value(rule.left));
      const std::size_t most = members.size() - 1;
      for (std::size_t extra = 0; terms_.arity(rule.left) + extra <= most; ++extra) {
        if (extra > 0 && !can_take_arguments(rule.right)) break;
        if (members[terms_.arity(rule.left) + extra] == Families::none) continue;
        lowered.push_back(lower_rule(rule, extra));
      }
    }
    std::ranges::move(applications_.take_rules(), std::back_inserter(lowered));
    specification_.rules = std::move(lowered);
  }

 private:
  /// Without recursion, since these may have any depth.
  void lower_ground_terms() {
    ground_.resize(terms_.size(), no_term);
    for (TermId term = 0; term < ground_.size(); ++term) {
      if (!terms_.is_ground(term)) continue;
      std::vector<TermId> children = terms_.children(term);
      for (TermId& child : children) child = ground_[child];
      ground_[term] = with_children(term, children);
    }
  }

  TermId with_children(TermId term, const std::vector<TermId>& children) {
    if (terms_.kind(term) != Kind::Apply) return terms_.with_children(term, children);
    const std::vector<SymbolId>& members = families_.members(terms_.value(term));
    if (children.size() < members.size() && members[children.size()] != Families::none) {
      return terms_.apply(members[children.size()], children);
    }
    // The pool may hold terms that nothing uses, which Families doesn't heed.
    if (members[0] == Families::none && children.size() < members.size()) return term;
    // Only without sorts can a symbol get more arguments than any term gave it.
    const std::size_t taken = children.size() < members.size() ? 0 : members.size() - 1;
    const auto split = children.begin() + static_cast<std::ptrdiff_t>(taken);
    std::vector<TermId> parts{with_children(term, {children.begin(), split})};
    parts.insert(parts.end(), split, children.end());
    return applications_.apply("", parts);
  }

  bool can_take_arguments(TermId term) const {
    const Kind kind = terms_.kind(term);
    return kind == Kind::Apply || kind == Kind::ApplyVariable || kind == Kind::Variable;
  }

  std::string shape_of(const Rule& rule, TermId variable) const {
    return families_.shape(rule.variables[terms_.value(variable)].sort);
  }

  Rule lower_rule(const Rule& rule, std::size_t extra) {
    rules::RuleBuilder builder(terms_, rule);
    std::vector<rules::Condition>& conditions = builder.rule().conditions;
    conditions.clear();
    const std::vector<TermId> more = builder.variables(extra);
    std::vector<TermId> patterns = terms_.children(rule.left);
    for (TermId& part : patterns) part = pattern(builder, part);
    patterns.insert(patterns.end(), more.begin(), more.end());
    for (rules::Condition condition : rule.conditions) {
      const std::size_t index = conditions.size();
      condition.right = value(rule, condition.right);
      conditions.push_back(condition);
      const TermId left = condition.form == Form::Match ? pattern(builder, condition.left)
                                                        : value(rule, condition.left);
      conditions[index].left = left;
    }
    const SymbolId head = families_.members(terms_.value(rule.left))[patterns.size()];
    return builder.finish(head, patterns, value(rule, rule.right, more));
  }

  /// The term, applied to `more`.
  TermId value(const Rule& rule, TermId term, const std::vector<TermId>& more = {}) {
    const Kind kind = terms_.kind(term);
    if (more.empty() && kind == Kind::Variable) return term;
    if (more.empty() && terms_.is_ground(term)) return ground_[term];
    std::vector<TermId> parts = kind == Kind::Variable ? std::vector{term} : terms_.children(term);
    for (TermId& part : parts) part = value(rule, part);
    parts.insert(parts.end(), more.begin(), more.end());
    if (kind != Kind::Variable && kind != Kind::ApplyVariable) return with_children(term, parts);
    return applications_.apply(shape_of(rule, parts[0]), parts);
  }

  /// An applied variable is matched by a condition, which comes before those of its arguments.
  TermId pattern(rules::RuleBuilder& builder, TermId term) {
    if (terms_.is_ground(term)) return ground_[term];
    std::vector<rules::Condition>& conditions = builder.rule().conditions;
    const bool is_applied = terms_.kind(term) == Kind::ApplyVariable;
    const std::size_t index = conditions.size();
    if (is_applied) conditions.emplace_back();
    std::vector<TermId> parts = terms_.children(term);
    for (TermId& part : parts) part = pattern(builder, part);
    if (!is_applied) return with_children(term, parts);
    const TermId whole = builder.variable();
    conditions[index] = applications_.match(shape_of(builder.rule(), parts[0]), parts, whole);
    conditions[index].place = builder.rule().place;
    return whole;
  }

  /// An extern function that gives a function has no rules to extend, so its result is applied.
  void add_extern_rules(SymbolId id, std::vector<Rule>& lowered) {
    const rules::Symbol symbol = specification_.signature.symbols[id];
    if (!symbol.external) return;
    const std::vector<SymbolId>& members = families_.members(id);
    for (std::size_t count = symbol.arity + 1; count < members.size(); ++count) {
      rules::RuleBuilder builder(terms_, symbol.place);
      std::vector<TermId> patterns = builder.variables(symbol.arity);
      std::vector<TermId> parts{builder.bind(terms_.apply(id, patterns))};
      builder.require(Form::NotEqual, parts[0], terms_.build(id, patterns));
      for (const TermId more : builder.variables(count - symbol.arity)) {
        patterns.push_back(more);
        parts.push_back(more);
      }
      lowered.push_back(builder.finish(members[count], patterns, applications_.apply("", parts)));
    }
  }

  rules::Specification& specification_;
  rules::Terms& terms_;
  Families families_;
  Applications applications_;
  std::vector<TermId> ground_;
};

}  // namespace

void lower_functions(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  if (uses_functions(specification)) FunctionLowering(specification).run();
}

}  // namespace trsc::lower
