#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "readers/reader.h"
#include "readers/syntax/tree.h"

/// The shipped module Std, whose text is library/Std.trs.
namespace trsc::readers::trs {

std::string_view library_text();

/// Decides in each module which names are the library's, and drops what neither the modules nor
/// the input can reach. Gives the public functions that input terms then can't call.
std::vector<std::string> link_library(syntax::Tree& tree, const ExpectedInput& input);

/// Tells the runtime that there are tuples, and what to say of those functions.
void describe_library(const std::vector<std::string>& left_out,
                      rules::Specification& specification);

}  // namespace trsc::readers::trs
