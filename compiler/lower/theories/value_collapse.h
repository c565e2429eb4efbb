#pragma once

#include "lower/sorts/sorted_signature.h"

namespace trsc::lower::theories {

/// An equation can collapse onto a numeral or a string, as onto any constant. But values have no
/// rules, so this gives those equations to a function, and calls it wherever a rule or an eval
/// term makes such a value. With `nil` as the identity of `;`:
///
///     0 ; L = L            0 ; L = L
///     f(N) = N + 0         f(N) = value(N + value(0))
///                          value(V) = L  if  0 ; L := V
///                          value(V) = V
///
/// It becomes Signature::value_function. If it gives true, `sorted` is out of date.
bool lower_value_collapses(rules::Specification& specification,
                           const sorts::SortedSignature& sorted);

}  // namespace trsc::lower::theories
