#include "readers/mcrl2/library/library.h"

#include <algorithm>
#include <array>

#include "readers/mcrl2/library/texts.h"

namespace trsc::readers::mcrl2 {
namespace {

struct Section {
  const std::string_view* text;
  Part part, other_part;  ///< It comes when both have.
  int turn;               ///< Special equations are tried before general ones.
};

/// In the order in which they are declared.
constexpr auto library_sections = std::to_array<Section>({
    {&texts::core, Part::Core, Part::Core, 8},
    {&texts::reals, Part::Reals, Part::Core, 5},
    {&texts::sets, Part::Sets, Part::Core, 6},
    {&texts::bags, Part::Bags, Part::Core, 7},
    {&texts::functions, Part::Functions, Part::Core, 4},
    {&texts::cases, Part::Cases, Part::Core, 9},
    {&texts::search, Part::Search, Part::Core, 2},
    {&texts::set_search, Part::Search, Part::Sets, 0},
    {&texts::bag_search, Part::Search, Part::Bags, 1},
    {&texts::closures, Part::Closures, Part::Core, 3},
});

enum class Seen : std::uint8_t {
  ByName,     ///< Everywhere, unless its name starts with `@`.
  BySynonym,  ///< Everywhere, under `shown`.
  InAnswers,  ///< It only prints as `shown`.
  ByRuntime,  ///< The runtime's reader puts it in input terms.
};

struct Traits {
  std::string_view name;
  rtrs_role role = RTRS_ROLE_NONE;
  Seen seen = Seen::ByName;
  std::string_view shown;
};

// clang-format off
constexpr auto library_traits = std::to_array<Traits>({
    {"+", RTRS_ROLE_SUM}, {"-", RTRS_ROLE_DIFFERENCE}, {"*", RTRS_ROLE_PRODUCT},
    {"div", RTRS_ROLE_QUOTIENT}, {"/", RTRS_ROLE_QUOTIENT}, {"mod", RTRS_ROLE_MODULO},
    {"succ", RTRS_ROLE_SUCCESSOR}, {"pred", RTRS_ROLE_PREDECESSOR}, {"abs", RTRS_ROLE_ABSOLUTE},
    {"min", RTRS_ROLE_MINIMUM}, {"max", RTRS_ROLE_MAXIMUM}, {"exp", RTRS_ROLE_POWER},
    {"sqrt", RTRS_ROLE_ROOT}, {"if", RTRS_ROLE_CHOICE}, {"Nat2Pos", RTRS_ROLE_CONVERSION},
    {"Int2Pos", RTRS_ROLE_CONVERSION}, {"Int2Nat", RTRS_ROLE_CONVERSION},
    {"Real2Pos", RTRS_ROLE_CONVERSION}, {"Real2Nat", RTRS_ROLE_CONVERSION},
    {"Real2Int", RTRS_ROLE_CONVERSION}, {"floor", RTRS_ROLE_CONVERSION},
    {"ceil", RTRS_ROLE_CONVERSION}, {"round", RTRS_ROLE_CONVERSION}, {"!", RTRS_ROLE_NOT},
    {"&&", RTRS_ROLE_AND}, {"||", RTRS_ROLE_OR}, {"=>", RTRS_ROLE_IMPLIES}, {"==", RTRS_ROLE_EQUAL},
    {"!=", RTRS_ROLE_UNEQUAL}, {"<", RTRS_ROLE_LESS}, {"<=", RTRS_ROLE_AT_MOST},
    {">", RTRS_ROLE_GREATER}, {">=", RTRS_ROLE_AT_LEAST}, {"in", RTRS_ROLE_IN_LIST},
    {"@ratio", RTRS_ROLE_RATIO, Seen::InAnswers, "/"},
    {"@real_sum", RTRS_ROLE_SUM, Seen::BySynonym, "+"},
    {"@real_difference", RTRS_ROLE_DIFFERENCE, Seen::BySynonym, "-"},
    {"@real_product", RTRS_ROLE_PRODUCT, Seen::BySynonym, "*"},
    {"@real_power", RTRS_ROLE_OTHER, Seen::BySynonym, "exp"}, {"@set", RTRS_ROLE_SET},
    {"@set_with", RTRS_ROLE_SET_WITH}, {"@set_where", RTRS_ROLE_SET_WHERE, Seen::ByRuntime},
    {"@set_of", RTRS_ROLE_SET_OF, Seen::ByRuntime},
    {"@has", RTRS_ROLE_IN_SET, Seen::BySynonym, "in"},
    {"@union", RTRS_ROLE_OTHER, Seen::BySynonym, "+"},
    {"@minus", RTRS_ROLE_OTHER, Seen::BySynonym, "-"},
    {"@meet", RTRS_ROLE_OTHER, Seen::BySynonym, "*"},
    {"@complement", RTRS_ROLE_OTHER, Seen::BySynonym, "!"},
    {"@size", RTRS_ROLE_OTHER, Seen::BySynonym, "#"}, {"@bag", RTRS_ROLE_BAG},
    {"@bag_with", RTRS_ROLE_BAG_WITH}, {"@bag_where", RTRS_ROLE_BAG_WHERE, Seen::ByRuntime},
    {"@bag_of", RTRS_ROLE_BAG_OF, Seen::ByRuntime}, {"@entry", RTRS_ROLE_ENTRY},
    {"@bag_has", RTRS_ROLE_OTHER, Seen::BySynonym, "in"},
    {"@bag_sum", RTRS_ROLE_OTHER, Seen::BySynonym, "+"},
    {"@bag_minus", RTRS_ROLE_OTHER, Seen::BySynonym, "-"},
    {"@bag_meet", RTRS_ROLE_OTHER, Seen::BySynonym, "*"},
    {"@bag_size", RTRS_ROLE_OTHER, Seen::BySynonym, "#"}, {"count", RTRS_ROLE_OTHER},
    {"pick", RTRS_ROLE_OTHER}, {"@func_update", RTRS_ROLE_UPDATE, Seen::ByRuntime},
    {"@apply", RTRS_ROLE_APPLY, Seen::ByRuntime},
    {"@apply_to", RTRS_ROLE_APPLY_TO, Seen::ByRuntime}, {"@unknown", RTRS_ROLE_UNKNOWN},
    {"@undecided", RTRS_ROLE_UNDECIDED}, {"@open_list", RTRS_ROLE_OPEN_LIST},
    {"@if", RTRS_ROLE_NONE, Seen::InAnswers, "if"}, {"@and", RTRS_ROLE_NONE, Seen::InAnswers, "&&"},
    {"@or", RTRS_ROLE_NONE, Seen::InAnswers, "||"},
    {"@implies", RTRS_ROLE_NONE, Seen::InAnswers, "=>"},
    {"@quantify", RTRS_ROLE_QUANTIFY, Seen::ByRuntime}, {"@unsettled", RTRS_ROLE_UNSETTLED},
    {"@compare", RTRS_ROLE_COMPARE, Seen::ByRuntime}, {"@constant", RTRS_ROLE_CONSTANT},
    {"@closure", RTRS_ROLE_CLOSURE, Seen::ByRuntime}, {"@let", RTRS_ROLE_LET, Seen::ByRuntime},
});
// clang-format on

rules::Builtin builtin_of(const rules::Symbol& symbol) {
  using enum rules::Builtin;
  constexpr auto builtins = std::to_array<std::tuple<std::string_view, unsigned, rules::Builtin>>({
      {"+", 2, int_add},
      {"-", 2, int_sub},
      {"*", 2, int_mul},
      {"-", 1, int_neg},
      {"div", 2, int_div},
      {"mod", 2, int_mod},
      {"exp", 2, int_pow},
      {"sqrt", 1, int_sqrt},
      {"<", 2, int_lt},
      {"<=", 2, int_le},
      {"@is_int", 1, is_int},
  });
  for (const auto& [name, arity, operation] : builtins) {
    if (name == symbol.name && arity == symbol.arity) return operation;
  }
  return none;
}

}  // namespace

Parts parts_mentioned_in(const DataPart& data) {
  const auto mentions = [&](std::initializer_list<const char*> names) {
    return std::ranges::any_of(names, [&](const char* name) {
      return data.mentions.contains(name) && std::ranges::none_of(data.maps, [&](const auto& map) {
               return map.name.text == name;
             });
    });
  };
  Parts parts{Part::Core};
  if (mentions({"Real", "/", "floor", "ceil", "round", "Pos2Real", "Nat2Real", "Int2Real",
                "Real2Pos", "Real2Nat", "Real2Int"})) {
    parts.insert(Part::Reals);
  }
  if (mentions({"Set", "FSet", "{}", "{|}"})) parts.insert(Part::Sets);
  if (mentions({"Bag", "FBag", "{:}", "{|}", "Set2Bag"})) parts.insert(Part::Bags);
  return parts;
}

Library::Library(Context& context, rules::Specification& specification, Declarations& declarations)
    : context_(context), specification_(specification), declarations_(declarations) {}

void Library::add(Parts parts, bool is_for_input) {
  if (parts.contains(Part::Closures)) parts.insert(Part::Search);
  if (parts.contains(Part::Search)) parts.insert({Part::Functions, Part::Cases});
  if (parts.contains(Part::Bags)) parts.insert(Part::Sets);
  parts_.merge(parts);
  for (const auto& [text, part, other_part, turn] : library_sections) {
    if (!has(part) || !has(other_part) || texts_.contains(turn)) continue;
    const std::uint32_t file = context_.sources.add("<mCRL2 library>", *text);
    auto id = static_cast<SymbolId>(specification_.signature.symbols.size());
    declarations_.declare(texts_[turn] = parse(context_, file, Text::Library), Text::Library,
                          is_for_input);
    for (; id < specification_.signature.symbols.size(); ++id) connect(id);
  }
}

/// Ties a symbol to the runtime, and hides it if it is a helper.
void Library::connect(SymbolId id) {
  rules::Symbol& symbol = specification_.signature.symbols[id];
  const std::string name = symbol.name;
  symbol.hidden = name[0] == '@';
  symbol.origin.is_predefined = true;
  symbol.builtin = builtin_of(symbol);
  const auto* const traits = std::ranges::find(library_traits, name, &Traits::name);
  if (traits != library_traits.end()) {
    symbol.role = traits->role;
    if (!traits->shown.empty()) symbol.name = traits->shown;
    if (traits->seen == Seen::BySynonym) declarations_.add_synonym(name, symbol.name);
    if (traits->seen == Seen::BySynonym || traits->seen == Seen::ByRuntime) symbol.hidden = false;
  }
  if (name == "-" && symbol.arity == 1) symbol.role = RTRS_ROLE_NEGATION;
  if (specification_.strategy == rules::Strategy::Jitty) return;
  // Recursion through these must end under innermost rewriting too.
  if (symbol.name == "&&" || symbol.name == "||" || symbol.name == "=>" || name == "@settle")
    symbol.strategy = {1, 0, 2, 0};
  if (symbol.name == "if") symbol.strategy = {1, 0, 2, 3, 0};
}

std::vector<const DataPart*> Library::texts() const {
  std::vector<const DataPart*> all;
  all.reserve(texts_.size());
  for (const auto& [turn, text] : texts_) all.push_back(&text);
  return all;
}

void Library::finish() {
  const auto binary = [&](const char* name) { return declarations_.library(name, 2); };
  if (has(Part::Closures)) specification_.evaluator = declarations_.library("@rewrite", 1);
  if (!has(Part::Cases)) return;
  specification_.cases = {
      .truth = declarations_.library("true", 0),
      .falsity = declarations_.library("false", 0),
      .open_list = binary("@open_list"),
      .prepend = binary("|>"),
      .append = binary("++"),
      .equal = binary("=="),
      .conjunction = binary("&&"),
      .cautious = {{declarations_.library("if", 3), declarations_.library("@if", 3)},
                   {binary("&&"), binary("@and")},
                   {binary("||"), binary("@or")},
                   {binary("=>"), binary("@implies")}}};
}

}  // namespace trsc::readers::mcrl2
