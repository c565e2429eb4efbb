#pragma once

#include <cstddef>
#include <functional>
#include <optional>
#include <unordered_map>
#include <vector>

#include "arm/program.h"

namespace trsc::optimize {

/// Appends a block to `out` with `change` made to each of its terms. Tests that are decided by that
/// are left out, and so is what can then no longer be reached.
void append_changed(const arm::Terms& terms, const arm::Block& block,
                    const std::function<TermId(TermId)>& change, arm::Block& out);

/// Runs functions at compile time, as far as the constructors in their arguments decide.
class Evaluator {
 public:
  /// A function's terms, and what they are in one call.
  using Bindings = std::unordered_map<TermId, TermId>;

  explicit Evaluator(arm::Program& program) : program_(program), terms_(program.terms) {}

  /// A term with the same normal form as the call, or nothing if the rule that applies is unknown
  /// or `steps` run out.
  std::optional<TermId> unfold(TermId call, std::size_t steps);

  /// The term with its bindings put in, and each call given to `on_call`.
  template <class OnCall>
  TermId instantiate(TermId term, Bindings& bindings, const OnCall& on_call) {
    if (terms_.is_value(term)) return term;
    if (const auto bound = bindings.find(term); bound != bindings.end()) return bound->second;
    TermId result = terms_.map_children(
        term, [&](TermId child) { return instantiate(child, bindings, on_call); });
    if (terms_.kind(result) == arm::Kind::Apply) {
      result = on_call(result);
    } else if (terms_.kind(result) == arm::Kind::Field) {
      const TermId parent = terms_.child(result, 0);
      if (terms_.kind(parent) == arm::Kind::Build && terms_.value(result) < terms_.arity(parent)) {
        result = terms_.child(parent, terms_.value(result));
      }
    }
    return bindings[term] = result;
  }

  /// All the steps taken so far.
  std::size_t steps_taken() const { return steps_taken_; }

 private:
  enum class Outcome : std::uint8_t { Result, Failed, Unknown };

  std::optional<TermId> call(TermId term);
  Outcome run(const arm::Block& block, Bindings& bindings, TermId& result);
  TermId evaluate(TermId term, Bindings& bindings);

  arm::Program& program_;
  arm::Terms& terms_;
  std::unordered_map<TermId, std::optional<TermId>> results_;
  std::size_t steps_taken_ = 0;
  std::size_t step_limit_ = 0;
  std::size_t depth_ = 0;
  bool exhausted_ = false;
};

/// The distinct subterms that take code.
std::size_t code_size(const arm::Terms& terms, TermId term);

}  // namespace trsc::optimize
