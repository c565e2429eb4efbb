#include <fmt/format.h>

#include <algorithm>
#include <unordered_set>

#include "check/checks.h"
#include "check/cover.h"
#include "check/rivalry.h"
#include "support/post_order.h"

namespace trsc::check {
namespace {

constexpr unsigned most_rewrites = 100;
constexpr std::size_t largest_rewritten = 400;
constexpr std::size_t most_rivals = 64;

/// The term that two rules both match, and what each makes of it.
class Overlap {
 public:
  Overlap(System& system, const RuleIndex& index, rules::Terms& pool, const Rule& earlier,
          const Rule& later)
      : system_(system),
        index_(index),
        pool_(pool),
        rules_{&earlier, &later},
        unifier_(pool, earlier, later) {
    both_.variables = earlier.variables;
    for (rules::Variable variable : later.variables) {
      const auto is_taken = [&] {
        return std::ranges::count(both_.variables, variable.name, &rules::Variable::name) > 0;
      };
      while (variable.name != "_" && is_taken()) variable.name += '\'';
      both_.variables.push_back(std::move(variable));
    }
  }

  bool depends_on_order() {
    if (!are_rivals(system_, unifier_) || !sorts_agree(0) || !sorts_agree(1)) return false;
    return normal_form(instance(rules_[0]->right, 0)) != normal_form(instance(rules_[1]->right, 1));
  }

  /// Empty where list variables leave it open.
  std::string example() {
    const TermId term = instance(rules_[0]->left, 0);
    const bool is_known = term == instance(rules_[1]->left, 1) && is_small(term);
    return is_known ? " " + system_.quote(term, both_) : "";
  }

 private:
  TermId instance(TermId root, unsigned side) {
    return fold_term(pool_, root, instances_[side],
                     [&](TermId term, const std::vector<TermId>& children) {
                       if (!pool_.is_variable(term)) return pool_.with_children(term, children);
                       const rules::Unifier::Sided bound = unifier_.resolve({term, side});
                       if (!pool_.is_variable(bound.term)) return instance(bound.term, bound.side);
                       const std::size_t first = bound.side == 0 ? 0 : rules_[0]->variables.size();
                       return pool_.variable(first + pool_.value(bound.term));
                     });
  }

  bool sorts_agree(unsigned side) {
    const std::vector<rules::Variable>& variables = rules_[side]->variables;
    for (std::uint32_t i = 0; system_.sorts_matter && i < variables.size(); ++i) {
      const std::optional<SortId> sort = variables[i].sort;
      const TermId term = instance(pool_.variable(i), side);
      if (sort && !may_have_sort(term, *sort)) return false;
    }
    return true;
  }

  bool may_have_sort(TermId term, SortId sort) const {
    if (pool_.is_variable(term)) {
      const std::optional<SortId> own = both_.variables[pool_.value(term)].sort;
      return !own || system_.sorts.have_common_subsort(*own, sort);
    }
    if (pool_.kind(term) != Kind::Apply) return true;
    const rules::Symbol& symbol = system_.symbol(pool_.value(term));
    return symbol.profiles.empty() || symbol.arity != pool_.arity(term) ||
           system_.sorts.can_give(symbol, sort);
  }

  /// Counts its shared parts each time.
  bool is_small(TermId root) const {
    std::vector<TermId> all{root};
    for (std::size_t i = 0; i < all.size() && all.size() <= largest_rewritten; ++i) {
      for (const TermId child : pool_.children(all[i])) all.push_back(child);
    }
    return all.size() <= largest_rewritten;
  }

  /// As far as a few steps with unconditional rules take it.
  TermId normal_form(TermId root) {
    if (!is_small(root)) return root;
    return fold_term(
        pool_, root, normal_forms_, [&](TermId written, const std::vector<TermId>& children) {
          const TermId term = pool_.with_children(written, children);
          if (!system_.is_call(term) || rewrites_ == most_rewrites) return term;
          std::optional<Cover> cover;
          const Rule* rule =
              index_.find(term, RuleIndex::Wanted::Covering, SIZE_MAX, [&](const Rule& each) {
                return each.conditions.empty() &&
                       cover.emplace(system_, each, both_).matches(each.left, term);
              });
          if (rule == nullptr) return term;
          ++rewrites_;
          return normal_form(result(*rule, *cover));
        });
  }

  TermId result(const Rule& rule, const Cover& cover) {
    std::unordered_map<TermId, std::vector<TermId>> runs;
    return fold_term(pool_, rule.right, runs,
                     [&](TermId term, const auto& parts) {
                       if (pool_.is_variable(term)) return cover.binding(term);
                       std::vector<TermId> children;
                       for (const auto& part : parts)
                         children.insert(children.end(), part.begin(), part.end());
                       const bool is_run =
                           pool_.is_splice(term) && pool_.is_variable(pool_.child(term, 0));
                       return is_run ? children : std::vector{pool_.with_children(term, children)};
                     })
        .front();
  }

  System& system_;
  const RuleIndex& index_;
  rules::Terms& pool_;
  std::array<const Rule*, 2> rules_;
  rules::Unifier unifier_;
  Rule both_;  ///< Only for its variables: the earlier rule's, then the later one's.
  std::array<std::unordered_map<TermId, TermId>, 2> instances_;
  std::unordered_map<TermId, TermId> normal_forms_;
  unsigned rewrites_ = 0;
};

bool have_one_shape(const rules::Terms& terms, TermId one, TermId other) {
  bool same = terms.kind(one) == terms.kind(other) && terms.arity(one) == terms.arity(other);
  for (std::uint32_t i = 0; same && i < terms.arity(one); ++i) {
    same = have_one_shape(terms, terms.child(one, i), terms.child(other, i));
  }
  return same;
}

/// A default rule says that it yields, and under specificity so does the less specific one.
bool order_is_meant(const System& system, const Rule& earlier, const Rule& later) {
  return earlier.is_default != later.is_default ||
         (system.specification.order == rules::Order::Specificity &&
          !have_one_shape(system.terms, earlier.left, later.left));
}

}  // namespace

void check_overlaps(System& system, const RuleIndex& index, rules::Terms& pool,
                    const std::vector<Shadow>& shadows) {
  std::unordered_set<const Rule*> dead;
  for (const Shadow& shadow : shadows) dead.insert(shadow.later);
  for (const Rule& rule : system.specification.rules) {
    if (!system.is_users(rule.place) || dead.contains(&rule)) continue;
    std::vector<const Rule*> rivals;
    index.find(rule.left, RuleIndex::Wanted::Overlapping, system.turn(rule), [&](const Rule& each) {
      if (!dead.contains(&each) && !order_is_meant(system, each, rule)) rivals.push_back(&each);
      return rivals.size() == most_rivals;
    });
    std::ranges::sort(rivals);
    for (const Rule* earlier : rivals) {
      Overlap overlap(system, index, pool, *earlier, rule);
      if (!overlap.depends_on_order()) continue;
      const std::string example = overlap.example();
      const std::string message = fmt::format(
          "this rule and an earlier one both match{}, and their order may decide the result",
          example.empty() ? " some terms" : example);
      if (system.warn(rule.place, message)) system.note(earlier->place, "this rule is tried first");
      break;
    }
  }
}

}  // namespace trsc::check
