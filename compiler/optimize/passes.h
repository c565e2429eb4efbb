#pragma once

#include <cstddef>

#include "arm/program.h"

/// Each pass is in the file of its name, and gives the number of places that it changed.
namespace trsc::optimize {

/// Stores enumerations, chains of one constructor, binary numerals, small tuples and constructors
/// of one integer in a word.
///     s(s(s(z)))  =>  the count 3
std::size_t choose_layouts(arm::Program& program);

/// Computes functions on small ranges for all their arguments.
///     next(red) = green, next(green) = red  =>  next(X) = [green, red][X]
std::size_t tabulate(arm::Program& program);

/// Replaces a call by its result where the constructors in its arguments decide the rule.
///     g(first(pair(X, b)))  =>  g(X)
std::size_t unfold_calls(arm::Program& program);

/// Lets a function such as `if` choose its rule before its costly arguments are computed.
///     proceed if(C, f(X), nil)  =>  select C in {yes: proceed f(X), no: proceed nil}
std::size_t choose_before_computing(arm::Program& program);

/// Drops the cases that a function's table answers.
///     select X in {red: proceed green, green: proceed red}  =>  only the look in the table
std::size_t prune_tabulated_rules(arm::Program& program);

/// Drops the hidden functions that neither input, the runtime nor a live function calls.
///     helper(X) = g(X), after its last call has been unfolded  =>  nothing
std::size_t drop_dead_functions(arm::Program& program);

/// Matches a whole numeral by one comparison.
///     four nested selects for s(s(s(z)))  =>  check X = s(s(s(z)))
std::size_t compare_numerals(arm::Program& program);

/// Does all the rounds of a loop over counts at once.
///     plus(s(X), Y) = s(plus(X, Y))  =>  plus(s^n(X), Y) = s^n(plus(X, Y)), for the largest n
std::size_t shorten_count_loops(arm::Program& program);

/// Keeps the normal forms of ground terms.
///     f(X) = g(X, primes(100))  =>  f(X) = g(X, @once(primes(100)))
std::size_t compute_ground_terms_once(arm::Program& program);

/// Automatic memoisation: lets tree-recursive functions reuse their results for identical
/// arguments.
///     size(node(L, R)) = add(size(L), size(R))  =>  the same, unless the table has this node
std::size_t memoise(arm::Program& program);

/// Tail recursion modulo cons: turns calls under constructors into loops.
///     app(cons(X, Xs), Y) = cons(X, app(Xs, Y))  =>  fill the hole with cons(X, hole), and repeat
std::size_t loop_modulo_cons(arm::Program& program);

/// Takes functions that need no frames out of the big loop, where the C compiler can inline them.
///     swap(pair(X, Y)) = pair(Y, X)  =>  an ordinary C function
std::size_t mark_leaf_functions(arm::Program& program);

/// Keeps the results of costly leaf functions whose arguments take few bits.
///     times(Octet, Octet)  =>  the same, behind a table of 2^16 results that fills as it runs
std::size_t cache_small_functions(arm::Program& program);

/// Picks the functions that may get fast versions; speculate/speculate.h has an example.
std::size_t choose_fast_functions(arm::Program& program);

/// Infers the types that fast code expects of arguments and fields.
///     upto(N) = cons(N, upto(int_sub(N, 1)))  =>  cons holds a small integer, and a cons or nil
std::size_t expect_types(arm::Program& program);

}  // namespace trsc::optimize
