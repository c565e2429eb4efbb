#include <utility>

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
  explicit Unfolder(arm::Program& program) : terms_(program.terms), evaluator_(program) {}

  std::size_t changes() const { return changes_; }

  arm::Block simplify(const arm::Block& block) {
    arm::Block simplified;
    append(block, simplified);
    return simplified;
  }

 private:
  void append(const arm::Block& block, arm::Block& out) {
    for (const arm::Statement& statement : block) {
      if (!arm::can_fail(terms_, out)) return;
      arm::Statement copy{statement.form,
                          statement.term,
                          {},
                          {},
                          statement.other,
                          statement.must_equal,
                          statement.local,
                          statement.segments,
                          statement.rule};
      arm::for_each_term(copy, [&](TermId& term) { term = simplify(term); });
      if (const Decision decision = decide(terms_, statement, copy.term, copy.other);
          decision.is_known) {
        if (decision.taken != nullptr) append(*decision.taken, out);
        continue;
      }
      for (const arm::Case& each : statement.cases)
        copy.cases.push_back({each.symbol, simplify(each.body)});
      copy.body = simplify(statement.body);
      out.push_back(std::move(copy));
    }
  }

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
    ++changes_;
    return *result;
  }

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
  for (const auto& [symbol, function] : program.functions)
    bodies.push_back(unfolder.simplify(function.body));
  auto body = bodies.begin();
  for (auto& [symbol, function] : program.functions) function.body = std::move(*body++);
  return unfolder.changes();
}

}  // namespace trsc::optimize
