#include "readers/obj/index/words.h"

#include <algorithm>

namespace trsc::readers::obj {

void Words::declare(Entity::Kind kind, const Token& word, std::size_t unit,
                    const std::string& signature) {
  std::vector<EntityId>& namesakes = (kind == Entity::Kind::Sort ? sorts_ : symbols_)[word.text];
  if (namesakes.empty() || declared_[namesakes.back()].unit != unit) {
    namesakes.push_back(static_cast<EntityId>(declared_.size()));
    declared_.push_back({{kind, word.text}, unit, namesakes.back()});
  }
  if (!signature.empty()) declared_[namesakes.back()].entity.signatures.push_back(signature);
  mentions_.push_back({word.place, namesakes.back(), Mention::Role::Declaration});
}

bool Words::use(Entity::Kind kind, const Token& word, std::size_t unit, Mention::Role role) {
  const auto& table = kind == Entity::Kind::Sort ? sorts_ : symbols_;
  const auto namesakes = table.find(word.text);
  const auto found = namesakes == table.end() ? std::nullopt : join(namesakes->second, unit);
  if (found) mentions_.push_back({word.place, *found, role});
  return found.has_value();
}

void Words::join_all(std::size_t unit) {
  for (const auto* table : {&sorts_, &symbols_}) {
    for (const auto& [name, namesakes] : *table) join(namesakes, unit);
  }
}

EntityId Words::root(EntityId id) {
  while (declared_[id].parent != id)
    id = declared_[id].parent = declared_[declared_[id].parent].parent;
  return id;
}

std::optional<EntityId> Words::join(const std::vector<EntityId>& namesakes, std::size_t unit) {
  std::optional<EntityId> first;
  for (const EntityId id : namesakes) {
    if (!units_.all()[unit].sees[declared_[id].unit]) continue;
    if (!first) first = root(id);
    declared_[root(id)].parent = *first;
  }
  return first;
}

void Words::finish() {
  std::vector<std::optional<EntityId>> made(declared_.size());
  for (EntityId id = 0; id < declared_.size(); ++id) {
    const Entity& own = declared_[id].entity;
    std::optional<EntityId>& entity = made[root(id)];
    if (!entity) entity = index_.add({own.kind, own.name, {}, own.name.starts_with('$')});
    std::vector<std::string>& signatures = index_.entities[*entity].signatures;
    signatures.insert(signatures.end(), own.signatures.begin(), own.signatures.end());
  }
  for (Mention mention : mentions_) {
    mention.entity = *made[root(mention.entity)];
    index_.mentions.push_back(mention);
  }
}

}  // namespace trsc::readers::obj
