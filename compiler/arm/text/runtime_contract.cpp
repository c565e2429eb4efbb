#include "arm/text/runtime_contract.h"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

#include "arm/primitives.h"
#include "bytecode/syntax_text.h"
#include "mcrl2/table.h"
#include "multisets/table.h"
#include "packed/operations.h"
#include "rules/stored_text.h"
#include "sorts/operations.h"
#include "support/diagnostics.h"
#include "text/mixfix_table.h"
#include "text/tables.h"
#include "transitions/table.h"

namespace trsc::arm::text {
namespace {

std::optional<std::size_t> number_below(std::size_t bound, std::string_view text) {
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  const bool fits = error == std::errc() && end == text.data() + text.size() && number < bound;
  return fits ? std::optional(number) : std::nullopt;
}

std::vector<std::string_view> words_of(std::string_view text) {
  std::vector<std::string_view> words;
  for (std::size_t space = 0; space != std::string_view::npos; text.remove_prefix(space + 1)) {
    space = text.find(' ');
    words.push_back(text.substr(0, space));
  }
  return words;
}

std::string flaw_text(rtrs_syntax_flaw flaw, const rules::Symbol& symbol, const char* tokens) {
  if (flaw == RTRS_SYNTAX_HAS_NO_SUCH_CHAIN)
    return "'=' is for a symbol of one argument, and takes the number of a declared one of two";
  if (flaw == RTRS_SYNTAX_NEEDS_ONE_ARGUMENT)
    return "the flags 'i', 'q', 's' and 'n' are for symbols of one argument";
  if (flaw != RTRS_SYNTAX_HAS_OTHER_ARITY)
    return "a syntax is '=NUMBER' or '-FLAGS PRECEDENCE FIRST LAST SORT TOKEN...'";
  const auto places = std::ranges::count_if(
      words_of(tokens), [](std::string_view word) { return word.starts_with('_'); });
  return fmt::format("this syntax has places for {} arguments, but '{}' takes {}", places,
                     symbol.name, symbol.arity);
}

std::optional<std::size_t> literal_below(std::size_t bound, const Terms& terms, TermId term) {
  return terms.kind(term) == Kind::Integer ? number_below(bound, terms.text(term)) : std::nullopt;
}

std::optional<std::string> extern_flaw(const Terms& terms, TermId call,
                                       const std::vector<unsigned>& arities) {
  const auto index = literal_below(arities.size(), terms, terms.child(call, 0));
  if (!index) return "'call_extern' first takes the number of an 'extern' declaration, from 0";
  const TermId list = terms.child(call, 1);
  const auto is_splice = [&](TermId element) { return terms.kind(element) == Kind::Splice; };
  if (terms.kind(list) == Kind::List && terms.arity(list) == arities[*index] &&
      std::ranges::none_of(terms.children(list), is_splice)) {
    return std::nullopt;
  }
  return fmt::format("'call_extern' needs this function's {} arguments between brackets",
                     arities[*index]);
}

}  // namespace

std::optional<std::string> decode_syntax(rules::Signature& signature, SymbolId id,
                                         std::string text) {
  rules::Symbol& symbol = signature.symbols[id];
  const bool is_malformed =
      text.find('\0') != std::string::npos ||
      (text.starts_with('-') && std::ranges::count(words_of(text), "") > 0) ||
      (text.starts_with('@') && signature.notation == rules::Notation::Mixfix) ||
      (text.starts_with(':') && signature.notation != rules::Notation::Trs);
  text += '\0';
  rtrs_symbol_info info{.arity = symbol.arity};
  rtrs_syntax own{};
  rtrs_syntax_flaw flaw =
      is_malformed ? RTRS_SYNTAX_IS_MALFORMED
                   : rtrs_decode_syntax(
                         text.data(), static_cast<unsigned>(signature.symbols.size()), &info, &own);
  if (info.chained != 0) {
    const SymbolId chained = info.chained - RTRS_FIRST_SYMBOL;
    if (signature.symbols[chained].arity != 2) flaw = RTRS_SYNTAX_HAS_NO_SUCH_CHAIN;
    symbol.origin = {rules::Origin::Maker::Chains, chained};
  }
  if (flaw != RTRS_SYNTAX_IS_RIGHT) return flaw_text(flaw, symbol, own.text);
  symbol.role = info.role;
  if (info.syntax != nullptr) {
    symbol.syntax = {own.flags,   own.precedence, own.first_kind, own.last_kind,
                     own.spacing, own.sort,       own.text};
  }
  return std::nullopt;
}

bool open_table(rules::Signature& signature, const std::string& name) {
  signature.mcrl2_terms |= name == RTRS_MCRL2_TERMS_TABLE;
  for (const char* opaque :
       {RTRS_PACKED_TABLE, RTRS_SORTS_TABLE, RTRS_GRAMMAR_TABLE, RTRS_SHARED_LITERALS_TABLE,
        RTRS_ORDER_TABLE, RTRS_SYSTEM_TABLE, RTRS_STAND_INS_TABLE, RTRS_IDENTITIES_TABLE,
        RTRS_LABELS_TABLE, RTRS_COMMANDS_TABLE, RTRS_LIBRARY_TABLE, RTRS_APPLY_TABLE,
        RTRS_MEMBERSHIPS_TABLE, RTRS_MCRL2_TABLE}) {
    if (name == opaque) signature.tables.try_emplace(name);
  }
  return name == RTRS_VALUE_SORTS_TABLE || name == RTRS_MCRL2_TERMS_TABLE ||
         signature.tables.contains(name);
}

std::optional<std::string> decode_row(rules::Signature& signature, const std::string& table,
                                      const std::string& row) {
  if (signature.tables.contains(table)) signature.tables[table].push_back(row);
  if (table != RTRS_VALUE_SORTS_TABLE) return std::nullopt;
  const auto& classes = rules::ValueSort::class_names;
  const std::vector<std::string_view> words = words_of(row);
  const auto* const values = std::ranges::find(classes, words.front());
  const auto sort = number_below(signature.sorts.size(), words.back());
  if (words.size() != 2 || values == classes.end() || !sort) {
    return "a row is 'negative', 'zero', 'positive', 'character' or 'string', and a sort's number";
  }
  signature.value_sorts.push_back({static_cast<rules::ValueSort::Class>(values - classes.begin()),
                                   static_cast<rules::SortId>(*sort)});
  return std::nullopt;
}

std::optional<std::string> primitive_name_flaw(const std::string& name) {
  if (find_primitive(name) != nullptr) return std::nullopt;
  std::vector<std::string> names;
  for (const Primitive& each : all_primitives()) names.emplace_back(each.name);
  const auto meant = nearest_name(name, names);
  return fmt::format("unknown primitive '{}'{}", name,
                     meant ? "; did you mean '" + *meant + "'?" : "");
}

std::optional<std::string> primitive_flaw(const Program& program, TermId call,
                                          const std::vector<unsigned>& extern_arities) {
  using rules::Builtin;
  const Terms& terms = program.terms;
  const rules::Signature& signature = program.signature;
  const Builtin operation = operation_of(terms, call);
  const Primitive& known = primitive_of(terms, call);
  const std::string_view name = known.name;
  if (known.arity != terms.arity(call)) {
    return fmt::format("the primitive '{}' takes {} argument{}, but has {} here", name, known.arity,
                       known.arity == 1 ? "" : "s", terms.arity(call));
  }
  // In the text of ARM, a name's first word is its family.
  if (name.starts_with("probe_")) {
    return fmt::format("'{}' is only for the programs that --instrument makes from rules", name);
  }
  if (name.starts_with("int_") && !signature.integer_sort) {
    return fmt::format("'{}' needs the declaration 'integers'", name);
  }
  if (name.starts_with("str_") && !signature.string_sort) {
    return fmt::format("'{}' needs the declaration 'strings'", name);
  }
  if ((operation == Builtin::variable_has_sort || operation == Builtin::variable_has_kind) &&
      !literal_below(signature.sorts.size(), terms, terms.child(call, 1))) {
    return fmt::format("'{}' takes the number of a sort, from 0, after its term", name);
  }
  return operation == Builtin::call_extern ? extern_flaw(terms, call, extern_arities)
                                           : std::nullopt;
}

}  // namespace trsc::arm::text
