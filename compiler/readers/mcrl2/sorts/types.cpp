#include "readers/mcrl2/sorts/types.h"

#include <fmt/format.h>

#include <cmath>
#include <utility>

#include "mcrl2/table.h"
#include "readers/resize_block.h"

namespace trsc::readers::mcrl2 {

Types::Form Types::container_named(const std::string& name) {
  return static_cast<Form>(rtrs_form_named(name.data(), name.size()));
}

Types::Types(rules::Signature& signature)
    : signature_(signature), algebra_{.resize = resize_block, .real = real} {
  for (const char* name : {"?", "Pos", "Nat", "Int", "Real"}) sort(add_named(name));
}

Types::~Types() {
  resize_block(nullptr, algebra_.infos, 0);
  resize_block(nullptr, algebra_.buckets, 0);
}

Type Types::add_named(std::string name) {
  infos_.push_back({std::move(name)});
  return rtrs_make_type(&algebra_, FORM_NAMED, 0, 0);
}

Type Types::container(Form form, Type element) {
  return described(rtrs_make_type(&algebra_, static_cast<rtrs_type_form>(form), element, 0));
}

Type Types::function(const std::vector<Type>& arguments, Type result) {
  for (std::size_t i = arguments.size(); i > 0; --i) {
    const rtrs_type_form form = i == arguments.size() ? FORM_FUNCTION : FORM_PRODUCT;
    result = rtrs_make_type(&algebra_, form, arguments[i - 1], result);
  }
  return described(result);
}

Type Types::described(Type made) {
  constexpr std::size_t longest_name = 200;
  while (infos_.size() < algebra_.count) {
    const rtrs_type_info& next = algebra_.infos[infos_.size()];
    Info info{name(next.first), size(next.first) + (next.form == FORM_PRODUCT ? 0 : 1)};
    if (next.form >= FORM_LIST) {
      info.name =
          fmt::format("{}({})", rtrs_form_name(static_cast<rtrs_type_form>(next.form)), info.name);
    } else {
      if (form(next.first) == Form::Function) info.name = '(' + info.name + ')';
      info.name += (next.form == FORM_PRODUCT ? " # " : " -> ") + name(next.second);
      info.size += size(next.second);
    }
    if (const std::size_t cut = info.name.find_first_of(" ()", longest_name);
        cut != std::string::npos) {
      info.name.replace(cut, std::string::npos, "...");
    }
    infos_.push_back(std::move(info));
  }
  return made;
}

Types::Form Types::form(Type type) const {
  return shape(type).form == FORM_PRODUCT ? Form::Function : static_cast<Form>(shape(type).form);
}

std::vector<Type> Types::arguments(Type type) const {
  std::vector<Type> found;
  for (; shape(type).form == FORM_PRODUCT; type = shape(type).second)
    found.push_back(shape(type).first);
  if (shape(type).form == FORM_FUNCTION) found.push_back(shape(type).first);
  return found;
}

Type Types::result(Type type) const {
  while (shape(type).form == FORM_PRODUCT) type = shape(type).second;
  return shape(type).form == FORM_FUNCTION ? shape(type).second : type;
}

std::size_t Types::curried_arity(Type type) const {
  std::size_t count = 0;
  for (; form(type) == Form::Function; type = shape(type).second) ++count;
  return count;
}

std::optional<Type> Types::join(Type a, Type b) {
  const Type joined = described(rtrs_join_types(&algebra_, a, b));
  return joined == NO_TYPE ? std::nullopt : std::optional{joined};
}

std::optional<std::uint64_t> Types::cost(Type actual, Type wanted) const {
  const double cost = rtrs_cost_of_fit(&algebra_, actual, wanted);
  if (cost >= MISFIT) return std::nullopt;
  // The checker adds these up over whole terms, so it wants a wider gap.
  return static_cast<std::uint64_t>(cost / NARROWING) * narrowing +
         static_cast<std::uint64_t>(std::fmod(cost, NARROWING));
}

Type Types::instantiate(Type pattern, Type parameter) {
  return described(rtrs_instantiate(&algebra_, pattern, parameter));
}

rules::SortId Types::sort(Type type) {
  Info& info = infos_[type];
  if (info.sort) return *info.sort;
  rules::Sort made{info.name};
  const rules::SortId first = form(type) == Form::Named ? 0 : sort(shape(type).first);
  if (form(type) == Form::List) {
    made.form = rules::Sort::Form::List;
    made.first = first;
  } else if (form(type) == Form::Function) {
    made.form = rules::Sort::Form::Function;
    made.first = first;
    made.second = sort(shape(type).second);
  } else if (is_collection(type)) {
    signature_.tables[RTRS_MCRL2_TABLE].push_back(
        fmt::format("{} {} {}", rtrs_form_name(static_cast<rtrs_type_form>(form(type))),
                    signature_.sorts.size(), first));
  }
  signature_.sorts.push_back(std::move(made));
  return *(info.sort = static_cast<rules::SortId>(signature_.sorts.size() - 1));
}

}  // namespace trsc::readers::mcrl2
