// A function that calls its own component twice in one rule may take exponential time over calls
// that repeat, or over a term whose parts are shared. Its recursive rules ask the runtime for an
// earlier result first. The runtime switches a site off when that doesn't pay.
#include <algorithm>
#include <optional>

#include "arm/call_graph.h"
#include "arm/modulo_cons.h"
#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

using arm::Kind;
using arm::Statement;

constexpr std::size_t most_keys = 4;

class Sites {
 public:
  Sites(arm::Program& program, const CallGraph& graph, arm::SymbolId self)
      : program_(program), terms_(program.terms), graph_(graph), self_(self) {}

  std::size_t mark(arm::Block& body) {
    bool branches = false;
    arm::for_each_statement(body, [&](const Statement& statement) {
      branches = branches || (statement.form == Statement::Form::Proceed &&
                              recursive_calls(statement.term) > 1);
    });
    std::size_t sites = 0;
    arm::for_each_statement(body, [&](Statement& statement) {
      if (!branches || statement.form != Statement::Form::Proceed ||
          recursive_calls(statement.term) == 0)
        return;
      statement.memo_keys = keys(statement.term);
      if (!statement.memo_keys.empty()) ++sites;
    });
    return sites;
  }

 private:
  std::size_t recursive_calls(TermId root) const {
    if (arm::is_stuck_call(program_, root)) return 0;
    std::size_t calls = 0;
    terms_.visit(root, [&](TermId term) {
      if (terms_.kind(term) == Kind::Apply && graph_.same_component(self_, terms_.value(term)))
        ++calls;
      return true;
    });
    return calls;
  }

  /// The sources that a result is made of. Those repeat more often than the arguments, which stand
  /// in if the sources are too many.
  std::vector<TermId> keys(TermId root) {
    std::vector<TermId> sources;
    bool has_sublist = false;
    terms_.visit(root, [&](TermId term) {
      has_sublist = has_sublist || terms_.kind(term) == Kind::Rest ||
                    (terms_.kind(term) == Kind::Splice && terms_.is_source(terms_.child(term, 0)));
      if (terms_.is_source(term)) sources.push_back(term);
      return !terms_.is_source(term);
    });
    if (has_sublist) return {};  // Each is a new node, so it never repeats.
    if (sources.size() <= most_keys) return sources;
    sources.clear();
    for (arm::LocalId i = 0; i < program_.arity(self_); ++i) sources.push_back(terms_.local(i));
    return sources.size() <= most_keys ? sources : std::vector<TermId>{};
  }

  arm::Program& program_;
  arm::Terms& terms_;
  const CallGraph& graph_;
  arm::SymbolId self_;
};

}  // namespace

std::size_t memoise(arm::Program& program) {
  const CallGraph graph = arm::call_graph(program);
  std::size_t sites = 0;
  for (auto& [symbol, function] : program.functions)
    sites += Sites(program, graph, symbol).mark(function.body);
  return sites;
}

}  // namespace trsc::optimize
