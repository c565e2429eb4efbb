#pragma once

#include <optional>
#include <string>
#include <unordered_map>
#include <vector>

#include "readers/name_index.h"
#include "readers/obj/index/units.h"

namespace trsc::readers::obj {

/// The sorts and the operators' words that units declare. Namesakes that one unit sees together
/// become one entity.
class Words {
 public:
  Words(const Units& units, NameIndex& index) : units_(units), index_(index) {}

  void declare(Entity::Kind kind, const Token& word, std::size_t unit,
               const std::string& signature);
  /// Whether the unit sees such a name.
  bool use(Entity::Kind kind, const Token& word, std::size_t unit,
           Mention::Role role = Mention::Role::Use);
  /// Joins the namesakes that the unit sees, though it does not mention them.
  void join_all(std::size_t unit);
  /// Adds the entities and their mentions to the index.
  void finish();

 private:
  struct Declared {
    Entity entity;
    std::size_t unit = 0;
    EntityId parent = 0;  ///< In the union-find forest.
  };

  EntityId root(EntityId id);
  std::optional<EntityId> join(const std::vector<EntityId>& namesakes, std::size_t unit);

  const Units& units_;
  NameIndex& index_;
  std::vector<Declared> declared_;
  std::unordered_map<std::string, std::vector<EntityId>> sorts_, symbols_;
  std::vector<Mention> mentions_;  ///< Of declared_.
};

}  // namespace trsc::readers::obj
