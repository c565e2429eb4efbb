#pragma once

#include <functional>
#include <vector>

#include "rules/specification.h"
#include "support/call_graph.h"

/// Which rules belong to which symbol, and where they lead.
namespace trsc::rules {

/// By symbol, in written order. They last until the specification's rules change.
std::vector<std::vector<const Rule*>> rules_by_symbol(const Specification& specification);

/// A symbol that is only named counts as called too, since it may be applied elsewhere.
CallGraph call_graph_of(const Specification& specification,
                        const std::function<bool(const Rule&)>& counts);

/// By symbol: whether it is among `roots` or in `terms`, or in a rule of one that is. What a rule's
/// left side holds counts only `with_left_sides`.
std::vector<bool> reachable_symbols(const Specification& specification,
                                    const std::vector<SymbolId>& roots, std::vector<TermId> terms,
                                    bool with_left_sides);

}  // namespace trsc::rules
