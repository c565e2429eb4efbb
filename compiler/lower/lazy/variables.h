#pragma once

#include <vector>

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// For each of a rule's variables, how often it occurs in the pattern.
std::vector<unsigned> count_occurrences(const Program& program, const Rule& rule, TermId pattern);

/// For each of a rule's variables, whether it is bound at or below a lazy place.
std::vector<bool> written_variables(const Program& program, const Rule& rule);

bool has_splice(const Program& program, TermId term);

/// What a new function takes so that its rules can use the terms' variables.
struct Parameters {
  std::vector<TermId> terms;  ///< Each is both a pattern and an argument.
  std::vector<Passing> passing;
};
Parameters parameters_for(const Program& program, const Rule& host,
                          const std::vector<TermId>& terms);

/// Moves a term of the host rule to a function of its own, and gives the call.
TermId outline(Program& program, const Rule& host, TermId term);

}  // namespace trsc::lower::lazy
