#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace trsc::cli {

/// Whether a compiled program takes the word after this one as its value. `trsc run` passes its
/// options on unread, but must not mistake such a value for SPEC or for an option of its own.
inline bool program_option_has_value(std::string_view word) {
  constexpr auto with_value = std::to_array<std::string_view>(
      {"-e",      "--eval",       "--let",       "--load",        "-j",
       "--jobs",  "--max-memory", "--max-steps", "--trace-width", "--search",
       "--where", "--solutions",  "--depth",     "--ltl",         "--graph",
       "--apply", "--input",      "--output",    "--max-cases",   "--profile-by"});
  return std::ranges::find(with_value, word) != with_value.end();
}

inline constexpr const char* program_options_help =
    R"(Options of the rewriter, as of a compiled one:
  -e,--eval TERM              Rewrite TERM; may be repeated
  --let NAME=TERM             Give a variable of the input a value
  --load FILE                 Add the rules of a plug-in; may be repeated
  --apply F                   Give each input to the function F
  --input text|json           Read each input whole, as one string or one JSON value
  --output text|json          Write a string as it is, or any answer as JSON
  -j,--jobs N                 Rewrite N terms at once
  --max-memory SIZE           Stop at SIZE, such as 500M or 2G
  --max-cases N               Stop an mCRL2 quantifier after N cases
  --infix-form                Print n + 1 for an mCRL2 specification
  --prefix-form               Print f(a,b) even for an OBJ3 or Maude module
  --show-sort                 Print each answer after its sort
  --stats                     Report time and memory on standard error
  --rewrite[=N]               Take transitions until none applies, or N of them
  --steps                     List each term's next states, with their labels
  --search PATTERN            Print each reachable state that matches
  --where CONDITION           Only those that meet the condition
  --final                     Only those that have no next state
  --solutions N               Stop the search after N solutions
  --depth N                   Search no further than N steps
  --path                      Show the steps that lead to each state
  --ltl FORMULA               Print true, or a path that breaks the formula
  --graph FILE                Write the graph of states to a .dot or .aut file
  --trace[=F,G]               Show each step, or those of these functions
  --trace-width N             Cut the terms of a trace to N bytes
  --explain                   Say why each call in an answer is stuck
  --profile[=FILE]            Count each rule's uses, time each function, and write
                              folded stacks for a flame graph to FILE
  --profile-by time|allocation|steps
                              What those stacks measure
  --max-steps N               Stop a term that takes more than N steps

Words after SPEC are files of terms, and - is standard input. With no input, the eval terms
are run or, if there are none, standard input is read.)";

}  // namespace trsc::cli
