#include "readers/mcrl2/sorts/declarations.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "mcrl2/table.h"

namespace trsc::readers::mcrl2 {
namespace {

bool is_struct(const std::optional<SortText>& text) {
  return text && text->form == SortText::Form::Struct;
}

constexpr SymbolId first_primitive = SymbolId{1} << 31;

std::string spell_definition(const SortDeclaration& sort) {
  return sort.definition ? spell(*sort.definition) : "";
}

}  // namespace

Declarations::Declarations(rules::Signature& signature, Diagnostics& diagnostics)
    : signature_(signature), diagnostics_(diagnostics), types_(signature) {
  for (const Type type : {positive, natural, integer, real}) sorts_[types_.name(type)].type = type;
  sorts_["@S"].type = any;
}

void Declarations::fail(Place place, std::string message, Advice advice) {
  diagnostics_.error(place, std::move(message), std::move(advice));
  nesting_ = 0;
  throw Abandon{};
}

void Declarations::declare(const DataPart& data, Text source, bool is_for_input) {
  source_ = source;
  is_for_input_ = is_for_input;
  for_each_alone(data.sorts, [&](const SortDeclaration& sort) { declare_sort(sort); });
  for_each_alone(data.sorts, [&](const SortDeclaration& sort) {
    const Type type = resolve_name(sort.name);
    if (is_struct(sort.definition) && sorts_[sort.name.text].declaration == &sort)
      declare_struct(type, *sort.definition);
    declare_postponed_structs();
  });
  for_each_alone(data.constructors,
                 [&](const Declaration& each) { add_constructor(each.name, resolve(each.sort)); });
  for_each_alone(data.maps,
                 [&](const Declaration& each) { add(each.name, resolve(each.sort), source); });
}

void Declarations::declare_sort(const SortDeclaration& declaration) {
  const auto& [name, definition] = declaration;
  const auto [entry, is_new] = sorts_.try_emplace(name.text);
  if (!is_new) {
    const SortDeclaration* const earlier = entry->second.declaration;
    if (source_ == Text::User && name.text != "Bool" && earlier != nullptr &&
        spell_definition(*earlier) == spell_definition(declaration)) {
      return;
    }
    fail(name.place, fmt::format("the sort '{}' is already declared", name.text));
  }
  entry->second.declaration = &declaration;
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
  if (text.form == SortText::Form::Container)
    return types_.container(Types::container_named(text.name.text), parts[0]);
  return types_.function({parts.begin(), parts.end() - 1}, parts.back());
}

Type Declarations::resolve_name(const Word& name) {
  const auto found = sorts_.find(name.text);
  if (found == sorts_.end()) {
    std::vector<std::string> names;
    for (const auto& [each, sort] : sorts_) {
      if (each[0] != '@') names.push_back(each);
    }
    fail(name.place, fmt::format("unknown sort '{}'", name.text),
         did_you_mean(name.place, name.text, names));
  }
  NamedSort& sort = found->second;
  if (sort.type) return *sort.type;
  if (std::exchange(sort.is_being_resolved, true)) {
    fail(name.place, fmt::format("the alias '{}' is defined by itself; only a struct can be "
                                 "recursive",
                                 name.text));
  }
  ++open_aliases_;
  try {
    sort.type = resolve(*sort.definition);
  } catch (const Abandon&) {
    --open_aliases_;
    sort.type = any;  // Its uses need no errors of their own.
    throw;
  }
  --open_aliases_;
  return *sort.type;
}

/// Whether the sort needs an alias that is being resolved, directly or through other aliases.
bool Declarations::leads_to_open_alias(const SortText& text) const {
  std::set<std::string> seen;
  std::vector<const SortText*> pending{&text};
  while (!pending.empty()) {
    const SortText& next = *pending.back();
    pending.pop_back();
    for (const SortText& part : next.parts) pending.push_back(&part);
    for (const Constructor& constructor : next.constructors) {
      for (const Declaration& field : constructor.fields) pending.push_back(&field.sort);
    }
    const auto named = sorts_.find(next.name.text);
    if (next.form != SortText::Form::Name || named == sorts_.end() || named->second.type) continue;
    if (named->second.is_being_resolved) return true;
    if (seen.insert(next.name.text).second) pending.push_back(named->second.definition);
  }
  return false;
}

void Declarations::declare_postponed_structs() {
  for (const auto& [type, structure] : std::exchange(postponed_, {})) {
    anonymous_.try_emplace(key_of(*structure), type);
    declare_struct(type, *structure);
  }
  if (!postponed_.empty()) declare_postponed_structs();
}

std::string Declarations::key_of(const SortText& structure) {
  std::string key;
  for (const auto& [name, fields, recogniser] : structure.constructors) {
    key += fmt::format("|{}?{}", name.text, recogniser ? recogniser->text : "");
    for (const auto& [projection, sort] : fields)
      key += fmt::format(",{}:{}", projection.text, resolve(sort));
  }
  return key;
}

/// Structs that are written alike are one sort.
Type Declarations::resolve_anonymous(const SortText& structure) {
  if (const auto known = anonymous_.find(spell(structure)); known != anonymous_.end())
    return known->second;
  const bool is_recursive = open_aliases_ > 0 && leads_to_open_alias(structure);
  const auto [entry, is_new] =
      anonymous_.try_emplace(is_recursive ? spell(structure) : key_of(structure));
  if (is_new) {
    entry->second = types_.add_named("struct " + structure.constructors[0].name.text +
                                     (structure.constructors.size() > 1 ? " | ..." : ""));
    if (is_recursive) {
      postponed_.emplace_back(entry->second, &structure);
    } else {
      declare_struct(entry->second, structure);
    }
  }
  anonymous_.try_emplace(spell(structure), entry->second);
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
    if (recogniser) info->recogniser = add_selector(*recogniser, boolean());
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
  return &constructors_.emplace_back(ConstructorInfo{symbol, type});
}

SymbolId Declarations::add(const Word& name, Type type, Text source) {
  if (source == Text::User && (name.text == "true" || name.text == "false")) {
    fail(name.place, fmt::format("'{}' is a keyword, and can't be declared", name.text));
  }
  std::vector<Operation>& meanings = operations_[name.text];
  for (const Operation& known : meanings) {
    if (known.type == type && known.source == source) return known.symbol;
  }
  const std::vector<Type> arguments = types_.arguments(type);
  const std::pair key{name.text, static_cast<unsigned>(arguments.size())};
  const auto shared = source == Text::Library ? library_.find(key) : library_.end();
  SymbolId symbol = add_symbol(name, arguments, types_.result(type));
  if (shared != library_.end()) {
    signature_.symbols[shared->second].profiles.push_back(signature_.symbols[symbol].profiles[0]);
    signature_.symbols.pop_back();
    symbol = shared->second;
  } else if (source == Text::Library) {
    library_[key] = symbol;
    library_names_[symbol] = name.text;
  }
  if (source == Text::User && types_.form(types_.result(type)) == Types::Form::Function) {
    std::vector<std::size_t> groups;
    for (Type rest = type; types_.form(rest) == Types::Form::Function; rest = types_.result(rest))
      groups.push_back(types_.arguments(rest).size());
    signature_.symbols[symbol].role = RTRS_ROLE_CURRIED;
    signature_.symbols[symbol].syntax.text = fmt::to_string(fmt::join(groups, " "));
  }
  meanings.push_back({type, symbol, source, is_for_input_});
  return symbol;
}

SymbolId Declarations::add_symbol(const Word& name, const std::vector<Type>& arguments,
                                  Type result) {
  rules::Profile profile{{}, types_.sort(result)};
  for (const Type argument : arguments) profile.arguments.push_back(types_.sort(argument));
  return signature_.add(
      {name.text, static_cast<unsigned>(arguments.size()), {profile}, name.place});
}

void Declarations::add_synonym(const std::string& name, const std::string& synonym) {
  for (Operation operation : operations_.at(name)) {
    operation.source = Text::Synonym;
    operations_[synonym].push_back(operation);
  }
}

void Declarations::export_aliases() {
  for (const auto& [name, sort] : sorts_) {
    if (!sort.type) continue;
    const rules::SortId id = types_.sort(*sort.type);
    if (sort.definition == nullptr) continue;
    signature_.tables[RTRS_MCRL2_TABLE].push_back(fmt::format("alias {} {}", id, name));
  }
}

std::string Declarations::library_name(SymbolId symbol) const {
  const auto found = library_names_.find(symbol);
  return found == library_names_.end() ? "" : found->second;
}

std::optional<Operation> Declarations::primitive_named(const std::string& name) {
  const rules::Primitive* const found = rules::find_primitive(std::string_view(name).substr(1));
  if (name[0] != '@' || found == nullptr) return std::nullopt;
  const auto index = static_cast<SymbolId>(found - rules::all_primitives().data());
  return Operation{types_.function(std::vector(found->arity, any), any), first_primitive + index,
                   Text::Library};
}

std::optional<rules::Builtin> Declarations::primitive_of(SymbolId symbol) {
  if (symbol < first_primitive) return std::nullopt;
  return static_cast<rules::Builtin>(symbol - first_primitive);
}

}  // namespace trsc::readers::mcrl2
