#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "support/place.h"

namespace trsc::readers {

using EntityId = std::uint32_t;

/// What a name stands for.
struct Entity {
  enum class Kind : std::uint8_t { Symbol, Sort, Variable, Module };
  Kind kind = Kind::Symbol;
  std::string name;
  std::vector<std::string> signatures = {};  ///< A symbol's or sort's, as `s(Nat) : Nat`.
  bool is_hidden = false;                    ///< The main file can't name it.

  // These are for a variable.
  std::string sort = {};              ///< Empty if it is not known.
  Place scope = {};                   ///< The text in which it can be written.
  std::optional<EntityId> stem = {};  ///< The `N` whose declaration also declares this `N2`.
};

/// One place where an entity's name is written.
struct Mention {
  enum class Role : std::uint8_t {
    Use,
    Declaration,
    Rule,  ///< On top of a left-hand side.
  };
  Place place;
  EntityId entity = 0;
  Role role = Role::Use;
};

/// An entry of a file's outline. A module holds the entries within its extent.
struct Heading {
  Entity::Kind kind = Entity::Kind::Symbol;
  std::string name;
  std::string detail;
  Place place;  ///< Of its name.
  Place extent;
  unsigned rules = 0;  ///< If it is a run of rules, their number.
};

/// The range from the start of `first` to the end of `last`.
inline Place spanning(Place first, Place last) {
  return {first.file, first.offset, last.offset + last.size - first.offset};
}

/// Where each name is written and what it means there, in any format. A reader fills it for an
/// editor, as far as it can read, whatever errors it reports.
struct NameIndex {
  std::vector<Entity> entities;
  std::vector<Mention> mentions;  ///< In no order, and some more than once.
  std::vector<Heading> outline;
  std::vector<Place> evals;  ///< For each of Specification::evals, with its `= B`.
  std::vector<std::pair<Place, std::uint32_t>> imports;  ///< Where a file is named, and that file.

  EntityId add(Entity entity) {
    entities.push_back(std::move(entity));
    return static_cast<EntityId>(entities.size() - 1);
  }

  /// For names that have one meaning everywhere.
  EntityId global(Entity::Kind kind, const std::string& name) {
    const auto [entry, is_new] = globals.try_emplace({kind, name});
    return is_new ? entry->second = add({kind, name}) : entry->second;
  }

  /// Neighbouring rules of one name share a heading.
  void add_rule(const std::string& name, Place place, Place extent) {
    Heading* const last = outline.empty() ? nullptr : &outline.back();
    if (last == nullptr || last->rules == 0 || last->name != name ||
        last->extent.file != extent.file) {
      outline.push_back({Entity::Kind::Symbol, name, {}, place, extent, 1});
      return;
    }
    last->extent = spanning(last->extent, extent);
    ++last->rules;
  }

  /// A module that is a whole file.
  void add_import(const std::string& name, Place place, std::uint32_t file) {
    const EntityId module = global(Entity::Kind::Module, name);
    mentions.push_back({place, module});
    mentions.push_back({{file, 0}, module, Mention::Role::Declaration});
    imports.emplace_back(place, file);
  }

  std::map<std::pair<Entity::Kind, std::string>, EntityId> globals;
};

}  // namespace trsc::readers
