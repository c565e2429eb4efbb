#include "readers/obj/algebra/renaming.h"

#include <fmt/format.h>

#include <set>

#include "readers/obj/algebra/operator_pattern.h"
#include "readers/obj/algebra/translation.h"
#include "readers/obj/declare/declarations.h"
#include "readers/obj/modules/sort_names.h"

namespace trsc::readers::obj {
namespace {

constexpr std::string_view mapping_words = "sort op label class attr msg strat";

/// An operator's name may hold a comma, so only one before a keyword ends the mapping.
Tokens take_mapping(Cursor& cursor) {
  const Tokens rest = cursor.rest();
  std::size_t count = 0;
  while (count < rest.size() && !(rest[count].text == "," && count + 1 < rest.size() &&
                                  is_one_of(rest[count + 1].text, mapping_words))) {
    ++count;
  }
  return cursor.take(count);
}

/// Takes a name and perhaps attributes. A name may end in brackets too, as `_[_]` does.
Operator take_new_spelling(Cursor& cursor, std::size_t arity) {
  const Tokens rest = cursor.rest();
  if (rest.empty()) cursor.fail("the operator's new name");
  std::size_t count = 1;
  while (count < rest.size() &&
         !(rest[count].text == "[" && count + 1 < rest.size() &&
           is_one_of(rest[count + 1].text, "prec precedence gather format latex"))) {
    ++count;
  }
  Operator spelling = operator_named(without_parentheses(cursor.take(count)));
  spelling.arguments.resize(arity);
  spelling.attributes = read_attributes(cursor, arity, false);
  check_holes(spelling);
  return spelling;
}

class Renaming {
 public:
  Renaming(Library& library, const Module& module)
      : translation(library), library_(library), scope_(library, module) {
    for (const Module* part : scope_.modules()) {
      const bool is_fixed = part->form == Module::Form::Parameter;
      if (is_fixed) fixed_sorts_.insert(part->sorts.begin(), part->sorts.end());
      for (const OperatorId id : part->operators) {
        members_.emplace(scope_.family_number(id), id);
        if (is_fixed) fixed_families_.insert(scope_.family_number(id));
      }
    }
  }

  void add(Cursor cursor) {
    if (cursor.accept("sort")) {
      add_sort(cursor);
    } else if (cursor.accept("op")) {
      return add_operator(cursor);
    } else if (cursor.accept("label")) {
      const std::string& from = cursor.take("a label").text;
      cursor.expect("to");
      translation.labels.try_emplace(from, cursor.take("a label").text);
    } else if (!cursor.done() && is_one_of(cursor.rest()[0].text, mapping_words)) {
      throw unsupported(cursor.place(),
                        fmt::format("renaming a '{}' is not supported", cursor.rest()[0].text));
    } else {
      cursor.fail("'sort', 'op' or 'label'");
    }
    if (!cursor.done()) cursor.fail("',' or ')'");
  }

  Translation translation;

 private:
  void add_sort(Cursor& cursor) {
    const auto sort = scope_.find_sort(take_sort(cursor));
    cursor.expect("to");
    if (cursor.at("[")) cursor.fail("a sort");
    const SortName to = take_sort(cursor);
    if (!sort || scope_.is_kind(*sort) || fixed_sorts_.contains(scope_.name(*sort))) return;
    const SortName& from = scope_.name(*sort);
    translation.sorts.try_emplace(from, to + from.substr(shown_name(from).size()));
  }

  void add_operator(Cursor& cursor) {
    const Place place = cursor.place();
    for (const std::size_t number : take_operator_pattern(cursor).families_in(library_, scope_)) {
      if (fixed_families_.contains(number)) continue;
      const Family& family = scope_.families()[number];
      const Operator& declared = library_.operators[family.first];
      if (declared.is_truth_value()) {
        throw unsupported(place, "renaming the built-in 'true' or 'false' is not supported");
      }
      Cursor rest = cursor;
      Operator spelling = take_new_spelling(rest, family.arity());
      // Maude gives a new name the default notation, and OBJ3 the old one's.
      if (library_.dialect == Dialect::Obj && spelling.is_mixfix()) {
        spelling.attributes = family.attributes;
      }
      const auto [first, last] = members_.equal_range(number);
      for (auto member = first; member != last; ++member) {
        translation.spellings.try_emplace(member->second, spelling);
      }
    }
  }

  Library& library_;
  Scope scope_;
  std::multimap<std::size_t, OperatorId> members_;  ///< By family.
  std::set<SortName> fixed_sorts_;
  std::set<std::size_t> fixed_families_;
};

}  // namespace

Generic rename(Library& library, const Generic& generic, Cursor mappings) {
  Renaming renaming(library, *generic.module);
  do {
    renaming.add({take_mapping(mappings), mappings.place()});
  } while (mappings.accept(","));
  Generic renamed{renaming.translation.module(generic.module)};
  for (const ViewRef& parameter : generic.parameters) {
    renamed.parameters.push_back(std::make_shared<View>(renaming.translation.view(*parameter)));
  }
  return renamed;
}

}  // namespace trsc::readers::obj
