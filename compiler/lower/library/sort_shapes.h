#pragma once

#include <map>
#include <optional>
#include <vector>

#include "lower/library/workshop.h"
#include "rules/analysis/sort_table.h"

namespace trsc::lower::library {

/// What is known of the terms in some place: one sort for all that subsorts connect, or nothing.
using Site = std::optional<SortId>;

/// A constructor, with the sites of its arguments.
struct Shape {
  SymbolId constructor = 0;
  std::vector<Site> fields;
};

/// What the declarations say of where a traversal can find terms of its function's sort.
class SortShapes {
 public:
  /// Without a `target`, the function takes any term.
  SortShapes(Workshop& workshop, std::optional<SortId> target);

  Site site(std::optional<SortId> sort);
  bool has_target() const { return target_.has_value(); }
  bool is_target(SortId sort) const { return target_ && sorts_.connected(sort, *target_); }
  bool may_hold_target(Site site);

  /// Those with arguments.
  const std::vector<Shape>& shapes(Site site);
  /// The site of all of a constructor's terms, if that is known.
  Site site_of(SymbolId constructor);
  bool may_be_list(Site site) const { return !site || sorts_.is_list(*site); }
  Site elements(Site list) { return list ? site(sorts_[*list].first) : std::nullopt; }

  /// A function that is `true` of the terms that have the target sort, judged by their top parts.
  SymbolId target_test() { return test(target_.value(), 2); }

 private:
  using Declaration = std::pair<SymbolId, rules::Profile>;

  std::vector<Declaration> constructors_of(SortId sort) const;
  SymbolId test(SortId sort, unsigned depth);

  Workshop& shop_;
  rules::Terms& terms_ = shop_.terms;
  rules::SortTable sorts_;
  std::optional<SortId> target_;
  std::vector<Declaration> declarations_;  ///< Of constructors, with the instances of generic ones.
  std::vector<SortId> representatives_;
  std::map<Site, std::vector<Shape>> shapes_;
  std::map<SortId, bool> holds_;
  std::map<std::pair<SortId, unsigned>, SymbolId> tests_;
};

}  // namespace trsc::lower::library
