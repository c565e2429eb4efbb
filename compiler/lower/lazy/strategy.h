#pragma once

#include <vector>

namespace trsc::lower::lazy {

class Program;
struct Function;

/// Either arguments to rewrite, from 0, or rules to try, as indices into the function's.
struct Step {
  std::vector<unsigned> arguments;
  std::vector<unsigned> rules;
};

using Strategy = std::vector<Step>;

/// The strategy of van Weerdenburg, "An account of implementing applicative term rewriting",
/// section 5.1, except that no rule comes before an earlier one that overlaps it. Eager
/// arguments come first, and lazy ones never.
Strategy make_strategy(const Program& program, const Function& function);

}  // namespace trsc::lower::lazy
