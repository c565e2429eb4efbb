#include "lower/lower.h"

#include <array>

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
};

// A pass does nothing to a specification that doesn't use its feature.
constexpr auto passes = std::to_array<Pass>({
    {"commands", lower_commands},
    {"specificity", lower_specificity},
    {"failures", lower_failures},
    {"library", lower_library},
    {"stuck-calls", lower_stuck_calls},
    {"transitions", lower_transitions},
    {"subsorts", lower_subsorts},
    {"branches", lower_branches},
    {"stuck-branches", lower_stuck_calls},
    {"cases", lower_cases},
    {"functions", lower_functions},
    {"externs", lower_externs},
    {"builtins", lower_builtins},
    {"laziness", lower_laziness},
    {"evaluator", lower_evaluator},
    {"memo", lower_memo},
    {"term-order", lower_term_order},
});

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
    if (observe && !diagnostics.has_errors()) observe(pass.name);
  }
  list_stand_ins(specification.signature);
}

}  // namespace trsc::lower
