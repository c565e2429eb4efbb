#include "readers/obj/modules/scope.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "readers/obj/modules/sort_names.h"
#include "support/diagnostics.h"

namespace trsc::readers::obj {
namespace {

void merge(Attributes& into, const Attributes& from) {
  if (!into.precedence) into.precedence = from.precedence;
  if (into.format.empty()) into.format = from.format;
  if (into.gather.empty()) into.gather = from.gather;
  if (into.strategy.empty()) into.strategy = from.strategy;
  if (into.builtin == rules::Builtin::none) into.builtin = from.builtin;
  if (into.identity == no_term) {
    into.identity = from.identity;
    into.left_identity = from.left_identity;
    into.right_identity = from.right_identity;
  }
  // A built-in operation stays one, though an OBJ3 module extends it with other attributes.
  into.associative |= from.associative && into.builtin == rules::Builtin::none;
  into.commutative |= from.commutative && into.builtin == rules::Builtin::none;
  into.idempotent |= from.idempotent;
  into.symmetric |= from.symmetric;
  if (!into.stuck_operation) into.stuck_operation = from.stuck_operation;
  if (into.frozen.empty()) into.frozen = from.frozen;
  into.variadic |= from.variadic;
  into.iterated |= from.iterated;
  into.memo |= from.memo;
  if (into.polymorphic.empty()) into.polymorphic = from.polymorphic;
}

int default_precedence(const Operator& declared, Dialect dialect) {
  const bool left_bare = declared.syntax.front() == "_";
  if (!left_bare && declared.syntax.back() != "_") return 0;
  return declared.arguments.size() == 1 && (dialect == Dialect::Maude || !left_bare) ? 15 : 41;
}

}  // namespace

Scope::Scope(const Module& module, Dialect dialect)
    : dialect_(dialect), modules_(with_imports(module)) {
  order_sorts();
  find_kinds();
}

Scope::Scope(const Library& library, const Module& module) : Scope(module, library.dialect) {
  std::size_t count = 0;
  for (const Module* part : modules_) count += part->operators.size();
  families_.reserve(count);
  family_numbers_.reserve(count);
  families_by_name_.reserve(count);
  for (const Module* part : modules_) {
    for (const OperatorId id : part->operators) add_operator(library.operators[id], id, *part);
  }
  for (Family& family : families_) {
    const Operator& declared = library.operators[family.first];
    if (!declared.is_mixfix()) continue;
    family.precedence =
        family.attributes.precedence.value_or(default_precedence(declared, library.dialect));
    settle_syntax(family, declared);
  }
}

void Scope::order_sorts() {
  for (const Module* part : modules_) {
    for (const SortName& sort : part->sorts) {
      if (sorts_.try_emplace(sort, static_cast<int>(names_.size())).second) names_.push_back(sort);
    }
  }
  sort_count_ = static_cast<int>(names_.size());
  for (auto part = modules_.rbegin(); dialect_ == Dialect::Obj && part != modules_.rend(); ++part) {
    const std::string& owner = (*part)->parameter.empty() ? (*part)->name : (*part)->parameter;
    for (const SortName& sort : (*part)->sorts) {
      const SortIndex index = sorts_.at(sort);
      sorts_.try_emplace(shown_name(sort), index);
      sorts_.try_emplace(shown_name(sort) + '.' + owner, index);
    }
  }
  while (graph_.size() < names_.size()) graph_.add();
  for (const Module* part : modules_) {
    for (const Subsort& subsort : part->subsorts) {
      const auto lower = find_sort(subsort.lower);
      const auto upper = find_sort(subsort.upper);
      if (lower && upper) graph_.add_subsort(*lower, *upper);
    }
  }
}

/// A kind is named by its maximal sorts, in the order in which Maude's search finishes them.
void Scope::find_kinds() {
  kinds_.assign(names_.size(), every_sort);
  for (SortIndex start = 0; start < sort_count_; ++start) {
    if (kinds_[start] != every_sort) continue;
    const SortIndex kind = kind_end();
    std::string maximal;
    kinds_[start] = kind;
    for (std::vector<std::pair<SortIndex, std::size_t>> path{{start, 0}}; !path.empty();) {
      const SortIndex sort = path.back().first;
      const std::size_t next = path.back().second++;
      const std::vector<rules::SortId>& lowers = graph_.direct_subsorts(sort);
      const std::vector<rules::SortId>& uppers = graph_.direct_supersorts(sort);
      if (next == lowers.size() + uppers.size()) {
        if (uppers.empty()) maximal += (maximal.empty() ? "" : ",") + shown_name(names_[sort]);
        path.pop_back();
        continue;
      }
      const SortIndex other = next < lowers.size() ? lowers[next] : uppers[next - lowers.size()];
      if (std::exchange(kinds_[other], kind) != kind) path.emplace_back(other, 0);
    }
    names_.push_back('[' + maximal + ']');
    kinds_.push_back(kind);
    graph_.add();
  }
  for (SortIndex sort = 0; sort < sort_count_; ++sort) graph_.add_subsort(sort, kinds_[sort]);
}

std::optional<SortIndex> Scope::find_sort(const SortName& name) const {
  const bool names_kind = name.starts_with('[');
  const auto found = names_kind ? sorts_.find(member_of_kind(name)) : sorts_.find(name);
  if (found != sorts_.end()) return names_kind ? kinds_[found->second] : found->second;
  // The module after the period may be any that imports the sort.
  const std::size_t dot = dialect_ == Dialect::Obj ? name.rfind('.') : std::string::npos;
  if (dot == std::string::npos) return std::nullopt;
  for (const Module* qualifier : modules_) {
    if (qualifier->name != name.substr(dot + 1)) continue;
    for (const Module* part : with_imports(*qualifier)) {
      for (const SortName& sort : part->sorts) {
        if (shown_name(sort) == name.substr(0, dot)) return sorts_.at(sort);
      }
    }
  }
  return std::nullopt;
}

SortName Scope::written_name(SortIndex sort) const {
  if (!is_kind(sort)) return names_[sort];
  return '[' + names_[std::ranges::find(kinds_, sort) - kinds_.begin()] + ']';
}

SortIndex Scope::sort(const SortName& name, Place place) const {
  if (const auto found = find_sort(name)) return *found;
  throw Fault{place, fmt::format("the sort '{}' is not declared", name)}.with(
      did_you_mean(place, name, names_));
}

std::optional<SortIndex> Scope::value_sort(Values values) const {
  for (const Module* part : modules_) {
    const auto found = part->value_sorts.find(values);
    if (found != part->value_sorts.end()) return find_sort(found->second);
  }
  return std::nullopt;
}

/// In OBJ3, two instances of a module have two operators, even where subsorts connect them. Nor
/// is an instance's constant the same as one of another sort.
std::size_t Scope::family_for(const Operator& declared, OperatorId id, const Declaration& sorts,
                              const Declaration& kinds, const Module& home) {
  const auto original = [](const Module* part) { return part->origin ? part->origin : part; };
  const auto are_related = [&](SortIndex one, SortIndex other) {
    return one == other || fits(one, other) || fits(other, one);
  };
  std::vector<std::size_t>& namesakes = families_by_name_[declared.name];
  std::optional<std::size_t> found;
  for (const std::size_t number : namesakes) {
    const Family& family = families_[number];
    if (family.kinds != kinds) continue;
    if (dialect_ == Dialect::Maude || family.home == &home ||
        std::ranges::count(family.declarations, sorts) > 0) {
      return number;
    }
    const bool is_instance = family.home->origin != nullptr || home.origin != nullptr;
    if (original(family.home) == original(&home) || (is_instance && family.arity() == 0)) continue;
    if (!found || are_related(family.declarations[0].result, sorts.result)) found = number;
  }
  if (found) return *found;
  families_.push_back({.first = id, .kinds = kinds, .home = &home});
  return namesakes.emplace_back(families_.size() - 1);
}

void Scope::add_operator(const Operator& declared, OperatorId id, const Module& home) {
  if (family_numbers_.contains(id)) return;
  Declaration sorts{std::vector<SortIndex>(declared.arguments.size())};
  Declaration kinds = sorts;
  for (std::size_t i = 0; i <= declared.arguments.size(); ++i) {
    const bool is_result = i == declared.arguments.size();
    const SortName& name = is_result ? declared.result : declared.arguments[i];
    const auto sort = name == any_sort ? every_sort : find_sort(name);
    if (!sort) return;
    (is_result ? sorts.result : sorts.arguments[i]) = *sort;
    (is_result ? kinds.result : kinds.arguments[i]) = kind(*sort);
  }
  const std::size_t number = family_for(declared, id, sorts, kinds, home);
  Family& family = families_[number];
  const bool is_first_of_user =
      !declared.predefined && !std::exchange(family.has_user_declaration, true);
  // An OBJ3 module may give its own notation to an operator that extends a built-in one.
  if (dialect_ == Dialect::Obj && is_first_of_user && declared.attributes.precedence) {
    family.attributes.precedence.reset();
    family.attributes.gather.clear();
  }
  family.is_declared_ordered |=
      !declared.predefined && !declared.attributes.ditto && !declared.attributes.commutative;
  merge(family.attributes, declared.attributes);
  const auto add = [&] {
    if (std::ranges::count(family.declarations, sorts) == 0) family.declarations.push_back(sorts);
  };
  add();
  // A commutative operator's declaration holds with its arguments exchanged too.
  if ((family.attributes.commutative || family.has_multisets()) &&
      kinds.arguments[0] == kinds.arguments[1]) {
    std::swap(sorts.arguments[0], sorts.arguments[1]);
    add();
  }
  family_numbers_[id] = number;
}

void Scope::settle_syntax(Family& family, const Operator& declared) const {
  const std::string& given = family.attributes.gather;
  std::string gather = given.empty() ? default_gather(family, declared) : given;
  // The groupings of an associative chain are all one term, so one of them is enough. But an
  // operator of the same name may make its operands.
  const auto makes_operands = [&](std::size_t other) {
    return &families_[other] != &family && families_[other].kinds.result == family.kinds.result;
  };
  const bool keeps_given =
      !given.empty() && std::ranges::any_of(families_by_name_.at(declared.name), makes_operands);
  if (family.attributes.associative && gather == "EE" && !keeps_given && family.precedence > 0 &&
      declared.syntax.front() == "_" && declared.syntax.back() == "_") {
    gather = "eE";
  }
  for (const char letter : gather) {
    family.bounds.push_back(letter == '&' ? max_precedence
                                          : family.precedence - static_cast<int>(letter == 'e'));
  }
}

std::string Scope::default_gather(const Family& family, const Operator& declared) const {
  const std::vector<std::string>& syntax = declared.syntax;
  std::string gather;
  for (std::size_t i = 0; i < syntax.size(); ++i) {
    if (syntax[i] != "_") continue;
    const bool enclosed =
        i > 0 && syntax[i - 1] != "_" && i + 1 < syntax.size() && syntax[i + 1] != "_";
    gather += enclosed ? '&' : 'E';
  }
  const Declaration& kinds = family.kinds;
  if (syntax.front() != "_" || syntax.back() != "_" || family.precedence == 0 ||
      kinds.arguments.front() != kinds.result || kinds.arguments.back() != kinds.result) {
    return gather;
  }
  // An infix operator leans to the one side where its own results fit.
  bool nests_left = false;
  bool nests_right = false;
  for (const Declaration& inner : family.declarations) {
    for (const Declaration& outer : family.declarations) {
      nests_left |= fits(inner.result, outer.arguments.front());
      nests_right |= fits(inner.result, outer.arguments.back());
    }
  }
  if (nests_right && !nests_left) gather.front() = 'e';
  if (nests_left && !nests_right) gather.back() = 'e';
  return gather;
}

SortIndex Scope::result_sort(const Family& family, const std::vector<SortIndex>& arguments) const {
  if (family.kinds.result == every_sort && family.attributes.builtin != rules::Builtin::branch) {
    const auto any = std::ranges::find(family.kinds.arguments, every_sort);
    const auto position = static_cast<std::size_t>(any - family.kinds.arguments.begin());
    return position < arguments.size() ? kind(arguments[position]) : every_sort;
  }
  if (family.kinds.result == every_sort) {
    SortIndex least = kind(arguments[1]);
    if (dialect_ == Dialect::Obj && !fits(arguments[0], family.declarations[0].arguments[0])) {
      return least;
    }
    for (SortIndex sort = 0; sort < sort_count_; ++sort) {
      if (fits(arguments[1], sort) && fits(arguments[2], sort) && fits(sort, least)) least = sort;
    }
    return least;
  }
  return graph_.least_sort(family.declarations, arguments).value_or(family.kinds.result);
}

}  // namespace trsc::readers::obj
