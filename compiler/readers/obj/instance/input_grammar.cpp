// Leaves the main module's grammar for the runtime, as runtime/text/mixfix_table.h describes it.
#include <fmt/format.h>

#include "readers/obj/instance/instance.h"
#include "readers/obj/modules/sort_names.h"
#include "readers/obj/terms/grammar.h"
#include "readers/obj/terms/literals.h"
#include "text/mixfix_table.h"

namespace trsc::readers::obj {
namespace {

std::string number_or_dash(int number) { return number < 0 ? "-" : std::to_string(number); }

std::string parts_text(const Production& production) {
  std::string text;
  for (const Part& part : production.parts) {
    text += part.is_hole()
                ? fmt::format(" _ {} {} {}", part.category, number_or_dash(part.bound), part.sort)
                : fmt::format(" {}", part.terminal);
  }
  return text;
}

/// Each text takes a line of C, and C89 limits its length.
std::vector<std::string> packed(const std::vector<std::string>& rows) {
  constexpr std::size_t full_size = 200;
  std::vector<std::string> texts;
  for (const std::string& row : rows) {
    if (texts.empty() || texts.back().size() > full_size) {
      texts.push_back(row);
    } else {
      texts.back() += '\n' + row;
    }
  }
  return texts;
}

}  // namespace

/// Where a name is enough, the runtime goes by that: a pass may put another symbol in its place.
std::string Instance::grammar_symbol(const Family* family) {
  if (family == nullptr) return "-";
  const SymbolId id = symbol_of(scope_.family_number(family->first));
  rules::Symbol& symbol = specification_.signature.symbols[id];
  symbol.in_grammar = symbol.hidden;
  return fmt::format("{}{}", symbol.hidden ? "" : "=", id);
}

void Instance::add_literal_rows(std::vector<std::string>& rows) {
  using rules::Builtin;
  const auto add = [&](rtrs_literal_class literals, std::optional<Values> values, Builtin maker) {
    const Family* const family = maker == Builtin::none ? nullptr : family_with(scope_, maker);
    std::optional<SortIndex> sort;
    if (values) {
      sort = scope_.value_sort(*values);
    } else if (family != nullptr) {
      sort = family->declarations[0].result;
    }
    if (!sort) return;
    rows.push_back(
        fmt::format("l {} {} {}", static_cast<int>(literals), *sort, grammar_symbol(family)));
  };
  add(RTRS_LITERAL_ZERO, Values::Zero, Builtin::none);
  add(RTRS_LITERAL_POSITIVE, Values::Positive, Builtin::none);
  add(RTRS_LITERAL_NEGATIVE, Values::Negative, Builtin::none);
  add(RTRS_LITERAL_STRING, Values::String, Builtin::none);
  add(RTRS_LITERAL_CHARACTER, Values::Character, Builtin::none);
  add(RTRS_LITERAL_QUOTED, Values::Quoted, Builtin::quote);
  add(RTRS_LITERAL_FLOAT, std::nullopt, Builtin::finite_float);
  add(RTRS_LITERAL_NEGATIVE_INFINITY, std::nullopt, Builtin::negative_infinity);
  add(RTRS_LITERAL_INFINITY, std::nullopt, Builtin::infinity);
  add(RTRS_LITERAL_FRACTION, std::nullopt, Builtin::fraction);
  add(RTRS_LITERAL_WHOLE_FLOAT, Values::WholeFloat, Builtin::finite_float);
}

void Instance::add_input_grammar() {
  const Grammar grammar(library_, scope_);
  std::string module = scope_.module().name;
  std::erase(module, ' ');
  std::vector<std::string> rows{
      fmt::format("g {} {} {}", module, grammar.category_count(), grammar.term())};
  for (SortIndex sort = 0; sort < scope_.kind_end(); ++sort) {
    const auto id = sorts_.find(sort);
    rows.push_back(fmt::format(
        "s {} {} {} {}", scope_.kind(sort), grammar.term_of(scope_.kind(sort)),
        id == sorts_.end() ? "-" : std::to_string(id->second), shown_name(scope_.name(sort))));
  }
  for (const std::string& spelling : grammar.spellings()) rows.push_back("t " + spelling);
  add_literal_rows(rows);

  // A rule for each `T :: S` would make all terms show all their sorts, so a primitive finds them.
  std::optional<SymbolId> has_sort;
  for (const Production& production : grammar.productions()) {
    if (!grammar.serves_terms(production.category)) continue;
    std::string meaning = "- -";
    if (production.node == Node::SortTest) {
      if (!has_sort) {
        has_sort = specification_.signature.add_hidden("has sort", 2);
        specification_.signature.symbols[*has_sort].builtin = rules::Builtin::term_has_sort;
        specification_.signature.symbols[*has_sort].in_grammar = true;
      }
      meaning = fmt::format("{} {}", *has_sort, sort_id(static_cast<SortIndex>(production.value)));
    } else if (production.action == Production::Action::Make) {
      if (library_.operators[production.value].is_private()) continue;
      meaning = grammar_symbol(&scope_.family(production.value)) + " -";
    }
    rows.push_back(fmt::format("p {} {} {}{}", production.category, production.precedence, meaning,
                               parts_text(production)));
  }
  specification_.signature.tables[RTRS_GRAMMAR_TABLE] = packed(rows);
}

}  // namespace trsc::readers::obj
