#pragma once

#include <cstddef>
#include <optional>
#include <unordered_map>
#include <utility>
#include <vector>

namespace trsc {

/// A map whose entries end with the scope that set them.
template <class Key, class Value>
class ScopedMap {
 public:
  class Scope {
   public:
    explicit Scope(ScopedMap& map) : map_(map), mark_(map.undo_.size()) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { map_.undo_to(mark_); }

   private:
    ScopedMap& map_;
    std::size_t mark_;
  };

  [[nodiscard]] Scope open() { return Scope(*this); }

  void set(const Key& key, Value value) {
    const Value* old = find(key);
    undo_.emplace_back(key, old ? std::optional<Value>(*old) : std::nullopt);
    entries_.insert_or_assign(key, std::move(value));
  }

  const Value* find(const Key& key) const {
    const auto found = entries_.find(key);
    return found == entries_.end() ? nullptr : &found->second;
  }

  bool contains(const Key& key) const { return entries_.contains(key); }
  const Value& at(const Key& key) const { return entries_.at(key); }

 private:
  void undo_to(std::size_t mark) {
    for (; undo_.size() > mark; undo_.pop_back()) {
      auto& [key, old] = undo_.back();
      if (old) {
        entries_.find(key)->second = std::move(*old);
      } else {
        entries_.erase(key);
      }
    }
  }

  std::unordered_map<Key, Value> entries_;
  std::vector<std::pair<Key, std::optional<Value>>> undo_;
};

}  // namespace trsc
