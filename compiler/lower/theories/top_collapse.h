#pragma once

#include "lower/sorts/sorted_signature.h"

namespace trsc::lower::theories {

/// An equation that collapses onto one application is copied for that operator; see patterns.h.
/// This serves the others, which collapse onto a variable, a value, or in several ways. It gives
/// them to one function, and calls that wherever a rule or an eval term makes a term that they may
/// match. With `nil` as the identity of `;`:
///
///     0 ; L = L            0 ; L = L
///     f(N) = N + 0         f(N) = collapsed(N + collapsed(0))
///                          collapsed(T) = L  if  0 ; L := T
///                          collapsed(T) = T
///
/// It becomes Signature::value_function, through which input terms pass. `topless` are further
/// equations for it, whose left side is a variable or a value. If it gives true, `sorted` is out of
/// date.
bool lower_top_collapses(rules::Specification& specification, const sorts::SortedSignature& sorted,
                         std::vector<rules::Rule> topless);

}  // namespace trsc::lower::theories
