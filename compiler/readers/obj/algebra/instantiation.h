#pragma once

#include "readers/obj/algebra/view.h"

namespace trsc::readers::obj {

ViewRef make_parameter(Library& library, const std::string& name, const Module& theory);

/// Puts each view's target in its parameter's place. Each view must map all of its parameter's
/// theory. In Maude, a view to a theory leaves the parameter open, with that theory.
Generic instantiate(Library& library, const Generic& generic,
                    const std::vector<ViewRef>& arguments);
ViewRef instantiate(Library& library, const View& view, const std::vector<ViewRef>& arguments);

/// `A + B`. There must be at least one part.
const Module* sum_of(Library& library, std::vector<const Module*> parts);

}  // namespace trsc::readers::obj
