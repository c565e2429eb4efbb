#include "readers/mcrl2/declarations.h"

#include <fmt/core.h>

#include <algorithm>

namespace trsc::readers::mcrl2 {
namespace {

bool is_struct(const std::optional<SortText>& text) {
  return text && text->form == SortText::Form::Struct;
}

}  // namespace

Declarations::Declarations(rules::Signature& signature, Diagnostics& diagnostics)
    : signature_(signature), diagnostics_(diagnostics), types_(signature) {
  for (const Type type : {positive, natural, integer}) sorts_[types_.name(type)].type = type;
  sorts_["@S"].type = any;
}

void Declarations::fail(Place place, std::string message) {
  diagnostics_.error(place, std::move(message));
  nesting_ = 0;
  throw Abandon{};
}

void Declarations::declare(const DataPart& data, Text source) {
  source_ = source;
  for_each_alone(data.sorts, [&](const SortDeclaration& sort) { declare_sort(sort); });
  for_each_alone(data.sorts, [&](const SortDeclaration& sort) {
    const Type type = resolve_name(sort.name);
    if (is_struct(sort.definition)) declare_struct(type, *sort.definition);
  });
  for_each_alone(data.constructors,
                 [&](const Declaration& each) { add_constructor(each.name, resolve(each.sort)); });
  for_each_alone(data.maps,
                 [&](const Declaration& each) { add(each.name, resolve(each.sort), source); });
}

void Declarations::declare_sort(const SortDeclaration& declaration) {
  const auto& [name, definition] = declaration;
  const auto [entry, is_new] = sorts_.try_emplace(name.text);
  if (!is_new) fail(name.place, fmt::format("the sort '{}' is already declared", name.text));
  if (definition && !is_struct(definition)) {
    entry->second.definition = &*definition;
  } else {
    entry->second.type = types_.add_named(name.text);
  }
}

Type Declarations::resolve(const SortText& text) {
  // Aliases can make a short text stand for a sort of any size.
  const bool is_too_deep = ++nesting_ > rules::max_nesting;
  const Type type = is_too_deep ? any : resolve_compound(text);
  if (is_too_deep || types_.size(type) > rules::max_nesting) {
    fail(text.name.place, fmt::format("with its aliases unfolded, this sort has more than {} parts",
                                      rules::max_nesting));
  }
  --nesting_;
  return type;
}

Type Declarations::resolve_compound(const SortText& text) {
  if (text.form == SortText::Form::Name) return resolve_name(text.name);
  if (text.form == SortText::Form::Struct) return resolve_anonymous(text);
  std::vector<Type> parts;
  parts.reserve(text.parts.size());
  for (const SortText& part : text.parts) parts.push_back(resolve(part));
  if (text.form == SortText::Form::List) return types_.list(parts[0]);
  return types_.function({parts.begin(), parts.end() - 1}, parts.back());
}

Type Declarations::resolve_name(const Word& name) {
  const auto found = sorts_.find(name.text);
  if (found == sorts_.end()) {
    std::vector<std::string> names;
    for (const auto& [each, sort] : sorts_) {
      if (each[0] != '@') names.push_back(each);
    }
    const auto nearest = nearest_name(name.text, names);
    fail(name.place, fmt::format("unknown sort '{}'{}", name.text,
                                 nearest ? fmt::format("; did you mean '{}'?", *nearest) : ""));
  }
  NamedSort& sort = found->second;
  if (sort.type) return *sort.type;
  if (std::exchange(sort.is_being_resolved, true)) {
    fail(name.place, fmt::format("the alias '{}' is defined by itself; only a struct can be "
                                 "recursive",
                                 name.text));
  }
  try {
    sort.type = resolve(*sort.definition);
  } catch (const Abandon&) {
    sort.type = any;  // Its uses need no errors of their own.
    throw;
  }
  return *sort.type;
}

/// Structs that are written alike are one sort.
Type Declarations::resolve_anonymous(const SortText& structure) {
  std::string key;
  for (const auto& [name, fields, recogniser] : structure.constructors) {
    key += fmt::format("|{}?{}", name.text, recogniser ? recogniser->text : "");
    for (const auto& [projection, sort] : fields)
      key += fmt::format(",{}:{}", projection.text, resolve(sort));
  }
  const auto [entry, is_new] = anonymous_.try_emplace(key);
  if (is_new) {
    entry->second = types_.add_named("struct " + structure.constructors[0].name.text +
                                     (structure.constructors.size() > 1 ? " | ..." : ""));
    declare_struct(entry->second, structure);
  }
  return entry->second;
}

void Declarations::declare_struct(Type type, const SortText& structure) {
  for (const auto& [name, fields, recogniser] : structure.constructors) {
    std::vector<Type> types;
    types.reserve(fields.size());
    for (const Declaration& field : fields) types.push_back(resolve(field.sort));
    ConstructorInfo* const info = add_constructor(name, types_.function(types, type));
    if (info == nullptr) fail(name.place, fmt::format("'{}' is already in this sort", name.text));
    const auto add_selector = [&](const Word& selector, Type result) {
      return add(selector, types_.function({type}, result), Text::User);
    };
    for (unsigned i = 0; i < fields.size(); ++i) {
      if (fields[i].name.text.empty()) continue;
      info->projections.emplace_back(i, add_selector(fields[i].name, types[i]));
    }
    if (recogniser) info->recogniser = add_selector(*recogniser, resolve_name({"Bool"}));
  }
}

ConstructorInfo* Declarations::add_constructor(const Word& name, Type type) {
  const Type result = types_.result(type);
  if (source_ == Text::User && (is_number(result) || types_.name(result) == "Bool" ||
                                types_.form(result) != Types::Form::Named)) {
    fail(name.place, fmt::format("the sort {} can't get the constructor '{}'; declare it by 'map'",
                                 types_.name(result), name.text));
  }
  const SymbolId symbol = add(name, type, source_);
  if (!constructor_symbols_.insert(symbol).second) return nullptr;
  return &constructors_.emplace_back(ConstructorInfo{symbol});
}

SymbolId Declarations::add(const Word& name, Type type, Text source) {
  if (source == Text::User && (name.text == "true" || name.text == "false")) {
    fail(name.place, fmt::format("'{}' is a keyword, and can't be declared", name.text));
  }
  std::vector<Operation>& meanings = operations_[name.text];
  for (const Operation& known : meanings) {
    if (known.type == type && known.source == source) return known.symbol;
  }
  rules::Profile profile{{}, types_.sort(types_.result(type))};
  for (const Type argument : types_.arguments(type))
    profile.arguments.push_back(types_.sort(argument));
  const auto arity = static_cast<unsigned>(profile.arguments.size());
  auto symbol = static_cast<SymbolId>(signature_.symbols.size());
  if (source == Text::Library)
    symbol = library_.try_emplace({name.text, arity}, symbol).first->second;
  if (symbol == signature_.symbols.size()) signature_.add({name.text, arity, {}, name.place});
  signature_.symbols[symbol].profiles.push_back(std::move(profile));
  meanings.push_back({type, symbol, source});
  return symbol;
}

}  // namespace trsc::readers::mcrl2
