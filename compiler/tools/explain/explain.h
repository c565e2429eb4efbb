#pragma once

#include <memory>
#include <string>

#include "engine.h"
#include "rules/specification.h"
#include "support/sources.h"

namespace trsc::explain {

/// Says why each call in an answer is stuck, and each that decided a condition on the way there, by
/// trying the user's own rules on it.
class Explainer {
 public:
  /// `written` is as read. `lowered` is the running program's, made with Observed::conditions.
  Explainer(const rules::Specification& written, const rules::Signature& lowered,
            const Sources& sources);
  ~Explainer();
  Explainer(const Explainer&) = delete;
  Explainer& operator=(const Explainer&) = delete;

  /// Adds to `report` for the answer on top of the argument stack. Gives the fault that the engine
  /// raised, if a condition met one.
  rtrs_fault explain(rtrs_engine* engine, bool prefix_form, std::string& report) const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace trsc::explain
