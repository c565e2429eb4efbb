#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <vector>

#include "arm/program.h"

namespace trsc::optimize {

using ClassId = std::size_t;

/// The words of a layout. Counts and digits take what room there is, so their width is 0.
arm::Range range_of_kind(unsigned kind, const arm::Layouts& layouts);

/// A guess at which constructors occur where: the declared sorts, and for undeclared symbols the
/// places that the rules pass terms between. It only guides choices; a term may be anywhere.
class Classes {
 public:
  explicit Classes(const arm::Program& program);

  ClassId result(arm::SymbolId symbol) const { return find(places_[symbol][0]); }
  ClassId argument(arm::SymbolId symbol, unsigned index) const {
    return find(places_[symbol][index + 1]);
  }
  /// The symbols that are matched or have no rules, by their classes.
  const std::map<ClassId, std::vector<arm::SymbolId>>& constructors() const {
    return constructors_;
  }
  /// The words of the one layout that all of a class's constructors have. A wrapper counts as none,
  /// since its words lie in no small range.
  std::optional<arm::Range> range(ClassId id, const arm::Layouts& layouts) const;

 private:
  class Walker;

  ClassId fresh();
  ClassId find(ClassId id) const;
  void unite(ClassId a, ClassId b);

  std::size_t sort_count_;  // The first classes are the sorts, which never merge with each other.
  mutable std::vector<ClassId> parents_;
  std::vector<std::vector<ClassId>> places_;  // For each symbol: its result, then its arguments.
  std::map<ClassId, std::vector<arm::SymbolId>> constructors_;
};

}  // namespace trsc::optimize
