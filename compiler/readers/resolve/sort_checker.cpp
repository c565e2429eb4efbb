#include "readers/resolve/sort_checker.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/resolve/overloads.h"

namespace trsc::readers::resolve {
namespace {

using syntax::Node;
using Length = rules::Variable::Length;

/// Walks the nodes from the top, with a stack of the places that are still to be filled.
class SortChecker {
 public:
  SortChecker(Declarations& declarations, const ResolvedTerm& resolved,
              std::vector<RuleVariable>& variables)
      : declarations_(declarations),
        tree_(declarations.tree()),
        sorts_(declarations.sorts()),
        resolved_(resolved),
        variables_(variables),
        viable_(declarations, resolved, variables) {}

  KnownSort check(KnownSort wanted) {
    KnownSort top = visit(wanted);
    for (index_ = 1; index_ < resolved_.meanings.size(); ++index_) {
      const Slot slot = slots_.back();
      slots_.pop_back();
      if (node().in_list) {
        visit_element(slot.list);
      } else {
        visit(slot.wanted);
      }
    }
    for (const List& list : lists_) {
      if (list.lacks_element) {
        error(list.node, fmt::format("this list may be empty, but sort '{}' is expected",
                                     sorts_[sorts_.list(*list.element.sort, true)].name));
      }
    }
    if (resolved_.meanings[0].form == Meaning::Form::List && lists_[0].element.sort) {
      top = {sorts_.list(*lists_[0].element.sort), true};
    }
    return top;
  }

 private:
  struct Slot {
    KnownSort wanted;
    std::uint32_t list = 0;  ///< For an element: its list in `lists_`.
  };
  struct List {
    KnownSort element;  ///< From the list's place, or else from its first element with a sort.
    std::uint32_t node = 0;
    bool lacks_element = false;
  };

  const Node& node() const { return tree_.nodes[resolved_.term.begin + index_]; }
  Meaning meaning() const { return resolved_.meanings[index_]; }
  bool in_pattern() const { return is_pattern(resolved_.role); }
  void error(std::uint32_t index, std::string message) {
    declarations_.diagnostics().error(tree_.place(resolved_.term, index), std::move(message));
  }

  KnownSort visit(KnownSort wanted) {
    switch (meaning().form) {
      case Meaning::Form::Symbol:
        return visit_symbol(wanted);
      case Meaning::Form::Variable:
        return visit_variable(wanted);
      case Meaning::Form::List:
        return visit_list(wanted);
      case Meaning::Form::Integer:
        return compare({declarations_.signature().integer_sort}, wanted);
      case Meaning::Form::String:
        return compare({declarations_.signature().string_sort}, wanted);
      case Meaning::Form::Faulty:
        break;
    }
    return unknown();
  }

  KnownSort unknown() {
    slots_.resize(slots_.size() + node().arity);
    return {};
  }

  KnownSort visit_list(KnownSort wanted) {
    List list{{}, index_};
    if (wanted.sort && sorts_.is_list(*wanted.sort)) {
      const rules::Sort& sort = sorts_[*wanted.sort];
      list.element = {sort.first, wanted.loose};
      list.lacks_element =
          sort.form == rules::Sort::Form::NonemptyList && (!in_pattern() || node().arity == 0);
    } else if (wanted.sort) {
      error(index_,
            fmt::format("this is a list, but sort '{}' is expected", sorts_[*wanted.sort].name));
    }
    slots_.resize(slots_.size() + node().arity, {{}, static_cast<std::uint32_t>(lists_.size())});
    lists_.push_back(list);
    return {};
  }

  void visit_element(std::uint32_t list) {
    KnownSort wanted = lists_[list].element;
    if (meaning().spliced && wanted.sort) wanted.sort = sorts_.list(*wanted.sort);
    std::optional<SortId> sort = visit(wanted).sort;
    bool may_be_empty = false;
    if (meaning().spliced && sort && sorts_.is_list(*sort)) {
      may_be_empty = sorts_[*sort].form == rules::Sort::Form::List;
      sort = sorts_[*sort].first;
    }
    if (!may_be_empty) lists_[list].lacks_element = false;
    if (!wanted.sort) lists_[list].element = {sort, true};
  }

  KnownSort visit_variable(KnownSort wanted) {
    RuleVariable& known = variables_[meaning().value];
    if (known.faulty) return unknown();
    if (!known.declared && node().arity == 0 && wanted.sort && !infer(known, wanted)) return {};
    const std::optional<SortId> sort = known.variable.sort;
    if (!sort) return unknown();
    if (node().arity == 0) return compare({sort, known.loose}, wanted);
    const auto profile = sorts_.with_arguments({{}, *sort}, node().arity);
    if (profile) return apply(*profile, wanted);
    error(index_, fmt::format("'{}' has sort '{}', and can't take {} arguments",
                              known.variable.name, sorts_[*sort].name, node().arity));
    return unknown();
  }

