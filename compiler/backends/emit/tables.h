#pragma once

#include <string>

#include "backends/emit/names.h"

namespace trsc::emit {

/// The tables in which functions look their results up.
void write_lookup_tables(const Names& names, std::string& out);

/// The rtrs_program and all that it points to.
void write_tables(const Names& names, std::string& out);

}  // namespace trsc::emit
