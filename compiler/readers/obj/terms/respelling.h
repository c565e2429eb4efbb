#pragma once

#include <vector>

#include "readers/obj/terms/term_parser.h"

/// What a term's tokens go through before the grammar sees them.
namespace trsc::readers::obj {

/// `X:[S]`, `X:List{S}` and the sorts in `(T).List{S}` and `T : List{S}` are one word each, though
/// brackets part tokens.
std::vector<Token> join_inline_sorts(Tokens tokens, const Scope& scope);

/// Writes `f^2(X)` out as `f(f(X))`, and a very high tower over a numeral as a sum.
std::vector<Token> expand_towers(const std::vector<Token>& tokens, const Library& library,
                                 const TermParser& parser);

}  // namespace trsc::readers::obj
