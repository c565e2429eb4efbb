// Partial evaluation. A call is replaced only by a result that is hardly larger, so the program
// stays about its size. All bodies are simplified against the program as it was, and then put in.
#include <utility>

#include "arm/call_graph.h"
#include "arm/primitives.h"
#include "optimize/evaluator.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

constexpr std::size_t steps_for_ground_call = 2000;
constexpr std::size_t steps_for_open_call = 64;
constexpr std::size_t allowed_growth = 32;
// Beyond a fixed allowance each call earns a few steps, so the pass is linear in the program.
constexpr std::size_t free_steps = 50000;
constexpr std::size_t steps_earned = 16;

class Unfolder {
 public:
  explicit Unfolder(arm::Program& program)
      : program_(program), terms_(program.terms), evaluator_(program) {
    for (TermId term = 0; term < terms_.size(); ++term) {
      if (terms_.kind(term) == arm::Kind::Primitive &&
          &arm::primitive_of(terms_, term) == find_primitive(rules::Builtin::stuck_call)) {
        reports_callers_ = true;
      }
    }
  }

  std::size_t changes() const { return changes_; }

  arm::Block simplify(const arm::Block& block) {
    arm::Block simplified;
    append_changed(
        terms_, block, [&](TermId term) { return simplify(term); }, simplified);
    return simplified;
  }

 private:
  TermId simplify(TermId term) {
    return evaluator_.instantiate(term, simplified_, [&](TermId call) { return unfold(call); });
  }

  TermId unfold(TermId call) {
    budget_ += steps_earned;
    const std::size_t wanted = terms_.is_ground(call) ? steps_for_ground_call : steps_for_open_call;
    const std::size_t left = budget_ - std::min(budget_, evaluator_.steps_taken());
    const std::optional<TermId> result = evaluator_.unfold(call, std::min(wanted, left));
    if (!result || *result == call ||
        code_size(terms_, *result) > code_size(terms_, call) + allowed_growth)
      return call;
    if (reports_callers_ && waits_for_new_call(call, *result)) return call;
    ++changes_;
    return *result;
  }

  /// Then the function would be missing among the callers of a stuck call.
  bool waits_for_new_call(TermId call, TermId result) const {
    std::unordered_set<TermId> seen;
    terms_.visit(call, seen, [](TermId) { return true; });
    bool waits = false;
    terms_.visit(result, seen, [&](TermId term) {
      waits = waits || (term != result && terms_.kind(term) == arm::Kind::Apply &&
                        arm::built_in_operation(
                            terms_, program_.functions.at(terms_.value(term))) == no_term);
      return !waits;
    });
    return waits;
  }

  const arm::Program& program_;
  bool reports_callers_ = false;
  arm::Terms& terms_;
  Evaluator evaluator_;
  Evaluator::Bindings simplified_;
  std::size_t budget_ = free_steps;
  std::size_t changes_ = 0;
};

}  // namespace

std::size_t unfold_calls(arm::Program& program) {
  Unfolder unfolder(program);
  std::vector<arm::Block> bodies;
  // A loop that had taken in a small function would be interpreted after each edit of that.
  const std::optional<CallGraph> graph =
      program.is_patchable ? std::optional(arm::call_graph(program)) : std::nullopt;
  for (const auto& [symbol, function] : program.functions) {
    const bool stays = graph && graph->is_recursive(symbol);
    bodies.push_back(stays ? function.body : unfolder.simplify(function.body));
  }
  auto body = bodies.begin();
  for (auto& [symbol, function] : program.functions) function.body = std::move(*body++);
  return unfolder.changes();
}

}  // namespace trsc::optimize
