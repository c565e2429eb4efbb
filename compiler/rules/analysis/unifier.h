#pragma once

#include <array>
#include <optional>
#include <vector>

#include "rules/specification.h"

namespace trsc::rules {

/// A list with a splice, or an applied variable.
bool has_open_shape(const Terms& terms, TermId term);

/// Unifies the left-hand sides of two rules, whose variables are kept apart. It ignores sorts, and
/// takes applied variables, and a list from its first to its last splice, to unify with anything.
class Unifier {
 public:
  /// A term of the first rule, on side 0, or of the second.
  struct Sided {
    TermId term;
    unsigned side;
    bool operator==(const Sided&) const = default;
  };

  /// Repeated variables can make unification exponential. After `steps`, the rest counts as
  /// unified.
  Unifier(const Terms& terms, const Rule& first, const Rule& second,
          std::int64_t steps = INT64_MAX);

  const Rule& rule(unsigned side) const { return *rules_[side]; }
  /// Whether one call can match both left-hand sides. In doubt, it can.
  bool overlaps() const { return overlaps_; }
  /// What a variable is bound to, or else the term itself.
  Sided resolve(Sided sided) const;
  /// Whether a term of the first rule and one of the second are sure to be equal in the overlap.
  bool same(TermId of_first, TermId of_second) const {
    return equal({of_first, 0}, {of_second, 1});
  }
  bool same_head(TermId a, TermId b) const;

 private:
  Sided child(Sided parent, std::uint32_t index) const {
    return {terms_.child(parent.term, index), parent.side};
  }
  bool spend() { return steps_left_-- > 0; }
  bool occurs(Sided variable, Sided in);
  bool unify(Sided a, Sided b);
  bool unify_lists(Sided a, Sided b);

  bool equal(Sided a, Sided b) const;

  const Terms& terms_;
  std::array<const Rule*, 2> rules_;
  std::array<std::vector<std::optional<Sided>>, 2> bindings_;
  std::int64_t steps_left_;
  bool overlaps_ = true;
};

}  // namespace trsc::rules
