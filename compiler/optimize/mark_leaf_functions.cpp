// A leaf function runs on the C stack and never collects. So its calls must nest only so deep,
// it may allocate only so much, and a loop in it may allocate nothing at all. It has no effects,
// since a call that fast code gives up is made again.
#include <algorithm>
#include <optional>
#include <unordered_map>

#include "arm/call_graph.h"
#include "arm/modulo_cons.h"
#include "arm/primitives.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;
using arm::Statement;

constexpr std::size_t deepest_calls = 48;
constexpr std::size_t most_words = 1024;
constexpr std::size_t words_for_runtime_call = 8;

struct Cost {
  std::size_t words = 0;
  std::size_t depth = 0;
};

class Analysis {
 public:
  Analysis(const arm::Program& program, arm::SymbolId self,
           const std::unordered_map<arm::SymbolId, Cost>& leaf)
      : program_(program),
        terms_(program.terms),
        self_(self),
        function_(program.functions.at(self)),
        leaf_(leaf) {}

  std::optional<Cost> cost() {
    const std::size_t words = walk(function_.body);
    if (!possible_ || (loops_ && loop_allocates_) || words > most_words || depth_ > deepest_calls)
      return std::nullopt;
    return Cost{words, depth_ + 1};
  }

 private:
  std::size_t walk(const arm::Block& block) {
    std::size_t words = 0;
    for (const Statement& statement : block) {
      possible_ = possible_ && !statement.searches(terms_) && statement.memo_keys.empty();
      if (statement.form == Statement::Form::Proceed) return words + result(statement.term);
      arm::for_each_term(statement, [&](TermId term) { words += allocation(term, true); });
      std::size_t inner = 0;
      arm::for_each_body(statement,
                         [&](const arm::Block& body) { inner = std::max(inner, walk(body)); });
      words += inner;
    }
    return words;
  }

  std::size_t result(TermId term) {
    if (function_.modulo_cons == arm::Function::ModuloCons::Count && !function_.table) {
      const auto spine = arm::modulo_cons_spine(program_, self_, term, function_.modulo_cons,
                                                function_.count_kind);
      if (!spine.empty()) term = spine.back();
    }
    if (terms_.kind(term) != Kind::Apply || terms_.value(term) != self_)
      return allocation(term, false);
    loops_ = true;
    for (const TermId argument : terms_.children(term)) allocation(argument, true);
    return 0;
  }

  std::size_t allocation(TermId root, bool in_loop) {
    std::size_t words = 0;
    terms_.visit(root, [&](TermId term) {
      const Kind kind = terms_.kind(term);
      bool allocates = kind == Kind::Build && arm::raised_kind(program_, term) == 0;
      if (kind == Kind::Build && program_.layouts.kind_of(terms_.value(term)) == 0)
        words += 1 + terms_.arity(term);
      if (kind == Kind::Primitive &&
          arm::primitive_of(terms_, term).behaviour == arm::Primitive::Behaviour::Effect)
        possible_ = false;
      if (kind == Kind::List || kind == Kind::Rest || kind == Kind::Primitive) {
        allocates = true;
        words += words_for_runtime_call;
      } else if (kind == Kind::Apply) {
        allocates = true;  // It may be stuck.
        const auto callee = leaf_.find(terms_.value(term));
        possible_ = possible_ && callee != leaf_.end();
        if (!possible_) return false;
        words += callee->second.words;
        depth_ = std::max(depth_, callee->second.depth);
      }
      loop_allocates_ = loop_allocates_ || (in_loop && allocates);
      return true;
    });
    return words;
  }

  const arm::Program& program_;
  const arm::Terms& terms_;
  arm::SymbolId self_;
  const arm::Function& function_;
  const std::unordered_map<arm::SymbolId, Cost>& leaf_;
  bool possible_ = true;
  bool loops_ = false;
  bool loop_allocates_ = false;
  std::size_t depth_ = 0;
};

}  // namespace

std::size_t mark_leaf_functions(arm::Program& program) {
  const CallGraph graph = arm::call_graph(program);
  std::unordered_map<arm::SymbolId, Cost> leaf;
  for (const std::vector<arm::SymbolId>& component : graph.components()) {
    if (component.size() > 1 || program.is_hook(component[0])) continue;
    if (const std::optional<Cost> cost = Analysis(program, component[0], leaf).cost()) {
      leaf[component[0]] = *cost;
      program.functions.at(component[0]).is_leaf = true;
    }
  }
  return leaf.size();
}

}  // namespace trsc::optimize
