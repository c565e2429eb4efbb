#pragma once

#include <array>
#include <optional>
#include <vector>

#include "check/system.h"

namespace trsc::check {

/// A list with a splice, or an applied variable.
bool has_open_shape(const rules::Terms& terms, TermId term);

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

  Unifier(const rules::Terms& terms, const Rule& first, const Rule& second);

  /// Whether the rules overlap, with results that are written differently there, and conditions
  /// that don't plainly exclude each other.
  bool competes(const System& system) const;
  /// What a variable is bound to, or else the term itself.
  Sided resolve(Sided sided) const;

 private:
  Sided child(Sided parent, std::uint32_t index) const {
    return {terms_.child(parent.term, index), parent.side};
  }
  bool same_head(TermId a, TermId b) const;
  bool occurs(Sided variable, Sided in) const;
  bool unify(Sided a, Sided b);
  bool unify_lists(Sided a, Sided b);
  std::size_t least_length(Sided list) const;
  bool equal(Sided a, Sided b) const;
  /// Whether a term of the first rule and one of the second are sure to be equal in the overlap.
  bool same(TermId of_first, TermId of_second) const {
    return equal({of_first, 0}, {of_second, 1});
  }
  bool exclude(const System& system, const Condition& first, const Condition& second) const;

  const rules::Terms& terms_;
  std::array<const Rule*, 2> rules_;
  std::array<std::vector<std::optional<Sided>>, 2> bindings_;
  bool overlaps_ = true;
};

}  // namespace trsc::check
