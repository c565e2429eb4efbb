#include "rules/analysis/sort_table.h"

namespace trsc::rules {

using Form = Sort::Form;

SortTable::SortTable(Signature& signature) : signature_(signature), graph_(signature) {
  for (SortId id = 0; id < signature.sorts.size(); ++id) {
    const Sort& sort = signature.sorts[id];
    if (sort.form == Form::Named) named_.emplace(sort.name, id);
    if (sort.form != Form::Named) compounds_.try_emplace({sort.form, sort.first, sort.second}, id);
  }
}

std::optional<SortId> SortTable::find(const std::string& name) const {
  const auto known = named_.find(name);
  return known == named_.end() ? std::nullopt : std::optional(known->second);
}

std::vector<std::string> SortTable::names() const {
  std::vector<std::string> names;
  for (const Sort& sort : signature_.sorts) {
    if (sort.form == Form::Named) names.push_back(sort.name);
  }
  return names;
}

SortId SortTable::add(Sort sort) {
  return graph_.add(signature_.sorts.emplace_back(std::move(sort)));
}

SortId SortTable::named(const std::string& name) {
  if (const auto known = find(name)) return *known;
  return named_[name] = add({name});
}

SortId SortTable::compound(Form form, SortId first, SortId second) {
  const std::tuple key{form, first, second};
  if (const auto known = compounds_.find(key); known != compounds_.end()) return known->second;
  std::string name = is_function(first) ? "(" + (*this)[first].name + ")" : (*this)[first].name;
  if (form == Form::Function) {
    name += " -> " + (*this)[second].name;
  } else {
    name += form == Form::List ? '*' : '+';
  }
  return compounds_[key] = add({std::move(name), form, first, second});
}

SortId SortTable::list(SortId element, bool nonempty) {
  return compound(nonempty ? Form::NonemptyList : Form::List, element, 0);
}

SortId SortTable::function(SortId argument, SortId result) {
  return compound(Form::Function, argument, result);
}

std::optional<Profile> SortTable::with_arguments(Profile profile, std::size_t count) {
  for (; profile.arguments.size() > count; profile.arguments.pop_back()) {
    profile.result = function(profile.arguments.back(), profile.result);
  }
  for (; profile.arguments.size() < count; profile.result = (*this)[profile.result].second) {
    if (!is_function(profile.result)) return std::nullopt;
    profile.arguments.push_back((*this)[profile.result].first);
  }
  return profile;
}

bool SortTable::add_subsort(SortId lower, SortId upper) {
  if (is_subsort(upper, lower)) return false;
  if (graph_.add_subsort(lower, upper)) signature_.subsorts.emplace_back(lower, upper);
  return true;
}

bool SortTable::connected(SortId a, SortId b) const {
  if (a == b) return true;
  const Sort& one = (*this)[a];
  const Sort& other = (*this)[b];
  if (is_list(a) && is_list(b)) return connected(one.first, other.first);
  if (is_function(a) && is_function(b)) {
    return connected(one.first, other.first) && connected(one.second, other.second);
  }
  return graph_.kind_of(a) == graph_.kind_of(b);
}

bool SortTable::fits(SortId actual, SortId wanted) const {
  if (actual == wanted) return true;
  const Sort& given = (*this)[actual];
  const Sort& place = (*this)[wanted];
  if (is_function(actual) && is_function(wanted)) {
    return fits(place.first, given.first) && fits(given.second, place.second);
  }
  return connected(actual, wanted) && (given.form != Form::List || place.form == Form::List);
}

}  // namespace trsc::rules
