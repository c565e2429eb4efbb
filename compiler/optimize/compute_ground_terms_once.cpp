// Marks the outermost ground calls in each body. They are computed when a rule first needs them and
// not when the engine starts, since they may be costly, or never end.
#include <algorithm>
#include <unordered_map>

#include "arm/call_graph.h"
#include "arm/primitives.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;

/// A stateful primitive's result may change or grow later, as a stream does when it is forced, and
/// keeping one would keep all of that.
std::vector<bool> functions_with_fixed_values(const arm::Program& program, const CallGraph& graph) {
  std::vector<bool> fixed(program.signature.symbols.size(), true);
  for (const std::vector<arm::SymbolId>& component : graph.components()) {
    bool all_fixed = true;
    for (const arm::SymbolId symbol : component) {
      arm::for_each_subterm(program.terms, program.functions.at(symbol).body, [&](TermId term) {
        const Kind kind = program.terms.kind(term);
        if (kind == Kind::Apply) all_fixed = all_fixed && fixed[program.terms.value(term)];
        if (kind == Kind::Primitive)
          all_fixed = all_fixed && arm::primitive_of(program.terms, term).is_pure();
      });
    }
    for (const arm::SymbolId symbol : component) fixed[symbol] = all_fixed;
  }
  return fixed;
}

class Marker {
 public:
  Marker(arm::Terms& terms, const CallGraph& graph, const std::vector<bool>& fixed,
         arm::SymbolId self)
      : terms_(terms), graph_(graph), fixed_(fixed), self_(self) {}

  std::size_t marks() const { return marks_; }

  TermId mark(TermId term) {
    if (!terms_.has_call(term)) return term;
    if (const auto done = marked_.find(term); done != marked_.end()) return done->second;
    if (terms_.is_ground(term) && terms_.kind(term) != Kind::Splice && can_keep(term)) {
      ++marks_;
      return marked_[term] = terms_.make(Kind::Once, 0, {term});
    }
    const TermId result = terms_.map_children(term, [&](TermId child) { return mark(child); });
    return marked_[term] = result;
  }

 private:
  // A call within the component may be a loop, which must stay one.
  bool can_keep(TermId root) const {
    bool keepable = true;
    terms_.visit(root, [&](TermId term) {
      const Kind kind = terms_.kind(term);
      keepable = keepable && !terms_.is_source(term) && kind != Kind::Primitive &&
                 (kind != Kind::Apply || (fixed_[terms_.value(term)] &&
                                          !graph_.same_component(self_, terms_.value(term))));
      return keepable;
    });
    return keepable;
  }

  arm::Terms& terms_;
  const CallGraph& graph_;
  const std::vector<bool>& fixed_;
  arm::SymbolId self_;
  std::unordered_map<TermId, TermId> marked_;
  std::size_t marks_ = 0;
};

}  // namespace

std::size_t compute_ground_terms_once(arm::Program& program) {
  const CallGraph graph = arm::call_graph(program);
  const std::vector<bool> fixed = functions_with_fixed_values(program, graph);
  std::size_t marks = 0;
  for (auto& [symbol, function] : program.functions) {
    Marker marker(program.terms, graph, fixed, symbol);
    arm::for_each_statement(function.body, [&](arm::Statement& statement) {
      arm::for_each_term(statement, [&](TermId& term) { term = marker.mark(term); });
    });
    marks += marker.marks();
  }
  return marks;
}

}  // namespace trsc::optimize