  /// A variable takes the sort of its first place, or that of a lower place in a pattern.
  bool infer(RuleVariable& known, KnownSort wanted) {
    rules::Variable& variable = known.variable;
    SortId sort = *wanted.sort;
    if (variable.length != Length::One) {
      if (!sorts_.is_list(sort)) {
        error(index_, fmt::format("'{}' is a list variable, but sort '{}' is expected",
                                  variable.name, sorts_[sort].name));
        return false;
      }
      sort = sorts_.list(sorts_[sort].first, variable.length == Length::AtLeastOne);
    }
    const bool narrows = variable.sort && resolved_.role == Role::LeftSide && !wanted.loose &&
                         sorts_.is_subsort(sort, *variable.sort);
    if (!variable.sort || narrows) {
      variable.sort = sort;
      known.loose = wanted.loose || !in_pattern();
    }
    return true;
  }

  KnownSort visit_symbol(KnownSort wanted) {
    const auto& declared = declarations_.signature().symbols[meaning().value].profiles;
    if (declared.empty()) return unknown();
    if (declared.size() == 1 && declared[0].arguments.size() == node().arity) {
      return apply(declared[0], wanted);
    }
    std::vector<rules::Profile> profiles;
    for (std::size_t i = 0; i < declared.size(); ++i) {
      if (!viable_.contains(index_, i)) continue;
      if (auto profile = sorts_.with_arguments(declared[i], node().arity)) {
        profiles.push_back(std::move(*profile));
      }
    }
    if (profiles.empty()) {
      error(index_, fmt::format("no declaration of '{}' fits the sorts of these arguments",
                                tree_.names[node().name]));
      return unknown();
    }
    const auto misfits = [&](const rules::Profile& profile) {
      return !fits(profile.result, wanted);
    };
    if (std::ranges::all_of(profiles, misfits)) return apply(profiles[0], wanted);
    std::erase_if(profiles, misfits);
    for (std::size_t i = node().arity; i-- > 0;) {
      slots_.push_back({greatest(profiles, [&](const auto& one) { return one.arguments[i]; })});
    }
    return greatest(profiles, [](const auto& one) { return one.result; });
  }

  template <class SortOf>
  KnownSort greatest(const std::vector<rules::Profile>& profiles, SortOf sort_of) const {
    KnownSort best{sort_of(profiles[0])};
    for (const rules::Profile& profile : profiles) {
      if (!sorts_.connected(sort_of(profile), *best.sort)) return {};
      if (sorts_.is_subsort(*best.sort, sort_of(profile))) best.sort = sort_of(profile);
    }
    best.loose = std::ranges::any_of(profiles, [&](const rules::Profile& profile) {
      return !sorts_.is_subsort(sort_of(profile), *best.sort);
    });
    return best;
  }

  KnownSort apply(const rules::Profile& profile, KnownSort wanted) {
    for (std::size_t i = profile.arguments.size(); i-- > 0;)
      slots_.push_back({{profile.arguments[i]}});
    return compare({profile.result}, wanted);
  }

  /// A pattern may be wider than its place.
  bool fits(SortId actual, KnownSort wanted) const {
    if (!wanted.sort) return true;
    return in_pattern() ? sorts_.connected(actual, *wanted.sort)
                        : sorts_.fits(actual, *wanted.sort);
  }

  KnownSort compare(KnownSort actual, KnownSort wanted) {
    if (!actual.sort || !wanted.sort || fits(*actual.sort, wanted)) return actual;
    error(index_, fmt::format("{} has sort '{}', but '{}' is expected{}",
                              describe_node(tree_, node()), sorts_[*actual.sort].name,
                              sorts_[*wanted.sort].name, advice(*actual.sort, *wanted.sort)));
    return {};
  }

  const char* advice(SortId actual, SortId wanted) const {
    if (node().in_list && !meaning().spliced && sorts_.is_list(actual)) {
      return "; a '*' after it would splice the list";
    }
    if (sorts_.is_list(wanted) && sorts_.connected(actual, sorts_[wanted].first)) {
      return meaning().spliced ? "; only a list is spliced" : "; a list needs brackets";
    }
    const bool is_partial = sorts_.is_function(actual) && !sorts_.is_function(wanted);
    return is_partial ? "; it has too few arguments" : "";
  }

  Declarations& declarations_;
  const syntax::Tree& tree_;
  SortTable& sorts_;
  const ResolvedTerm& resolved_;
  std::vector<RuleVariable>& variables_;
  ViableProfiles viable_;
  std::uint32_t index_ = 0;
  std::vector<Slot> slots_;
  std::vector<List> lists_;
};

}  // namespace

KnownSort check_sorts(Declarations& declarations, const ResolvedTerm& resolved, KnownSort wanted,
                      std::vector<RuleVariable>& variables) {
  return SortChecker(declarations, resolved, variables).check(wanted);
}

}  // namespace trsc::readers::resolve
