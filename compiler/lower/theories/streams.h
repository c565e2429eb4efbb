#pragma once

#include "lower/sorts/rule_writer.h"
#include "lower/sorts/sorted_signature.h"
#include "support/diagnostics.h"

/// An associative operator with a lazy `strat` can't be a list, since the end of its chain is not
/// known yet. It stays binary and nests to the right, so patterns can only take operands off the
/// front.
namespace trsc::lower::theories {

using namespace sorts;

/// Reports the patterns that need more than that.
void check_stream_patterns(const SortedSignature& sorted, const rules::Specification& specification,
                           Diagnostics& diagnostics);

/// Adds the rules that keep the chains nested to the right: `(X . Y) . Z = X . (Y . Z)`.
void define_streams(const SortedSignature& sorted, RuleWriter& writer);

}  // namespace trsc::lower::theories
