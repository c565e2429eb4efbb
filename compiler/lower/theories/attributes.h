#pragma once

#include "lower/theories/expressions.h"
#include "support/diagnostics.h"

namespace trsc::lower::theories {

/// Gives operators the rules that keep one form of the terms that their axioms make equal:
///
///     id: e        X * e = X
///     idem         X * X = X
///     comm         X * Y = Y * X  if  Y < X
///                  bag(L) = bag(S)  if  S := sorted(L), S != L
///
/// Associative operators have theirs from Lists and Multisets, which learn their identities here.
void define_attributes(Lowering& lowering);

/// For an associative operator, `idem` is just the equation `X * X = X`, as in OBJ3.
void add_idempotence_rules(rules::Specification& specification);

/// A multiset holds normal forms. So this takes the `strat` off such an operator, with a warning if
/// it starts at the top, and an error if it would never rewrite the operands.
void make_multisets_eager(rules::Signature& signature, Diagnostics& diagnostics);

}  // namespace trsc::lower::theories
