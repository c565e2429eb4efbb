#pragma once

#include <functional>
#include <string>
#include <vector>

#include "readers/obj/module.h"

namespace trsc::readers::obj {

/// The texts before, between and after a term's children.
using Pieces = std::vector<std::string>;

/// Writes a term of any depth, and stops with "..." after about `limit` bytes.
std::string term_text(const Syntax& terms, TermId term, std::size_t limit,
                      const std::function<Pieces(TermId)>& pieces_of);

Pieces prefix_pieces(const std::string& name, std::size_t arity);

/// For messages: in mixfix, with every grouping shown.
std::string bracketed_text(const Library& library, TermId term);

}  // namespace trsc::readers::obj
