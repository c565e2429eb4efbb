#pragma once

#include <optional>
#include <string>
#include <vector>

#include "lower/open/hooks.h"
#include "support/sources.h"

/// A plug-in imports its base, so it is read and lowered as one specification with that: the
/// *whole*. The base is lowered alone too, as it was when it was built. What the whole has beyond
/// that is the plug-in:
///
///     base     options open=f       plug-in    rules(b) = g(b)          g(X) = ...
///              f(a) = b                        rules(X) = next(X)       next(X) = rest1(X)
///     whole    f(a) = b
///              f(b) = g(b)          The loader redirects the base's entry1 to `rules`, and `next`
///              to g(X) = ...           the next plug-in's.
///
/// The helpers that passes make are not shared: the plug-in gets its own copies of those it needs.
namespace trsc::lower {

/// The base or the whole.
struct Stages {
  const rules::Specification& read;
  const rules::Specification& lowered;
  const Sources& sources;
};

struct Extension {
  rules::SymbolId hook = 0, rules = 0, next = 0;
};

/// What the loader needs to join a plug-in to its base.
struct PlugInLinks {
  std::string base_name, base_digest;
  /// By symbol: its number in the base. The base has the code of such a function.
  std::vector<std::optional<rules::SymbolId>> in_base;
  std::vector<bool> is_unused;  ///< Likewise.
  std::vector<Extension> extensions;
};

struct PlugIn {
  rules::Specification specification;
  PlugInLinks links;
};

/// Places in the diagnostics are those of the whole.
PlugIn extract_plug_in(const Stages& base, const std::vector<HookedFunction>& hooked,
                       const Stages& whole, Diagnostics& diagnostics);

}  // namespace trsc::lower
