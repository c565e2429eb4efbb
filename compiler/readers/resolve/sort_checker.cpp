#include "readers/resolve/sort_checker.h"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "readers/resolve/overloads.h"

namespace trsc::readers::resolve {

/// Walks a term from the top, with a stack of the places that are still to be filled.
class SortChecker::Walk {
 public:
  Walk(SortChecker& rule, const ResolvedTerm& resolved)
      : rule_(rule),
        declarations_(rule.declarations_),
        tree_(declarations_.tree()),
        sorts_(declarations_.sorts()),
        types_(rule.types_),
        resolved_(resolved),
        viable_(declarations_, resolved, rule.variables_) {}

  struct Failure {
    Place place;
    std::string message;
  };
  std::optional<Failure> first_failure;  ///< To unify. Other errors are reported at once.
  std::optional<TypeId> head;            ///< The type of the symbol on top, if that is generic.

  /// It unifies only if the place has a type.
  KnownSort run(KnownSort wanted) {
    KnownSort top;
    for (slots_ = {{wanted}}; index_ < resolved_.meanings.size(); ++index_) {
      const Slot slot = slots_.back();
      slots_.pop_back();
      if (index_ == 0) {
        top = visit(slot.wanted);
      } else if (node().in_list) {
        visit_element(slot.list);
      } else {
        visit(slot.wanted);
      }
      if (slot.wanted.type) unify(*slot.wanted.type, std::span(slots_).last(node().arity));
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
  using Node = syntax::Node;
  using Length = rules::Variable::Length;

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
      error(index_, mismatch({}, sorts_[*wanted.sort].name, ""));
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
    RuleVariable& known = rule_.variables_[meaning().value];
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
    error(index_, mismatch(sorts_[*actual.sort].name, sorts_[*wanted.sort].name,
                           advice(*actual.sort, *wanted.sort)));
    return {};
  }

  std::string mismatch(const std::string& actual, const std::string& wanted,
                       const char* advice) const {
    if (node().form == Node::Form::List)
      return fmt::format("this is a list, but sort '{}' is expected{}", wanted, advice);
    return fmt::format("{} has sort '{}', but '{}' is expected{}", describe_node(tree_, node()),
                       actual, wanted, advice);
  }

  static constexpr const char* to_splice = "; a '*' after it would splice the list";
  static constexpr const char* to_apply = "; it has too few arguments";

  const char* advice(SortId actual, SortId wanted) const {
    if (node().in_list && !meaning().spliced && sorts_.is_list(actual)) return to_splice;
    if (sorts_.is_list(wanted) && sorts_.connected(actual, sorts_[wanted].first)) {
      return meaning().spliced ? "; only a list is spliced" : "; a list needs brackets";
    }
    return sorts_.is_function(actual) && !sorts_.is_function(wanted) ? to_apply : "";
  }

  /// That of a function which takes the node's children one by one.
  TypeId type_of_head() {
    const rules::Signature& signature = declarations_.signature();
    if (meaning().form == Meaning::Form::Variable) return rule_.type_of_variable(meaning().value);
    if (meaning().form == Meaning::Form::Integer) return types_.of(signature.integer_sort.value());
    if (meaning().form == Meaning::Form::String) return types_.of(signature.string_sort.value());
    if (meaning().form != Meaning::Form::Symbol) return types_.unknown();
    const syntax::Function* written = declarations_.declaration(meaning().value);
    const TypeId type = written != nullptr ? types_.of(*written) : types_.unknown();
    if (index_ == 0 && declarations_.is_generic(meaning().value)) head = type;
    return type;
  }

  /// Gives types to the children's places, of which the first is on top.
  void unify(TypeId wanted, std::span<Slot> children) {
    if (node().in_list && meaning().spliced) wanted = types_.list(wanted);
    const bool is_list = node().form == Node::Form::List;
    TypeId type = is_list ? types_.unknown() : type_of_head();
    for (std::size_t k = 0; k < children.size(); ++k) {
      children[children.size() - 1 - k].wanted.type = is_list ? type : take_argument(type, k);
    }
    if (is_list) type = types_.list(type);
    if (types_.unify(type, wanted) || first_failure) return;
    const bool is_call_in_list = node().in_list && node().suffix == 0 && node().parentheses;
    const bool is_partial = types_.is_function(type) && !types_.is_function(wanted);
    const char* otherwise = is_partial ? to_apply : "";
    fail(mismatch(types_.text(type), types_.text(wanted),
                  is_call_in_list && types_.is_list(type) ? to_splice : otherwise));
  }

  /// Gives the type of a function's next argument, and makes `type` that of the rest.
  TypeId take_argument(TypeId& type, std::size_t taken) {
    const TypeId rest = types_.unknown();
    const TypeId argument = types_.unknown();
    if (!types_.unify(type, types_.function(argument, rest)) && !first_failure) {
      fail(fmt::format("{} can't take {} argument{}: {} its sort is '{}'",
                       describe_node(tree_, node()), node().arity, node().arity == 1 ? "" : "s",
                       taken == 0 ? "here" : fmt::format("with {}", taken), types_.text(type)));
    }
    type = rest;
    return argument;
  }

  void fail(std::string message) {
    first_failure = Failure{tree_.place(resolved_.term, index_), std::move(message)};
  }

  SortChecker& rule_;
  Declarations& declarations_;
  const syntax::Tree& tree_;
  SortTable& sorts_;
  Types& types_;
  const ResolvedTerm& resolved_;
  ViableProfiles viable_;
  std::uint32_t index_ = 0;
  std::vector<Slot> slots_;
  std::vector<List> lists_;
};

KnownSort SortChecker::check(const ResolvedTerm& resolved, KnownSort wanted) {
  Diagnostics& diagnostics = declarations_.diagnostics();
  const std::size_t known_faults = diagnostics.all().size();
  const std::size_t known_variables = variable_types_.size();
  const std::size_t mark = types_.mark();
  if (declarations_.tree().has_generic_sorts && !wanted.type) wanted.type = types_.unknown();
  Walk walk(*this, resolved);
  KnownSort found = walk.run(wanted);
  if (diagnostics.all().size() > known_faults) {
    // Unification would only repeat that fault, or spread it to the rule's other terms.
    types_.undo(mark);
    variable_types_.resize(known_variables);
    return found;
  }
  if (walk.first_failure && !std::exchange(has_failed_, true))
    diagnostics.error(walk.first_failure->place, walk.first_failure->message);
  // The rule must hold for every sort that its left side leaves open.
  if (resolved.role == Role::LeftSide && walk.head) types_.fix(*walk.head);
  found.type = wanted.type;
  return found;
}

TypeId SortChecker::type_of_variable(std::uint32_t index) {
  while (variable_types_.size() <= index) {
    const RuleVariable& known = variables_[variable_types_.size()];
    Types::Variables own;
    TypeId type = known.written != nullptr ? types_.of(*known.written, own) : types_.unknown();
    if (known.variable.length != rules::Variable::Length::One && !types_.is_list(type))
      type = types_.list(type);
    variable_types_.push_back(type);
  }
  return variable_types_[index];
}

void SortChecker::check_passed_on(KnownSort value, KnownSort result, Place place) {
  if (!value.type || !result.type || types_.are_instances_of_one_sort(*value.type, *result.type) ||
      types_.unify(*value.type, *result.type) || std::exchange(has_failed_, true)) {
    return;
  }
  declarations_.diagnostics().error(
      place, fmt::format("'?=' may make this the rule's result, but it has sort '{}' and the rule "
                         "has '{}'; ':=' only matches",
                         types_.text(*value.type), types_.text(*result.type)));
}

void SortChecker::settle_variables() {
  const SortTable& sorts = declarations_.sorts();
  const bool sorts_limit_matching = !declarations_.signature().subsorts.empty();
  for (std::size_t i = 0; i < variables_.size(); ++i) {
    std::optional<SortId>& sort = variables_[i].variable.sort;
    const bool has_type = i < variable_types_.size();
    if (!sorts_limit_matching && !sort && has_type) sort = types_.sort(variable_types_[i]);
    if (!sorts_limit_matching || !sort) continue;
    SortId element = *sort;
    while (sorts.is_list(element)) element = sorts[element].first;
    // A term doesn't show which instance of a generic sort it has.
    if (variables_[i].loose || (has_type && declarations_.instance_of(element) != nullptr))
      sort.reset();
  }
}

}  // namespace trsc::readers::resolve
