#pragma once

#include <string>

#include "readers/obj/modules/module.h"

namespace trsc::readers::obj {

/// For messages: in mixfix, with every grouping shown.
std::string bracketed_text(const Library& library, TermId term);

}  // namespace trsc::readers::obj
