#pragma once

#include "lower/theories/expressions.h"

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

}  // namespace trsc::lower::theories
