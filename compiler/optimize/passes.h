#pragma once

#include <cstddef>

#include "arm/program.h"

/// Each pass is in the file of its name, and gives the number of places that it changed.
namespace trsc::optimize {

/// Stores enumerations, chains of one constructor, binary numerals, small tuples and constructors
/// of one integer in a word.
std::size_t choose_layouts(arm::Program& program);
/// Computes functions on small ranges for all their arguments.
std::size_t tabulate(arm::Program& program);
/// Replaces a call by its result where the constructors in its arguments decide the rule.
std::size_t unfold_calls(arm::Program& program);
/// Lets a function such as `if` choose its rule before its costly arguments are computed.
std::size_t choose_before_computing(arm::Program& program);
/// Drops the cases that a function's table answers.
std::size_t prune_tabulated_rules(arm::Program& program);
/// Matches a whole numeral by one comparison.
std::size_t compare_numerals(arm::Program& program);
/// Does all the rounds of a loop over counts at once.
std::size_t shorten_count_loops(arm::Program& program);
/// Keeps the normal forms of ground terms.
std::size_t compute_ground_terms_once(arm::Program& program);
/// Lets tree-recursive functions reuse their results for identical arguments.
std::size_t recall_results(arm::Program& program);
/// Turns calls under constructors into loops.
std::size_t loop_under_contexts(arm::Program& program);
/// Takes functions that need no frames out of the big loop, where the C compiler can inline them.
std::size_t mark_plain_functions(arm::Program& program);
/// Keeps the results of costly plain functions whose arguments take few bits.
std::size_t cache_small_functions(arm::Program& program);
/// Picks the functions that may get fast versions.
std::size_t choose_fast_functions(arm::Program& program);
/// Infers the types that fast code expects of arguments and fields.
std::size_t expect_types(arm::Program& program);

}  // namespace trsc::optimize
