#pragma once

#include <array>
#include <vector>

#include "rules/specification.h"
#include "support/diagnostics.h"

namespace trsc::lower {

/// A place among a function's rules where plug-ins add theirs. `entry` only calls `rest`, which has
/// the later rules. But its calls can be redirected, and the optimiser does not see through it.
struct Hook {
  rules::SymbolId entry = 0, rest = 0;
};

struct HookedFunction {
  enum Position : std::uint8_t { before_defaults, after_defaults };
  rules::SymbolId function = 0;
  std::array<Hook, 2> hooks;
};

/// Whether a pass has given it a rule for each symbol that may be its first argument, as for
/// `apply`. So a plug-in with new symbols has more rules for it.
bool is_dispatcher(const rules::Symbol& symbol);

/// Reports what, in rules as they were read, goes with neither open functions nor plug-ins. Those
/// features are lowered to tables that hold for the whole program.
void refuse_closed_features(const rules::Specification& specification, Diagnostics& diagnostics);

/// Gives each open function of a lowered specification its hooks, and the signature its digest.
///
///     f(a) = b                   f(a) = b
///     [default] f(X) = c         f(X) = entry1(X)        entry1(X) = rest1(X)
///                                rest1(X) = c
///                                rest1(X) = entry2(X)    entry2(X) = rest2(X)
///                                rest2(X) = f(X), which is stuck
std::vector<HookedFunction> add_hooks(rules::Specification& specification,
                                      Diagnostics& diagnostics);

/// A hidden function with the name and the arity of `function`.
rules::SymbolId add_part_of(rules::Signature& signature, rules::SymbolId function, bool is_hook);
/// `from(X, ...) = to(X, ...)`, as the last rule of `from`. `kind` is Apply or Build.
rules::Rule last_resort(rules::Specification& specification, rules::SymbolId from, rules::Kind kind,
                        rules::SymbolId to);

}  // namespace trsc::lower
