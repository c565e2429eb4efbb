// A symbol is preregular if the declarations that take some arguments have a least result. If they
// have none, two of them have minimal results that differ, and they have none at the greatest
// arguments that both of those take. So only such arguments are tried, and not all tuples of sorts.
#include <fmt/format.h>

#include <unordered_map>
#include <unordered_set>

#include "check/checks.h"

namespace trsc::check {
namespace {

using rules::Profile;
using Sorts = std::vector<SortId>;

class LeastSortCheck {
 public:
  explicit LeastSortCheck(System& system)
      : system_(system), signature_(system.specification.signature), graph_(system.sorts) {
    for (const rules::Symbol& symbol : signature_.symbols) {
      if (symbol.arity == 0 && is_written(symbol) && symbol.profiles.size() == 1)
        constants_.try_emplace(symbol.profiles[0].result, symbol.name);
    }
  }

  void check(const rules::Symbol& symbol) {
    // A reader gives a polymorphic operator one declaration for each sort.
    if (!is_written(symbol) || symbol.builtin == rules::Builtin::branch) return;
    const std::vector<Profile>& all = symbol.profiles;
    for (std::size_t second = 1; second < all.size(); ++second) {
      system_.budget.start_search();
      for (std::size_t first = 0; first < second && system_.budget.spend(); ++first) {
        if (are_unordered(all[first].result, all[second].result) &&
            reports(symbol, all[first], all[second])) {
          return;
        }
      }
    }
  }

 private:
  /// The symbols of a Maude module that takes no input are hidden too.
  bool is_written(const rules::Symbol& symbol) const {
    return !symbol.hidden || (symbol.origin.maker == rules::Origin::Maker::Text &&
                              system_.is_in_users_file(symbol.place));
  }

  bool are_unordered(SortId one, SortId other) const {
    return graph_.kind_of(one) == graph_.kind_of(other) && !graph_.is_subsort(one, other) &&
           !graph_.is_subsort(other, one);
  }

  /// Sorts below both, among which are all the maximal ones.
  Sorts meets(SortId one, SortId other) {
    if (graph_.is_subsort(one, other)) return {one};
    if (graph_.is_subsort(other, one)) return {other};
    if (graph_.kind_of(one) != graph_.kind_of(other)) return {};
    Sorts found;
    std::unordered_set<SortId> seen;
    for (Sorts pending{one}; !pending.empty();) {
      const SortId sort = pending.back();
      pending.pop_back();
      for (const SortId lower : graph_.direct_subsorts(sort)) {
        if (!system_.budget.spend()) return {};
        if (!seen.insert(lower).second) continue;
        (graph_.is_subsort(lower, other) ? found : pending).push_back(lower);
      }
    }
    return found;
  }

  bool reports(const rules::Symbol& symbol, const Profile& one, const Profile& other) {
    if (one.arguments.size() != other.arguments.size()) return false;
    std::vector<Sorts> choices;
    for (std::size_t i = 0; i < one.arguments.size(); ++i) {
      choices.push_back(meets(one.arguments[i], other.arguments[i]));
      if (choices.back().empty()) return false;
    }
    std::vector<std::size_t> chosen(choices.size());
    while (system_.budget.spend(symbol.profiles.size())) {
      Sorts arguments;
      for (std::size_t i = 0; i < choices.size(); ++i) arguments.push_back(choices[i][chosen[i]]);
      if (!graph_.is_preregular_at(symbol.profiles, arguments)) {
        report(symbol, arguments, one.result, other.result);
        return true;
      }
      std::size_t i = 0;
      while (i < choices.size() && ++chosen[i] == choices[i].size()) chosen[i++] = 0;
      if (i == choices.size()) break;
    }
    return false;
  }

  void report(const rules::Symbol& symbol, const Sorts& arguments, SortId one, SortId other) {
    std::string term = symbol.name;
    for (const SortId& sort : arguments) {
      const auto constant = constants_.find(sort);
      term += &sort == arguments.data() ? "(" : ", ";
      term += constant != constants_.end() ? constant->second : "X:" + signature_.sorts[sort].name;
    }
    if (!arguments.empty()) term += ')';
    // The user's declarations may have joined those of a built-in module.
    const Place place = system_.is_in_users_file(symbol.place) ? symbol.place : Place{0, 0};
    system_.warn_of_symbol(
        place,
        fmt::format("'{}' has no least sort: the declarations of '{}' give it both {} and {}", term,
                    symbol.name, signature_.sorts[one].name, signature_.sorts[other].name));
  }

  System& system_;
  const rules::Signature& signature_;
  const rules::SortGraph& graph_;
  std::unordered_map<SortId, std::string> constants_;  ///< One of each sort, for examples.
};

}  // namespace

void check_least_sorts(System& system) {
  if (system.specification.signature.subsorts.empty()) return;
  LeastSortCheck check(system);
  for (const rules::Symbol& symbol : system.specification.signature.symbols) check.check(symbol);
}

}  // namespace trsc::check
