#include "readers/obj/algebra/view_builder.h"

#include <fmt/format.h>

#include <algorithm>

#include "readers/obj/algebra/operator_pattern.h"
#include "readers/obj/algebra/translation.h"
#include "readers/obj/declare/declarations.h"
#include "readers/obj/modules/sort_names.h"
#include "readers/obj/terms/term_parser.h"
#include "support/post_order.h"

namespace trsc::readers::obj {

ViewBuilder::ViewBuilder(Library& library, View view, Place place)
    : library_(library),
      view_(std::move(view)),
      place_(place),
      from_(library, *view_.from),
      to_(library, *view_.to) {
  for (const Module* part : from_.modules()) {
    if (part->form != Module::Form::Theory) continue;
    sorts_.insert(sorts_.end(), part->sorts.begin(), part->sorts.end());
    for (const OperatorId id : part->operators) {
      operators_.push_back(id);
      const auto known = view_.operators.find(heading_of(library.operators[id]));
      if (known != view_.operators.end()) images_[from_.family_number(id)] = known->second;
    }
  }
}

void ViewBuilder::map_principal_sort(const SortName& image) {
  view_.sorts[view_.from->principal] = image;
}

void ViewBuilder::map_first_operator(Tokens name) {
  const OperatorPattern pattern{name, operator_named(name).name};
  for (const OperatorId id : operators_) {
    const Family& source = from_.family(id);
    for (const std::size_t number : pattern.families_in(library_, to_)) {
      const Family& target = to_.families()[number];
      const Declaration& sorts = target.declarations.back();
      if (target.arity() != source.arity() || target.is_polymorphic()) continue;
      const Operator& declared = library_.operators[id];
      for (std::size_t i = 0; i <= source.arity(); ++i) {
        const bool is_result = i == source.arity();
        const SortName& sort = is_result ? declared.result : declared.arguments[i];
        if (std::ranges::count(sorts_, sort) == 0) continue;
        view_.sorts.try_emplace(sort, to_.name(is_result ? sorts.result : sorts.arguments[i]));
      }
      images_[from_.family_number(id)] = operator_image(library_, target.first);
      return;
    }
  }
  throw Fault{name[0].place, fmt::format("{} has no operator '{}' that could stand for one of {}",
                                         view_.to->name, pattern.name, view_.from->name)};
}

void ViewBuilder::map_sort(Cursor cursor) {
  const Place place = cursor.place();
  const SortName& source = from_.name(from_.sort(take_sort(cursor), place));
  cursor.expect("to");
  const Place target_place = cursor.place();
  const SortName& target = to_.name(to_.sort(take_sort(cursor), target_place));
  cursor.expect_end();
  if (std::ranges::count(sorts_, source) > 0) {
    view_.sorts[source] = target;
  } else if (source != target) {
    throw Fault{place, fmt::format("'{}' is a sort of a module, not of a theory, so no view can "
                                   "map it",
                                   shown_name(source))};
  }
}

void ViewBuilder::complete_sorts() {
  const bool has_principals = library_.dialect == Dialect::Obj && !view_.to->principal.empty();
  for (const SortName& sort : sorts_) {
    if (view_.sorts.contains(sort)) continue;
    const auto image = to_.find_sort(
        has_principals && sort == view_.from->principal ? view_.to->principal : shown_name(sort));
    if (!image) {
      throw Fault{place_, fmt::format("the view needs 'sort {0} to ...', since {1} has no '{0}'",
                                      shown_name(sort), view_.to->name)};
    }
    view_.sorts[sort] = to_.name(*image);
  }
}

Declaration ViewBuilder::image_of(const Declaration& declaration) const {
  Translation translation(library_);
  translation.sorts = view_.sorts;
  const auto image = [&](SortIndex sort) {
    return sort == every_sort ? sort : to_.sort(translation.sort(from_.written_name(sort)), place_);
  };
  Declaration result{{}, image(declaration.result)};
  for (const SortIndex sort : declaration.arguments) result.arguments.push_back(image(sort));
  return result;
}

/// Maude asks for the same kinds, and OBJ3 for a declaration that takes the same arguments.
bool ViewBuilder::can_stand_for(const Family& target, const Family& source) const {
  if (target.arity() != source.arity()) return false;
  const Declaration wanted = image_of(source.declarations[0]);
  const auto fits = [&](SortIndex lower, SortIndex upper) {
    if (lower == every_sort || upper == every_sort) return upper == every_sort;
    return library_.dialect == Dialect::Obj ? to_.fits(lower, upper)
                                            : to_.kind(lower) == to_.kind(upper);
  };
  return std::ranges::any_of(target.declarations, [&](const Declaration& each) {
    return std::ranges::equal(wanted.arguments, each.arguments, fits) &&
           (each.result == every_sort || fits(each.result, wanted.result));
  });
}

TermId ViewBuilder::parse_image(const Family& family, Tokens tokens, Place end) {
  Translation translation(library_);
  translation.sorts = view_.sorts;
  Module target{.name = view_.to->name, .imports = {view_.to}};
  for (const auto& [name, sort] : variables_) target.variables[name] = translation.sort(sort);
  const TermParser parser(library_, target);
  const SortIndex result = image_of(family.declarations[0]).result;
  const Category goal =
      result == every_sort ? parser.grammar().term() : parser.grammar().term_of(to_.kind(result));
  return parser.parse(tokens, end, goal).term;
}

std::optional<TermId> ViewBuilder::find_image(const Family& source, Tokens name) {
  const OperatorPattern pattern{name, operator_named(name).name};
  for (const std::size_t number : pattern.families_in(library_, to_)) {
    const Family& target = to_.families()[number];
    if (can_stand_for(target, source)) return operator_image(library_, target.first);
  }
  if (source.arity() > 0) return std::nullopt;
  // A numeral is no operator here, and OBJ3 lets any term stand for a constant.
  try {
    const TermId value = parse_image(source, name, place_);
    if (library_.terms.is_ground(value)) return value;
  } catch (const Fault&) {  // NOLINT(bugprone-empty-catch): the caller says what is missing.
  }
  return std::nullopt;
}

void ViewBuilder::map_to_term(Tokens left, Tokens right, Place end) {
  const Module source{.name = view_.from->name, .imports = {view_.from}, .variables = variables_};
  const TermParser parser(library_, source);
  const TermId call = parser.parse(left, left.back().place, parser.grammar().term()).term;
  Syntax& terms = library_.terms;
  std::map<std::string, TermId> placeholders;
  for (const TermId argument : terms.children(call)) {
    if (terms.kind(argument) != Node::Variable) continue;
    const TermId next = placeholder(library_, placeholders.size());
    placeholders.emplace(library_.variables[terms.value(argument)].name, next);
  }
  if (terms.kind(call) != Node::Apply || placeholders.size() != terms.arity(call)) {
    throw Fault{left[0].place, "expected an operator of the theory, over distinct variables"};
  }
  const auto replace = [&](TermId part, const std::vector<TermId>& children) {
    if (terms.kind(part) != Node::Variable) return terms.with_children(part, children);
    const std::string& name = library_.variables[terms.value(part)].name;
    if (placeholders.contains(name)) return placeholders.at(name);
    throw Fault{right[0].place, fmt::format("the variable '{}' is not on the left of 'to'", name)};
  };
  const std::size_t family = from_.family_number(terms.value(call));
  std::unordered_map<TermId, TermId> done;
  images_[family] =
      fold_term(terms, parse_image(from_.families()[family], right, end), done, replace);
}

void ViewBuilder::map_operator(Cursor cursor) {
  const OperatorPattern pattern = take_operator_pattern(cursor);
  const bool is_term = cursor.rest().size() > 1 && cursor.accept("term");
  if (cursor.done()) cursor.fail("an operator or a term");
  const std::vector<std::size_t> sources = pattern.families_in(library_, from_);
  if (is_term || (sources.empty() && library_.dialect == Dialect::Obj)) {
    return map_to_term(pattern.written, cursor.rest(), cursor.end());
  }
  if (sources.empty()) {
    throw Fault{pattern.written[0].place,
                fmt::format("{} has no such operator '{}'", view_.from->name, pattern.name)};
  }
  for (const std::size_t number : sources) {
    const Family& source = from_.families()[number];
    if (std::ranges::none_of(operators_,
                             [&](OperatorId id) { return from_.family_number(id) == number; })) {
      continue;
    }
    const Tokens name = without_parentheses(cursor.rest());
    const auto image = find_image(source, name);
    if (!image) {
      throw Fault{cursor.place(), fmt::format("{} has no '{}' whose sorts fit '{}'", view_.to->name,
                                              operator_named(name).name, pattern.name)};
    }
    // A mapping that gives sorts overrides one that doesn't.
    if (!pattern.sorts.empty() || !images_.contains(number)) images_[number] = *image;
  }
}

TermId ViewBuilder::default_image(const Family& source) {
  const Token name{library_.operators[source.first].name, place_};
  if (const auto namesake = find_image(source, {&name, 1})) return *namesake;
  if (library_.dialect == Dialect::Obj) {
    std::vector<OperatorId> candidates;
    for (const Family& target : to_.families()) {
      if (!target.is_polymorphic() && !library_.operators[target.first].is_private() &&
          can_stand_for(target, source)) {
        candidates.push_back(target.first);
      }
    }
    if (candidates.size() == 1) return operator_image(library_, candidates[0]);
    const Token zero{"0", place_};
    if (const auto value = find_image(source, {&zero, 1}); value && candidates.empty()) {
      return *value;
    }
  }
  throw Fault{place_, fmt::format("the view needs 'op {0} to ...', since {1} has no '{0}' whose "
                                  "sorts fit",
                                  name.text, view_.to->name)};
}

ViewRef ViewBuilder::finish(std::span<const Statement> body) {
  for (const Statement& statement : body) {
    if (!is_one_of(statement.keyword.text, "sort op var vars")) {
      throw Fault{
          statement.keyword.place,
          fmt::format("a view holds 'sort', 'op' and 'var', not '{}'", statement.keyword.text)};
    }
    check_closed(statement);
    if (statement.keyword.text == "sort") map_sort(statement.cursor());
    if (!statement.keyword.text.starts_with("var")) continue;
    for (const Variable& variable : read_variables(statement.cursor())) {
      variables_[variable.name] =
          from_.written_name(from_.sort(variable.sort, statement.keyword.place));
    }
  }
  complete_sorts();
  for (const Statement& statement : body) {
    if (statement.keyword.text == "op") map_operator(statement.cursor());
  }
  for (const OperatorId id : operators_) {
    const std::size_t family = from_.family_number(id);
    if (!images_.contains(family)) images_.emplace(family, default_image(from_.family(id)));
    view_.operators[heading_of(library_.operators[id])] = images_.at(family);
  }
  return std::make_shared<View>(std::move(view_));
}

}  // namespace trsc::readers::obj
