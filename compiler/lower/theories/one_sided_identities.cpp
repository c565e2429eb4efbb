#include "lower/theories/one_sided_identities.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "lower/sorts/rule_writer.h"
#include "lower/sorts/sorted_signature.h"
#include "rules/analysis/rule_builder.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::theories {

using namespace sorts;

namespace {

constexpr std::size_t max_one_sided_copies = 1000;

bool is_one_sided(const rules::Symbol& symbol) {
  const rules::Axioms& axioms = symbol.axioms;
  return axioms.associative && symbol.strategy.empty() &&
         (axioms.left_identity == no_term) != (axioms.right_identity == no_term);
}

/// Copies rules for one such operator. The *open* operands of a chain are those that the identity
/// would vanish from: for a left identity, all but the last.
class OneSidedCopier {
 public:
  OneSidedCopier(const SortedSignature& sorted, rules::Terms& terms, SymbolId symbol)
      : sorted_(sorted), terms_(terms), symbol_(symbol), own_(sorted.operation(symbol)) {}

  /// Empty if there are too many.
  std::vector<rules::Rule> copies_of(const rules::Rule& rule) {
    copies_.clear();
    copy(rule, 0, {});
    if (copies_.size() > max_one_sided_copies) copies_.clear();
    return std::move(copies_);
  }

  /// `a ; e` is a part of `a ; b`. So an equation that may end in the identity is also stated with
  /// what follows.
  std::optional<rules::Rule> extended(rules::Rule rule) {
    if (!is_chain(rule.left)) return std::nullopt;
    const std::vector<TermId> operands = sorted_.operands(terms_, rule.left);
    if (!may_be(rule, own_.identity_on[0] ? operands.back() : operands.front(), own_.identity))
      return std::nullopt;
    const TermId context = rules::add_variable(terms_, rule);
    rule.left = close(rule.left, context);
    rule.right = close(rule.right, context);
    return rule;
  }

  /// Puts `end` on the side where the identity stays.
  TermId close(TermId term, TermId end, Kind kind = Kind::Apply) {
    return terms_.make(kind, symbol_,
                       own_.identity_on[0] ? std::vector{term, end} : std::vector{end, term});
  }

 private:
  bool is_chain(TermId term) const { return sorted_.applied(terms_, term) == &own_; }
  bool is_open(std::size_t i, std::size_t count) const {
    return i != (own_.identity_on[0] ? count - 1 : 0);
  }

  /// An open operand that may be or end in the identity.
  TermId find_operand(const rules::Rule& rule, TermId pattern, const std::set<TermId>& done) {
    TermId found = no_term;
    for_each_subterm(terms_, pattern, [&](TermId term) {
      if (!is_chain(term)) return;
      const std::vector<TermId> operands = sorted_.operands(terms_, term);
      for (std::size_t i = 0; i < operands.size() && found == no_term; ++i) {
        if (is_open(i, operands.size()) && !done.contains(operands[i]) &&
            (may_be(rule, operands[i], own_.identity) || may_be(rule, operands[i], term))) {
          found = operands[i];
        }
      }
    });
    return found;
  }

  bool may_be(const rules::Rule& rule, TermId operand, TermId term) const {
    return sorted_.may_match(terms_, rule, operand, term);
  }

  /// Also drops the identity from the open places.
  TermId replace(TermId pattern, TermId from, TermId to) {
    std::unordered_map<TermId, TermId> known{{from, to}};
    return fold_term(terms_, pattern, known, [&](TermId term, const std::vector<TermId>& children) {
      term = terms_.with_children(term, children);
      if (!is_chain(term)) return term;
      const std::vector<TermId> operands = sorted_.operands(terms_, term);
      TermId chain = no_term;
      for (std::size_t i = operands.size(); i-- > 0;) {
        if (operands[i] == own_.identity && is_open(i, operands.size())) continue;
        chain = chain == no_term ? operands[i] : terms_.apply(symbol_, {operands[i], chain});
      }
      return chain;
    });
  }

