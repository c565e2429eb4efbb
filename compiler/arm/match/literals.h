#pragma once

#include <optional>
#include <vector>

#include "arm/match/row.h"

namespace trsc::arm::match {

/// That a meta-term must be this integer or string.
struct LiteralTest {
  TermId subject = no_term;
  TermId literal = no_term;
};

std::optional<LiteralTest> as_literal_test(const Terms& terms, const Comparison& comparison);
/// The literal that the row next wants the subject to be, or no_term.
TermId literal_wanted(const Terms& terms, const Row& row, TermId subject);

/// A switch on literals is a select on hidden constants, which a primitive finds in a sorted list.
/// So the later stages make it a jump, and cut it into pieces, as they do any select:
///
///     let C = $literal_case(X, ["one", case0, "two", case1]) { select C { case0: ... } }
class LiteralCases {
 public:
  explicit LiteralCases(Program& program) : program_(program) {}

  /// All switches share these constants.
  SymbolId symbol(std::size_t index);
  /// The call that gives symbol i if the subject is literal i, and fails if it is none of them.
  TermId lookup(TermId subject, const std::vector<TermId>& literals);

 private:
  Program& program_;
  std::vector<SymbolId> symbols_;
};

}  // namespace trsc::arm::match
