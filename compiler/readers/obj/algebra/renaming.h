#pragma once

#include "readers/obj/algebra/view.h"

namespace trsc::readers::obj {

/// `M * (sort A to B, op f to g, label a to b)`, given what lies between the parentheses. As in
/// Maude, a mapping is idle if it names nothing, or a part of a parameter. Throws a Fault.
Generic rename(Library& library, const Generic& generic, Cursor mappings);

}  // namespace trsc::readers::obj
