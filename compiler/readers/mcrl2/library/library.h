#pragma once

#include <cstdint>
#include <set>
#include <vector>

#include "readers/mcrl2/sorts/declarations.h"

namespace trsc::readers::mcrl2 {

/// The library comes in parts, and a specification gets only those that it uses.
enum class Part : std::uint8_t {
  Core,  ///< Bool, the integers, lists and comparisons.
  Reals,
  Sets,
  Bags,
  Functions,  ///< Updates, and applications in input terms.
  Cases,      ///< Rewriting with the enumerator's unknowns.
  Search,     ///< Quantifiers, comprehensions, and comparisons by enumeration.
  Closures,   ///< Binders in input terms.
};
using Parts = std::set<Part>;

/// Those whose names the user's text mentions.
Parts parts_mentioned_in(const DataPart& data);

class Library {
 public:
  Library(Context& context, rules::Specification& specification, Declarations& declarations);

  /// Declares the parts, and those that they build on.
  void add(Parts parts, bool is_for_input = false);
  bool has(Part part) const { return parts_.contains(part); }

  /// The texts that have been added, in the order in which their equations are tried.
  std::vector<const DataPart*> texts() const;

  /// Tells lowering of the symbols that it needs. It comes after the last `add`.
  void finish();

 private:
  void connect(SymbolId id);

  Context& context_;
  rules::Specification& specification_;
  Declarations& declarations_;
  Parts parts_;
  std::map<int, DataPart> texts_;  ///< By their turns.
};

}  // namespace trsc::readers::mcrl2
