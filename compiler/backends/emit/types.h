#pragma once

#include <string>

#include "backends/emit/names.h"

namespace trsc::emit {

/// A C condition for whether a word has one of the types that fast code expects.
std::string has_type(const Names& names, flow::TypeId type, const std::string& word);

/// The functions that the conditions made so far call, and trsc_field_fits, for rtrs_program.
std::string type_tests(const Names& names);

}  // namespace trsc::emit
