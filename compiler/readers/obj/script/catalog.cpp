#include "readers/obj/script/catalog.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "readers/obj/declare/module_builder.h"
#include "readers/obj/modules/sort_names.h"

namespace trsc::readers::obj {
namespace {

/// Stops a statement whose cause has been reported.
const Fault follow_up{};

}  // namespace

const Module* Catalog::define(const Statement& header, Statements body) {
  const bool is_view = header.keyword.text == "view";
  const Name name{header.cursor().take(is_view ? "the view's name" : "the module's name").text,
                  is_view};
  Definition& definition = read({name, header, {body.begin(), body.end()}, included_});
  publish(definition);
  return definition.module.module;
}

void Catalog::publish(Definition& definition) {
  const Name& name = definition.name;
  if (own_.contains(name) || predefined_.contains(name)) ++changes_;
  definition.checked_at = changes_;
  own_[name] = &definition;
}

void Catalog::assign(const std::string& name, const Module& module) {
  publish(definitions_.emplace_back(Definition{.name = {name}, .module = {&module}}));
}

Catalog::Definition& Catalog::read(Definition text) {
  Definition& definition = definitions_.emplace_back(std::move(text));
  Module module{.name = definition.name.text, .predefined = definition.predefined};
  try {
    if (definition.name.is_view) {
      read_view(definition);
    } else {
      read_module(definition, module);
    }
  } catch (const Fault& fault) {
    definition.obstacle = fault;
    // A view changes no answer until a module uses it.
    definition.obstacle->waits_for_use |= definition.name.is_view && !fault.message.empty();
    if (definition.obstacle->waits_for_use) {
      put_aside_.emplace_back(*definition.obstacle, definition.name.text);
    } else {
      report(std::exchange(*definition.obstacle, follow_up));
    }
  }
  if (definition.name.is_view) return definition;
  Module& added = library_.add(std::move(module));
  if (definition.predefined) added.serial = predefined_serial(added.name);
  definition.module.module = &added;
  if (definition.obstacle) obstacles_[&added] = *definition.obstacle;
  if (!definition.predefined) names_[&added] = definition.name;
  return definition;
}

void Catalog::read_view(Definition& definition) {
  Cursor cursor = definition.header.cursor();
  cursor.take(1);
  ExpressionReader expressions(library_, definitions_for(&definition));
  expressions.take_parameters(cursor);
  definition.view = expressions.take_view(cursor, definition.name.text, definition.body);
}

void Catalog::read_module(Definition& definition, Module& module) {
  const Token& keyword = definition.header.keyword;
  if (is_one_of(keyword.text, "omod oth smod sth")) throw refusal_of(keyword);
  if (is_one_of(keyword.text, "fth th theory")) module.form = Module::Form::Theory;
  Cursor cursor = definition.header.cursor();
  const Place place = cursor.take("a name").place;
  ExpressionReader expressions(library_, definitions_for(&definition), &module);
  definition.module.parameters = expressions.take_parameters(cursor);
  cursor.expect("is");
  std::vector<SortName> parameter_sorts;
  for (const ViewRef& parameter : definition.module.parameters) {
    module.imports.push_back(parameter->to);
    for (const auto& entry : parameter->sorts) parameter_sorts.push_back(entry.second);
  }
  if (library_.dialect == Dialect::Obj) module.hidden_part = hidden_part(parameter_sorts);
  for (const std::string& name : definition.included) {
    const Definition& included =
        name == "BOOL" ? *find_predefined({name}) : use({name}, place, &definition);
    module.imports.push_back(included.module.module);
  }
  if (keyword.text != "make") return build(module, definition.body, expressions);
  module.imports.push_back(expressions.take_module(cursor));
  module.principal = module.imports.back()->principal;
  if (!cursor.done()) cursor.fail("'endm'");
}

void Catalog::build(Module& module, Statements body, ExpressionReader& expressions) {
  const ModuleFinder finder = [&](Cursor& cursor) { return expressions.take_module(cursor); };
  if (!build_module(library_, module, body, finder, context_.diagnostics,
                    context_.index != nullptr))
    throw Fault(follow_up);
}

const Module* Catalog::extend(const Module& base, Statements body, bool keeps_variables) {
  Module& module = library_.add({.name = base.name, .imports = {&base}});
  module.principal = base.principal;
  if (keeps_variables) module.variables = base.variables;
  ExpressionReader expressions(library_, definitions_for(nullptr), &module);
  try {
    build(module, body, expressions);
  } catch (const Fault& fault) {
    report(fault);
    obstacles_[&module] = follow_up;
  }
  return &module;
}

void Catalog::set_included(const Token& name, bool is_included) {
  if (is_included) {
    use({name.text}, name.place, nullptr);
    included_.insert(name.text);
  } else {
    included_.erase(name.text);
  }
}

Definitions Catalog::definitions_for(Definition* user) {
  const auto has = [this](const Name& name) {
    return own_.contains(name) || !predefined_text(name, library_.dialect).empty();
  };
  return {[has](const std::string& name) { return has({name}); },
          [has](const std::string& name) {
            return has({name, true});
          },
          [this, user](const Token& name) { return use({name.text}, name.place, user).module; },
          [this, user](const Token& name) {
            return use({name.text, true}, name.place, user).view;
          }};
}

const Module* Catalog::take_module(Cursor& cursor) {
  // A command may run in a module whose parameters are open.
  const Tokens rest = cursor.rest();
  if (rest.size() == 1 || (rest.size() > 1 && rest[1].text == ":")) {
    const Token& name = cursor.take("a module's name");
    return use({name.text}, name.place, nullptr).module.module;
  }
  return ExpressionReader(library_, definitions_for(nullptr)).take_module(cursor);
}

const Catalog::Definition& Catalog::use(const Name& name, Place place, Definition* user) {
  const Definition* const found = find(name, user != nullptr && user->predefined);
  if (found == nullptr) {
    std::vector<std::string> known;
    for (const auto& entry : own_) {
      if (entry.first.is_view == name.is_view) known.push_back(entry.first.text);
    }
    throw unknown_name(name, place, std::move(known), library_.dialect);
  }
  if (user != nullptr && user->name != name) user->uses.push_back(found);
  if (found->obstacle) throw Fault(*found->obstacle);
  return *found;
}

const Catalog::Definition* Catalog::find(const Name& name, bool predefined) {
  const auto entry = own_.find(name);
  if (predefined || entry == own_.end()) return find_predefined(name);
  Definition& old = *entry->second;
  // Marking it first ends the search where imports run in a circle.
  if (library_.dialect == Dialect::Obj || std::exchange(old.checked_at, changes_) == changes_ ||
      std::ranges::all_of(
          old.uses, [&](const Definition* used) { return find(used->name, false) == used; })) {
    return &old;
  }
  if (old.obstacle && !old.obstacle->waits_for_use) return &old;
  Definition& fresh = read({old.name, old.header, old.body, old.included});
  fresh.checked_at = changes_;
  return entry->second = &fresh;
}

const Catalog::Definition* Catalog::find_predefined(const Name& name) {
  if (const auto known = predefined_.find(name); known != predefined_.end()) return known->second;
  const std::string_view text = predefined_text(name, library_.dialect);
  if (text.empty()) return nullptr;
  const std::uint32_t file = context_.sources.add("<built-in " + name.text + '>', text);
  const std::vector<Statement> statements = split_statements(split_tokens(text, file));
  return predefined_[name] =
             &read({name, statements[0], {statements.begin() + 1, statements.end() - 1}, {}, true});
}

const Module* Catalog::up_to_date(const Module* module) {
  const auto name = names_.find(module);
  if (name == names_.end() || library_.dialect == Dialect::Obj) return module;
  return find(name->second, false)->module.module;
}

void Catalog::require_usable(const Module* module) const {
  if (!is_usable(module)) throw Fault(obstacles_.at(module));
}

void Catalog::report(const Fault& fault) {
  if (!fault.waits_for_use || reported_.emplace(fault.place.file, fault.place.offset).second) {
    obj::report(context_.diagnostics, fault);
  }
}

void Catalog::warn_of_unused() {
  for (const auto& [fault, name] : put_aside_) {
    if (!reported_.emplace(fault.place.file, fault.place.offset).second) continue;
    context_.diagnostics.warning(fault.place, fault.message);
    context_.diagnostics.note(
        {}, fmt::format("{} and all that uses it are left out, since no command needs them", name));
  }
}

}  // namespace trsc::readers::obj
