#pragma once

#include <map>

#include "rules/specification.h"

namespace trsc::instrument {

/// For --profile: has the runtime know which of the user's functions is at work, and for whom; see
/// runtime/probes/contexts.h. With N as the function's number:
///
///     f(s(X)) = g(c(h(X)))   becomes   f(_) = ...  if enter(N) = -1, which never holds
///                                      f(s(X)) = g(c(return(h(X), enter(N))))
///
/// Equal terms of one call are computed once, so `enter` runs at the start, and its result waits in
/// the frame. For the same reason calls that were shared still are. A tail call stays one.
///
/// `numbers` has the lowered functions that hold the user's rules. Any other works for its caller.
void track_contexts(rules::Specification& lowered, const std::map<rules::SymbolId, int>& numbers);

}  // namespace trsc::instrument
