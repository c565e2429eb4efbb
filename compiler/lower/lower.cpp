#include "lower/lower.h"

#include <algorithm>
#include <array>
#include <cassert>

#include "lower/features.h"
#include "lower/lower_branches.h"
#include "lower/lower_builtins.h"
#include "lower/lower_cases.h"
#include "lower/lower_commands.h"
#include "lower/lower_externs.h"
#include "lower/lower_failures.h"
#include "lower/lower_functions.h"
#include "lower/lower_laziness.h"
#include "lower/lower_library.h"
#include "lower/lower_memo.h"
#include "lower/lower_specificity.h"
#include "lower/lower_stuck_calls.h"
#include "lower/lower_subsorts.h"
#include "lower/lower_term_order.h"
#include "lower/lower_transitions.h"

namespace trsc::lower {
namespace {

struct Pass {
  const char* name;
  void (*run)(rules::Specification&, Diagnostics&);
  bool (*removes)(const rules::Specification&) = nullptr;  ///< Finds the feature, if it can tell.
};

// A pass does nothing to a specification that doesn't use its feature.
constexpr auto passes = std::to_array<Pass>({
    {"commands", lower_commands, has_expectations},
    {"specificity", lower_specificity},
    {"failures", lower_failures, has_passed_failures},
    {"library", lower_library},
    {"stuck-calls", lower_stuck_calls},
    {"transitions", lower_transitions, has_transitions},
    {"subsorts", lower_subsorts, has_axioms},
    {"branches", lower_branches},
    {"stuck-branches", lower_stuck_calls},
    {"cases", lower_cases},
    {"functions", lower_functions},
    {"externs", lower_externs, has_externs},
    {"builtins", lower_builtins, has_builtins},
    {"laziness", lower_laziness, has_lazy_symbols},
    {"evaluator", lower_evaluator},
    {"memo", lower_memo, has_memos},
    {"term-order", lower_term_order},
});

[[maybe_unused]] bool has_done_its_job(const Pass& pass,
                                       const rules::Specification& specification) {
  return pass.removes == nullptr || !pass.removes(specification);
}

}  // namespace

std::vector<std::string> pass_names() {
  std::vector<std::string> names;
  for (const Pass& pass : passes) names.emplace_back(pass.name);
  return names;
}

void lower(rules::Specification& specification, Diagnostics& diagnostics, const Observer& observe) {
  for (const Pass& pass : passes) {
    if (diagnostics.has_errors()) return;
    pass.run(specification, diagnostics);
    assert(diagnostics.has_errors() || has_done_its_job(pass, specification));
    if (observe && !diagnostics.has_errors()) observe(pass.name);
  }
  assert(diagnostics.has_errors() || std::ranges::all_of(passes, [&](const Pass& pass) {
           return has_done_its_job(pass, specification);
         }));
  list_stand_ins(specification.signature);
}

}  // namespace trsc::lower
