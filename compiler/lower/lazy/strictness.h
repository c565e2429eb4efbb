#pragma once

#include <unordered_set>
#include <vector>

#include "lower/lazy/program.h"

namespace trsc::lower::lazy {

/// The subterms of a rule that are sure to be rewritten, if the terms given so far are.
class Demand {
 public:
  Demand(const Program& program, const Rule& rule);

  void add(TermId term);
  void add(const rules::Condition& condition);
  bool has(TermId term) const { return sure_.contains(term); }

 private:
  void add_variables_of_written(TermId term);

  const Program& program_;
  std::vector<bool> written_;
  std::unordered_set<TermId> sure_;
};

/// Sets each function's `strategy` and `needed`.
void find_needed_arguments(Program& program);

}  // namespace trsc::lower::lazy
