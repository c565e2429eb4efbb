#pragma once

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower::theories {

/// Takes a one-sided identity off each associative operator. With `e` as the left identity of `;`,
/// a normal form has `e` only as its last operand. An equation sees to that. An operand of a
/// pattern that is not the last may be `e` or end in it, so its rule gets a copy for each:
///
///                          e ; X = X
///     f(X ; a) = g(X)      f(X ; a) = g(X)
///                          f(a) = g(X)      if  X := e
///                          f(Y ; a) = g(X)  if  X := Y ; e
///
/// Gives the copies of equations whose left side has become a variable or a value.
std::vector<rules::Rule> lower_one_sided_identities(rules::Specification& specification,
                                                    Diagnostics& diagnostics);

}  // namespace trsc::lower::theories