  /// Pattern 0 is the left side, and pattern N is that of condition N, from 1.
  void copy(rules::Rule rule, std::size_t place, std::set<TermId> done) {
    const auto pattern_of = [&](rules::Rule& each) -> TermId& {
      return place == 0 ? each.left : each.conditions[place - 1].left;
    };
    for (; place <= rule.conditions.size(); ++place, done.clear()) {
      if (place > 0 && rule.conditions[place - 1].form != rules::Condition::Form::Match) continue;
      pattern_of(rule) = replace(pattern_of(rule), own_.identity, own_.identity);
      for (TermId operand = find_operand(rule, pattern_of(rule), done); operand != no_term;
           operand = find_operand(rule, pattern_of(rule), done)) {
        if (copies_.size() > max_one_sided_copies) return;
        done.insert(operand);
        // `unrewritten` may be the redex itself, so the rule must have applied before it is
        // rewritten.
        const auto copy_with = [&](rules::Rule other, TermId value, TermId unrewritten) {
          const auto at = other.conditions.begin() + static_cast<std::ptrdiff_t>(place);
          pattern_of(other) = replace(pattern_of(other), operand, value);
          if (place == 0 && value != unrewritten && terms_.is_variable(operand)) {
            for (TermId* const use : rewritten_places(other)) {
              if (*use != no_term) *use = replace(*use, operand, value);
            }
          }
          other.conditions.insert(
              at, {rules::Condition::Form::Match, operand, unrewritten, rule.place});
          copy(std::move(other), place, done);
        };
        const TermId identity = own_.identity;
        if (may_be(rule, operand, identity)) copy_with(rule, identity, identity);
        if (!may_be(rule, operand, close(operand, identity))) continue;
        rules::Rule longer = rule;
        const TermId front = rules::add_variable(terms_, longer);
        const TermId value = close(front, identity);
        done.insert(front);
        copy_with(std::move(longer), value,
                  place == 0 ? close(front, identity, Kind::Build) : value);
      }
    }
    copies_.insert(copies_.begin(), std::move(rule));
  }

  const SortedSignature& sorted_;
  rules::Terms& terms_;
  SymbolId symbol_;
  const Operation& own_;
  std::vector<rules::Rule> copies_;
};

}  // namespace

std::vector<rules::Rule> lower_one_sided_identities(rules::Specification& specification,
                                                    Diagnostics& diagnostics) {
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  if (std::ranges::none_of(symbols, is_one_sided)) return {};
  const SortedSignature sorted(specification);
  rules::Terms& terms = specification.terms;
  for (SymbolId symbol = 0; symbol < symbols.size(); ++symbol) {
    if (!is_one_sided(symbols[symbol])) continue;
    OneSidedCopier copier(sorted, terms, symbol);
    const auto copies_of = [&](const rules::Rule& rule) {
      std::vector<rules::Rule> copies = copier.copies_of(rule);
      if (copies.empty()) {
        diagnostics.error(
            rule.place, fmt::format("'{}' has 'assoc' and a one-sided identity, and these patterns "
                                    "can hold that identity in more than {} ways",
                                    symbols[symbol].name, max_one_sided_copies));
      }
      return copies;
    };
    for (const rules::Membership& each : std::exchange(specification.memberships, {})) {
      for (rules::Rule& copy : copies_of(each.rule))
        specification.memberships.push_back({std::move(copy), each.sort});
    }
    std::vector<rules::Rule> written;
    for (const rules::Rule& rule : std::exchange(specification.rules, {})) {
      written.push_back(rule);
      if (auto longer = copier.extended(rule)) written.push_back(std::move(*longer));
    }
    rules::Axioms& axioms = symbols[symbol].axioms;
    rules::RuleBuilder vanishing(terms, symbols[symbol].place);
    const TermId x = vanishing.variable({"X"});
    specification.rules.push_back(vanishing.finish(symbol,
                                                   axioms.left_identity != no_term
                                                       ? std::vector{axioms.left_identity, x}
                                                       : std::vector{x, axioms.right_identity},
                                                   x));
    axioms.left_identity = axioms.right_identity = no_term;
    for (const rules::Rule& rule : written) {
      for (rules::Rule& copy : copies_of(rule)) specification.rules.push_back(std::move(copy));
    }
  }
  std::vector<rules::Rule>& all = specification.rules;
  const auto first = std::stable_partition(all.begin(), all.end(), [&](const rules::Rule& rule) {
    return terms.kind(rule.left) == Kind::Apply;
  });
  std::vector<rules::Rule> topless(first, all.end());
  all.erase(first, all.end());
  return topless;
}

}  // namespace trsc::lower::theories
