#pragma once

#include "readers/obj/modules/module.h"
#include "readers/reader.h"

namespace trsc::readers::obj {

/// Fills the context's index with the names in all files that a script has read.
///
/// It goes by tokens, so it also serves statements that don't parse. An entity is one word of an
/// operator, such as the `then` of `if_then_else_fi`. Declarations of a word that some module sees
/// together are one entity, however their sorts differ.
void index_script(const Library& library, Context& context);

}  // namespace trsc::readers::obj
