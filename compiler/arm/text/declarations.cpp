#include "arm/text/declarations.h"

#include <fmt/format.h>

#include <algorithm>

#include "arm/text/runtime_contract.h"
#include "arm/text/spelling.h"
#include "rules/c_names.h"

namespace trsc::arm::text {

using written::Name;

Declarations::Declarations(const written::File& file, rules::Signature& signature,
                           Diagnostics& diagnostics)
    : file_(file), signature_(signature), diagnostics_(diagnostics) {
  signature.sorted = file.sorted;
  declare_notation();
  declare_sorts();
  for (const written::Symbol& declared : file.symbols) declare_symbol(declared);
  for (SymbolId id = 0; id < file.symbols.size(); ++id) {
    const auto& syntax = file.symbols[id].syntax;
    if (!syntax) continue;
    if (const auto flaw = decode_syntax(signature, id, file.tokens.names[syntax->id]))
      diagnostics.error(syntax->place, *flaw);
  }
  infer_arities();
  for (const written::Table& table : file.tables) declare_table(table);
  declare_externs();
}

std::string Declarations::quoted(const Name& name) const {
  return fmt::format("'{}{}'", file_.text(name), name.tag > 0 ? fmt::format("@{}", name.tag) : "");
}

void Declarations::declare_notation() {
  if (!file_.notation) return;
  const auto* const found = std::ranges::find(notation_names, file_.text(*file_.notation));
  if (found == std::end(notation_names)) {
    return diagnostics_.error(
        file_.notation->place,
        fmt::format("unknown notation {}; it is trs, verbatim or mixfix", quoted(*file_.notation)));
  }
  signature_.notation = static_cast<rules::Notation>(found - std::begin(notation_names));
}

rules::SortId Declarations::sort(const Name& name) {
  if (const auto found = sorts_.find(key(name)); found != sorts_.end()) return found->second;
  diagnostics_.error(name.place, fmt::format("the sort {} is not declared", quoted(name)));
  return 0;
}

rules::SortId Declarations::value_sort(const written::Values& values, const char* usual_name) {
  if (values.sort) return sort(*values.sort);
  std::vector<rules::Sort>& sorts = signature_.sorts;
  const auto id = static_cast<rules::SortId>(
      std::ranges::find(sorts, usual_name, &rules::Sort::name) - sorts.begin());
  if (id == sorts.size()) sorts.push_back({usual_name});
  return id;
}

void Declarations::declare_sorts() {
  // A sort's parts come before it, so that none contains itself.
  for (const written::Sort& declared : file_.sorts) {
    rules::Sort made{file_.text(declared.name), declared.form};
    if (!declared.parts.empty()) made.first = sort(declared.parts[0]);
    if (declared.parts.size() > 1) made.second = sort(declared.parts[1]);
    if (!sorts_.try_emplace(key(declared.name), signature_.sorts.size()).second) {
      diagnostics_.error(declared.name.place,
                         fmt::format("the sort {} is declared twice", quoted(declared.name)));
    }
    signature_.sorts.push_back(std::move(made));
  }
  for (const auto& [lower, upper] : file_.subsorts) {
    signature_.subsorts.emplace_back(sort(lower), sort(upper));
  }
  if (file_.integers) signature_.integer_sort = value_sort(*file_.integers, "Int");
  if (file_.strings) signature_.string_sort = value_sort(*file_.strings, "String");
  for (const auto& [name, its_sort] : file_.variables) {
    if (name.tag != 0) diagnostics_.error(name.place, "only symbols and sorts take an '@'");
    signature_.variables.push_back({file_.text(name), sort(its_sort)});
  }
}

SymbolId Declarations::add_symbol(const Name& name, std::uint32_t arity) {
  const SymbolId id = signature_.add({file_.text(name), arity, {}, name.place, name.tag != 0});
  if (!symbols_[key(name)].try_emplace(arity, id).second) {
    diagnostics_.error(name.place, fmt::format("{} is declared twice", quoted(name)));
  }
  if (file_.sorted && name.tag == 0 && id >= file_.symbols.size()) {
    diagnostics_.error(name.place, fmt::format("the program is 'sorted', so {} needs a declaration "
                                               "with its sorts",
                                               quoted(name)));
  }
  return id;
}

void Declarations::declare_symbol(const written::Symbol& declared) {
  const Name& name = declared.name;
  rules::Symbol& symbol = signature_.symbols[add_symbol(name, name.arity.value())];
  symbol.generic = declared.generic;
  if (symbol.generic && symbol.arity == 0) {
    diagnostics_.error(name.place, fmt::format("{} needs an argument to be generic", quoted(name)));
  }
  symbol.is_in_tables = !file_.tables.empty();  // The file doesn't say which are.
  for (const std::vector<Name>& sorts : declared.profiles) {
    if (sorts.size() != symbol.arity + 1) {
      diagnostics_.error(sorts[0].place, fmt::format("{} has arity {}, but this gives sorts for {}",
                                                     quoted(name), symbol.arity, sorts.size() - 1));
    }
    rules::Profile& profile = symbol.profiles.emplace_back();
    for (const Name& each : sorts) profile.arguments.push_back(sort(each));
    profile.result = profile.arguments.back();
    profile.arguments.pop_back();
  }
}

/// A select's case seldom says its symbol's arity, so all the places that do come first.
void Declarations::infer_arities() {
  const auto add_if_new = [&](const Name& name, std::size_t arity) {
    if (!symbols_.contains(key(name))) add_symbol(name, static_cast<std::uint32_t>(arity));
  };
  for (const written::Function& function : file_.functions) {
    add_if_new(function.symbol, function.arguments.size());
  }
  for (const auto* names : {&file_.externs, &file_.case_labels}) {
    for (const Name& name : *names) {
      if (name.arity) add_if_new(name, *name.arity);
    }
  }
  for (const written::Node& node : file_.nodes) {
    if (node.form == written::Node::Form::Symbol || node.form == written::Node::Form::Built) {
      add_if_new(node.name, node.number);
    }
  }
}

std::optional<SymbolId> Declarations::symbol(const Name& name, std::optional<std::uint32_t> arity) {
  const auto namesakes = symbols_.find(key(name));
  if (namesakes == symbols_.end()) return add_symbol(name, arity.value_or(0));
  const auto& by_arity = namesakes->second;
  const auto& [first_arity, first] = *by_arity.begin();
  if (!arity) {
    if (by_arity.size() == 1) return first;
    diagnostics_.error(name.place, fmt::format("{} has several arities; say which, as in '{}/{}'",
                                               quoted(name), file_.text(name), first_arity));
    return std::nullopt;
  }
  if (const auto found = by_arity.find(*arity); found != by_arity.end()) return found->second;
  diagnostics_.error(
      name.place, fmt::format("{} takes {} argument{}, but has {} here", quoted(name), first_arity,
                              first_arity == 1 ? "" : "s", *arity));
  diagnostics_.note(signature_.symbols[first].place, "its arity comes from here");
  return std::nullopt;
}

void Declarations::declare_externs() {
  std::vector<SymbolId>& externs = signature_.extern_symbols;
  for (const Name& name : file_.externs) {
    if (name.tag != 0) diagnostics_.error(name.place, "an extern function can't be hidden");
    const std::optional<SymbolId> id = symbol(name, name.arity);
    extern_arities_.push_back(id ? signature_.symbols[*id].arity : 0);
    if (id) externs.push_back(*id);
  }
  if (externs.empty()) return;
  const std::vector<std::string> c_names = rules::c_names(signature_, "extern");
  for (const SymbolId id : externs) signature_.externs.push_back(c_names[id]);
}

void Declarations::declare_table(const written::Table& table) {
  const std::string& name = file_.text(table.name);
  if (!open_table(signature_, name)) {
    return diagnostics_.error(table.name.place, fmt::format("unknown table '{}'", name));
  }
  for (const readers::syntax::Name& row : table.rows) {
    if (const auto flaw = decode_row(signature_, name, file_.tokens.names[row.id]))
      diagnostics_.error(row.place, *flaw);
  }
}

}  // namespace trsc::arm::text
