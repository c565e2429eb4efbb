#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>

#include "flow/program.h"

/// Makes *fast functions*: C functions that do only what a function usually does. They take it that
/// integers are small, that no call is stuck, and that the nursery and the C stack have room. Where
/// one of those fails they *bail out*: each function on the C stack writes the frames that the big
/// loop would have had, and the big loop goes on from there. So the big loop alone decides answers.
///
///     sum(nil) = 0
///     sum(cons(X, Xs)) = int_add(X, sum(Xs))
///
/// becomes, with its result known to be a small integer,
///
///     fast_sum(list):  if list is nil, return 0
///                      unless list is a cons, bail out to the start of sum
///                      rest = fast_sum(list[2])
///                      unless that returned, and list[1] is small, and list[1] + rest is small,
///                          bail out to just after the call
///                      return list[1] + rest
///
/// A bailout goes back to the last point where the big loop can resume, and that repeats what was
/// done since. This is harmless, as there is such a point after each effect and each call that
/// may take long.
namespace trsc::speculate {

/// What fast functions do beside speculating. Each can be left out.
enum class Pass : std::uint8_t {
  Inline,          ///< Of small functions, of those with one caller, and of a recursion, once.
  LeafCases,       ///< A caller does those cases of a function that call nothing.
  UnboxedResults,  ///< A result that callers take apart at once is not built.
  LoopVersions,    ///< Nor is what one round of a loop gives to the next to take apart.
  Descents,        ///< See if_conversion.h.
};

/// For flags and reports.
const std::map<Pass, std::string>& pass_names();

using Passes = std::set<Pass>;
/// In how many places each has changed the code.
using Report = std::map<Pass, std::size_t>;

Report add_fast_functions(flow::Program& program, const Passes& disabled);

}  // namespace trsc::speculate
