#include "lower/sorts/observed_sorts.h"

#include <algorithm>

#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::sorts {
namespace {

using rules::Profile;

bool accepts_all_of(const SortedSignature& sorted, const Profile& wide, const Profile& narrow) {
  return std::ranges::equal(narrow.arguments, wide.arguments,
                            [&](SortId lower, SortId upper) { return sorted.fits(lower, upper); });
}

/// Of one group's declarations and the one on kinds, those that tell something that no wider one
/// does; the most telling first.
std::vector<Profile> telling_profiles(const SortedSignature& sorted, std::vector<Profile> group,
                                      const SortSet& observed) {
  const auto told = [&](const Profile& profile) { return sorted.above(profile.result) & observed; };
  for (std::size_t i = group.size() - 1; i-- > 0;) {
    const SortSet sorts = told(group[i]);
    const bool is_redundant = std::ranges::any_of(group, [&](const Profile& other) {
      return &other != &group[i] && accepts_all_of(sorted, other, group[i]) &&
             sorts.is_subset_of(sorted.above(other.result));
    });
    if (is_redundant) group.erase(group.begin() + static_cast<std::ptrdiff_t>(i));
  }
  std::ranges::stable_sort(group, std::greater{},
                           [&](const Profile& each) { return told(each).count(); });
  return group;
}

class Observer {
 public:
  Observer(const SortedSignature& sorted, const SortAutomaton& full)
      : sorted_(sorted), observed_(sorted.sort_count()), is_trivial_(sorted.sort_count()) {
    for (SortId sort = 0; sort < sorted.sort_count(); ++sort) {
      is_trivial_[sort] = full.all_have(full.of_sort(sorted.top(sort)), sort);
    }
  }

  void add_pattern(const rules::Terms& terms, const rules::Rule& rule, TermId pattern) {
    const auto observe_variable = [&](TermId term, bool kind_is_unknown) {
      if (!terms.is_variable(term)) return;
      const auto& sort = rule.variables[terms.value(term)].sort;
      if (sort) observe(sorted_.element_of(*sort).value_or(*sort), kind_is_unknown);
    };
    for_each_subterm(terms, pattern, [&](TermId term) {
      observe_variable(term, false);
      if (sorted_.applied(terms, term) == nullptr) return;
      for (std::size_t i = 0; i < terms.arity(term); ++i) {
        if (sorted_.spans_kinds(terms.value(term), i)) observe_variable(terms.child(term, i), true);
      }
    });
  }

  /// A membership asks for a term's least sort, and the runtime for all that follow from one.
  void add_memberships(const std::vector<rules::Membership>& memberships) {
    SortSet kinds(sorted_.sort_count());
    for (const rules::Membership& each : memberships) kinds[sorted_.top(each.sort)] = true;
    for (SortId sort = 0; sort < sorted_.sort_count(); ++sort) {
      if (kinds[sorted_.top(sort)] || sorted_.depends_on_memberships(sort))
        grew_ = observed_[sorted_.canonical(sort)] = true;
    }
  }

  SortSet close() {
    while (std::exchange(grew_, false)) {
      for (SymbolId symbol = 0; symbol < sorted_.symbol_count(); ++symbol) {
        const Operation& operation = sorted_.operation(symbol);
        if (operation.is_total) continue;
        for (const auto& group : groups_of(sorted_, operation, observed_)) {
          for (const Profile& profile : group) observe_arguments(symbol, profile);
        }
      }
    }
    return observed_;
  }

 private:
  void observe_arguments(SymbolId symbol, const Profile& profile) {
    if (!sorted_.above(profile.result).intersects(observed_)) return;
    for (std::size_t i = 0; i < profile.arguments.size(); ++i) {
      observe(profile.arguments[i], sorted_.spans_kinds(symbol, i));
    }
  }

  /// A sort that every term of its kind has needs no test where the kind is known.
  void observe(SortId sort, bool kind_is_unknown) {
    sort = sorted_.canonical(sort);
    if (!sorted_.is_named(sort) || (is_trivial_[sort] && !kind_is_unknown)) return;
    if (is_trivial_[sort]) sort = sorted_.top(sort);
    grew_ = grew_ || !observed_[sort];
    observed_[sort] = true;
  }

  const SortedSignature& sorted_;
  SortSet observed_, is_trivial_;
  bool grew_ = false;
};

}  // namespace

std::vector<std::vector<Profile>> groups_of(const SortedSignature& sorted,
                                            const Operation& operation, const SortSet& observed) {
  std::map<std::vector<SortId>, std::vector<Profile>> by_kinds;
  for (const Profile& profile : operation.profiles) {
    std::vector<SortId> kinds;
    for (const SortId sort : profile.arguments) kinds.push_back(sorted.top(sort));
    by_kinds[kinds].push_back(profile);
  }
  std::vector<std::vector<Profile>> groups;
  for (auto& [kinds, group] : by_kinds) {
    SortId result = sorted.top(group[0].result);
    if (operation.is_lazy) {
      result = group[0].result;
      for (const Profile& other : group) {
        if (sorted.fits(result, other.result)) result = other.result;
      }
      group.clear();
    }
    group.push_back({kinds, result});
    groups.push_back(telling_profiles(sorted, std::move(group), observed));
  }
  return groups;
}

SortSet observed_sorts(const SortedSignature& sorted, const SortAutomaton& full,
                       const rules::Specification& specification) {
  Observer observer(sorted, full);
  for (const rules::Rule& rule : specification.rules) {
    for (const TermId each : patterns_of(rule))
      observer.add_pattern(specification.terms, rule, each);
  }
  observer.add_memberships(specification.memberships);
  return observer.close();
}

}  // namespace trsc::lower::sorts
