#pragma once

#include <vector>

#include "rules/analysis/sort_graph.h"
#include "rules/specification.h"

namespace trsc::lower::transitions {

/// A transition whose top symbol is associative also applies to a part of a longer term, and so
/// does one whose left side is a variable. Gives rules that do the same by matching whole terms:
///
///     a ; b ~> c        a ; b ~> c                    a ; b ; After ~> c ; After
///                       Before ; a ; b ; After ~> Before ; c ; After      and so on
///
/// With an identity one rule does for all. A variable that is only carried over takes the rest
/// itself, or else each of its 2^n matches would give the same successor.
std::vector<rules::Rule> extend(rules::Specification& specification, const rules::SortGraph& sorts,
                                const rules::Rule& transition);

/// Whether this operand of a pattern may match the symbol's identity. In doubt, it may.
bool may_vanish(const rules::Specification& specification, const rules::SortGraph& sorts,
                const rules::Rule& rule, TermId operand, const rules::Symbol& symbol);

}  // namespace trsc::lower::transitions
