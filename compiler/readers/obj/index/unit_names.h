#pragma once

#include <string>
#include <vector>

#include "readers/obj/index/words.h"

namespace trsc::readers::obj {

Token part_of(const Token& token, std::size_t start, std::size_t size = std::string::npos);
/// With a place that leaves out a period which has been cut from its end.
inline Token whole(const Token& token) { return part_of(token, 0); }

/// Records the modules, sorts and operators that one unit mentions, outside its terms.
class UnitNames {
 public:
  /// `modules` has an entity for each unit with a name.
  UnitNames(const Units& units, std::size_t unit, const std::vector<EntityId>& modules,
            Words& words, NameIndex& index)
      : units_(units), unit_(unit), modules_(modules), words_(words), index_(index) {}

  /// Whether it names a sort. It may also be `X$Elt`, or OBJ3's `Elt.X`.
  bool add_sort(const Token& name);
  /// Between braces stand views, as in `List{Nat}`.
  void add_sorts(Tokens tokens);
  void add_symbols(const Token& token);
  /// One pass declares the new names of its renamings, as in `* (sort A to B, op f to g)`, and a
  /// later one records all that it mentions.
  void add_module_expression(Tokens tokens, bool is_declaring);

 private:
  bool add_module(const Token& name, bool is_view);
  void declare(const Token& token, bool is_sort);

  const Units& units_;
  std::size_t unit_;
  const std::vector<EntityId>& modules_;
  Words& words_;
  NameIndex& index_;
};

}  // namespace trsc::readers::obj
