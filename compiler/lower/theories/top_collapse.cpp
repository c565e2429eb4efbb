#include "lower/theories/top_collapse.h"

#include <algorithm>
#include <set>

#include "lower/sorts/lazy_places.h"
#include "lower/sorts/rule_writer.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::theories {

using namespace sorts;

namespace {

/// The terms that the collapsing equations may match.
class CollapseTargets {
 public:
  CollapseTargets(const SortedSignature& sorted, const rules::Specification& specification)
      : sorted_(sorted), terms_(specification.terms), symbols_(specification.signature.symbols) {}

  /// Whether the rule has any that its own copies don't reach.
  bool add(const rules::Rule& rule) {
    const Operation* const top = sorted_.applied(terms_, rule.left);
    if (top == nullptr) return terms_.kind(rule.left) != Kind::Apply && add(rule, rule.left);
    const std::vector<TermId> copied = sorted_.lone_operands(terms_, rule);
    bool has_target = false;
    for (const TermId kept : sorted_.collapses(terms_, rule)) {
      const bool is_copied = std::ranges::count(copied, kept) > 0 &&
                             sorted_.applied(terms_, kept)->numeral == Operation::Numeral::None;
      // As in `X + X = X`, which would only rewrite the identity to itself.
      const bool is_idle =
          kept == top->identity && (rule.right == kept || terms_.is_variable(rule.right));
      if (!is_copied && !is_idle) has_target = add(rule, kept) || has_target;
    }
    return has_target;
  }

  /// Whether the term's normal form may be one, and not come from an equation of the user's.
  bool may_give(TermId term) const {
    const Operation* const operation = sorted_.applied(terms_, term);
    if (operation == nullptr) {
      if (terms_.kind(term) != Kind::Integer && terms_.kind(term) != Kind::String) return false;
    } else if (symbols_[terms_.value(term)].origin.is_predefined && !operation->is_branch &&
               kinds_.contains(sorted_.top(operation->profiles[0].result))) {
      return true;
    }
    return std::ranges::any_of(targets_, [&](const auto& target) {
      const auto& [rule, pattern] = target;
      // An associative operator's own rules see all of its chains.
      if (operation != nullptr && operation->associative &&
          operation == sorted_.applied(terms_, rule->left)) {
        return false;
      }
      return (operation != nullptr && operation == sorted_.applied(terms_, pattern)) ||
             sorted_.may_match(terms_, *rule, pattern, term);
    });
  }

 private:
  bool add(const rules::Rule& rule, TermId pattern) {
    const bool is_variable = terms_.is_variable(pattern);
    // OBJ3 leaves such an instance out, and it is the one JITty language with identities.
    if (rule.right == pattern || (is_variable && sorted_.is_jitty())) return false;
    targets_.emplace_back(&rule, pattern);
    if (const Operation* const operation = sorted_.applied(terms_, pattern)) {
      if (symbols_[terms_.value(pattern)].origin.is_predefined)
        kinds_.insert(sorted_.top(operation->profiles[0].result));
    } else if (!is_variable) {
      for (const SortId sort : sorted_.value_sorts().at(class_of_value(terms_, pattern)))
        kinds_.insert(sorted_.top(sort));
    } else if (const std::optional<SortId> sort = rule.variables[terms_.value(pattern)].sort) {
      kinds_.insert(sorted_.top(*sort));
    }
    return true;
  }

  const SortedSignature& sorted_;
  const rules::Terms& terms_;
  const std::vector<rules::Symbol>& symbols_;
  std::vector<std::pair<const rules::Rule*, TermId>> targets_;
  std::set<SortId> kinds_;  ///< Those in which a built-in operator may give one.
};

}  // namespace

bool lower_top_collapses(rules::Specification& specification, const SortedSignature& sorted,
                         std::vector<rules::Rule> topless) {
  RuleWriter writer(specification);
  rules::Terms& terms = specification.terms;
  std::vector<rules::Rule> candidates = std::move(topless);
  for (const rules::Rule& rule : specification.rules) {
    if (!sorted.collapses(terms, rule).empty()) candidates.push_back(rule);
  }
  CollapseTargets targets(sorted, specification);
  std::optional<SymbolId> function;
  for (const rules::Rule& candidate : candidates) {
    if (!targets.add(candidate)) continue;
    if (!function) function = specification.signature.add_hidden("collapsed", 1);
    rules::Rule& rule = specification.rules.emplace_back(candidate);
    const TermId subject = rules::add_variable(terms, rule, {"_Term"});
    rule.conditions.insert(rule.conditions.begin(), match(rule.left, subject))->place = rule.place;
    rule.left = terms.apply(*function, {subject});
  }
  if (!function) return false;
  specification.signature.value_function = function;

  std::unordered_map<TermId, TermId> known;
  const auto wrap_node = [&](TermId term, std::vector<TermId> children) {
    const Operation* const operation = sorted.applied(terms, term);
    for (std::size_t i = 0; operation != nullptr && i < children.size(); ++i) {
      const TermId child = terms.child(term, i);
      if (stays_as_written(writer.symbol(terms.value(term)), i)) {
        children[i] = child;
      } else if (operation->associative && sorted.applied(terms, child) == operation &&
                 terms.value(children[i]) == *function) {
        children[i] = terms.child(children[i], 0);
      }
    }
    const TermId rebuilt = terms.with_children(term, children);
    return targets.may_give(term) ? terms.apply(*function, {rebuilt}) : rebuilt;
  };
  // A condition such as `X =/= nil` keeps a collapse from looping, so its identity must not try
  // one.
  std::unordered_map<TermId, TermId> known_in_conditions;
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    if (const TermId identity = sorted.operation(symbol).identity; identity != no_term)
      known_in_conditions[identity] = identity;
  }
  for (rules::Rule& rule : specification.rules) {
    // The equations of the built-in modules stand for arithmetic, so only their results count.
    if (writer.symbol(terms.value(rule.left)).origin.is_predefined) continue;
    for (TermId* const place : rewritten_places(rule)) {
      *place =
          fold_term(terms, *place, place == &rule.right ? known : known_in_conditions, wrap_node);
    }
  }
  for (TermId& eval : specification.evals) eval = fold_term(terms, eval, known, wrap_node);
  writer.add_rule(terms.apply(*function, terms.variables(1)), terms.variable(0), {},
                  RuleWriter::Rank::Last);
  specification.rules = writer.surround(std::move(specification.rules));
  return true;
}

}  // namespace trsc::lower::theories
