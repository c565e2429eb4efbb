#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rules/specification.h"

namespace trsc::check {

/// Unifies the left-hand sides of two rules, whose variables are kept apart. It ignores sorts, and
/// takes list variables and applied variables to unify with anything.
class Unifier {
 public:
  Unifier(const rules::Terms& terms, const rules::Rule& first, const rules::Rule& second);

  bool overlaps() const { return overlaps_; }
  /// Whether a term of the first rule and one of the second are sure to be equal in the overlap.
  bool same(TermId of_first, TermId of_second) const {
    return equal({of_first, 0}, {of_second, 1});
  }

 private:
  struct Sided {
    TermId term;
    unsigned side;
    bool operator==(const Sided&) const = default;
  };

  Sided child(Sided parent, std::uint32_t index) const {
    return {terms_.child(parent.term, index), parent.side};
  }
  Sided resolve(Sided sided) const;
  bool has_open_shape(TermId term) const;
  bool same_head(TermId a, TermId b) const;
  bool occurs(Sided variable, Sided in) const;
  bool unify(Sided a, Sided b);
  bool equal(Sided a, Sided b) const;

  const rules::Terms& terms_;
  std::array<std::vector<std::optional<Sided>>, 2> bindings_;
  bool overlaps_ = true;
};

}  // namespace trsc::check
