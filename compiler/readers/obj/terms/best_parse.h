#pragma once

#include <vector>

#include "readers/obj/terms/chart.h"
#include "readers/obj/terms/term_parser.h"

namespace trsc::readers::obj {

/// Of the chart's parses, the one with the fewest ill-sorted applications; a tie is a Fault at
/// `place`. `leaves` has, for each token, the literal or variable that it may be.
Parsed best_parse(Library& library, const TermParser& parser, Chart& chart,
                  const std::vector<Parsed>& leaves, Place place);

}  // namespace trsc::readers::obj
