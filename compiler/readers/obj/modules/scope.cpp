#include "readers/obj/modules/scope.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <utility>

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
  if (into.frozen.empty()) into.frozen = from.frozen;
  into.variadic |= from.variadic;
  into.iterated |= from.iterated;
  into.memo |= from.memo;
}

int default_precedence(const Operator& declared, Dialect dialect) {
  const bool left_bare = declared.syntax.front() == "_";
  if (!left_bare && declared.syntax.back() != "_") return 0;
  return declared.arguments.size() == 1 && (dialect == Dialect::Maude || !left_bare) ? 15 : 41;
}

}  // namespace

Scope::Scope(const Library& library, const Module& module) {
  gather_modules(module);
  order_sorts();
  find_kinds();
  for (const Module* part : modules_) {
    for (const OperatorId id : part->operators) add_operator(library.operators[id], id);
  }
  for (Family& family : families_) {
    const Operator& declared = library.operators[family.first];
    if (!declared.is_mixfix()) continue;
    family.precedence =
        family.attributes.precedence.value_or(default_precedence(declared, library.dialect));
    settle_syntax(family, declared);
  }
}

void Scope::gather_modules(const Module& module) {
  std::set<const Module*> seen{&module};
  std::vector<std::pair<const Module*, std::size_t>> path{{&module, 0}};
  while (!path.empty()) {
    auto& [current, next] = path.back();
    if (next == current->imports.size()) {
      modules_.push_back(current);
      path.pop_back();
    } else if (const Module* imported = current->imports[next++]; seen.insert(imported).second) {
      path.emplace_back(imported, 0);
    }
  }
}

void Scope::order_sorts() {
  for (const Module* part : modules_) {
    for (const SortName& sort : part->sorts) {
      if (sorts_.try_emplace(sort, static_cast<int>(names_.size())).second) names_.push_back(sort);
    }
  }
  sort_count_ = static_cast<int>(names_.size());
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
        if (uppers.empty()) maximal += (maximal.empty() ? "" : ",") + names_[sort];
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
  const auto found = sorts_.find(names_kind ? name.substr(1, name.size() - 2) : name);
  if (found == sorts_.end()) return std::nullopt;
  return names_kind ? kinds_[found->second] : found->second;
}

SortIndex Scope::sort(const SortName& name, Place place) const {
  if (const auto found = find_sort(name)) return *found;
  const auto near = nearest_name(name, names_);
  throw Fault{place, fmt::format("the sort '{}' is not declared{}", name,
                                 near ? fmt::format("; did you mean '{}'?", *near) : "")};
}

std::optional<SortIndex> Scope::value_sort(const std::string& value_class) const {
  for (const Module* part : modules_) {
    const auto found = part->value_sorts.find(value_class);
    if (found != part->value_sorts.end()) return find_sort(found->second);
  }
  return std::nullopt;
}

void Scope::add_operator(const Operator& declared, OperatorId id) {
  Declaration sorts;
  Declaration kinds;
  std::vector<SortName> names = declared.arguments;
  names.push_back(declared.result);
  for (const SortName& name : names) {
    const auto sort = declared.predefined && name == any_sort ? every_sort : find_sort(name);
    if (!sort) return;
    sorts.arguments.push_back(*sort);
    kinds.arguments.push_back(kind(*sort));
  }
  for (Declaration* each : {&sorts, &kinds}) {
    each->result = each->arguments.back();
    each->arguments.pop_back();
  }
  const auto [entry, is_new] =
      families_by_name_.try_emplace({declared.name, kinds}, families_.size());
  if (is_new) families_.push_back({id, kinds});
  Family& family = families_[entry->second];
  family.has_user_declaration |= !declared.predefined;
  merge(family.attributes, declared.attributes);
  const auto add = [&] {
    if (std::ranges::count(family.declarations, sorts) == 0) family.declarations.push_back(sorts);
  };
  add();
  // A commutative operator's declaration holds with its arguments exchanged too.
  if (family.attributes.commutative && kinds.arguments[0] == kinds.arguments[1]) {
    std::swap(sorts.arguments[0], sorts.arguments[1]);
    add();
  }
  family_numbers_[id] = entry->second;
}

void Scope::settle_syntax(Family& family, const Operator& declared) const {
  const std::string& given = family.attributes.gather;
  std::string gather = given.empty() ? default_gather(family, declared) : given;
  // The groupings of an associative chain are all one term, so one of them is enough.
  if (family.attributes.associative && gather == "EE" && family.precedence > 0 &&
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
  if (family.kinds.result == every_sort) {
    SortIndex least = kind(arguments[1]);
    for (SortIndex sort = 0; sort < sort_count_; ++sort) {
      if (fits(arguments[1], sort) && fits(arguments[2], sort) && fits(sort, least)) least = sort;
    }
    return least;
  }
  return graph_.least_sort(family.declarations, arguments).value_or(family.kinds.result);
}

}  // namespace trsc::readers::obj
