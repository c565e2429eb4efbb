// Once a function looks in its table first, the cases that the table answers are dead. Without
// them, an argument that is no constant is not first compared with each constant.
#include <algorithm>

#include "optimize/passes.h"

namespace trsc::optimize {
namespace {

class Pruner {
 public:
  Pruner(const arm::Program& program, const arm::Table& table)
      : program_(program), table_(table), is_known_(table.arguments.size()) {}

  std::size_t pruned() const { return pruned_; }

  /// `index` holds the arguments that the selects round the block have shown to be constants.
  void prune(arm::Block& block, std::uint32_t index) {
    if (std::ranges::count(is_known_, false) == 0 && table_.results[index] != no_term) {
      block.clear();
      ++pruned_;
    }
    for (arm::Statement& statement : block) {
      for (arm::Case& each : statement.cases) prune_case(statement.term, each, index);
      std::erase_if(statement.cases, [](const arm::Case& each) { return each.body.empty(); });
    }
    std::erase_if(block, [](const arm::Statement& statement) {
      return statement.form == arm::Statement::Form::Select && statement.cases.empty();
    });
  }

 private:
  void prune_case(TermId subject, arm::Case& each, std::uint32_t index) {
    const std::uint32_t argument = program_.terms.value(subject);
    if (program_.terms.kind(subject) != arm::Kind::Variable || argument >= is_known_.size() ||
        is_known_[argument] ||
        program_.layouts.kind_of(each.symbol) != table_.arguments[argument].kind) {
      return;
    }
    unsigned offset = 0;
    for (std::uint32_t i = 0; i < argument; ++i) offset += table_.arguments[i].bits;
    is_known_[argument] = true;
    prune(each.body, index | program_.layouts.constant(each.symbol).payload << offset);
    is_known_[argument] = false;
  }

  const arm::Program& program_;
  const arm::Table& table_;
  std::vector<bool> is_known_;
  std::size_t pruned_ = 0;
};

}  // namespace

std::size_t prune_tabulated_rules(arm::Program& program) {
  const auto is_enumeration = [&](arm::Range range) {
    return program.layouts.at(range.kind).form == arm::Layout::Form::Enumeration;
  };
  std::size_t cases = 0;
  for (auto& [symbol, function] : program.functions) {
    if (!function.table || !std::ranges::all_of(function.table->arguments, is_enumeration))
      continue;
    Pruner pruner(program, *function.table);
    pruner.prune(function.body, 0);
    function.table->comes_first = pruner.pruned() > 0;
    cases += pruner.pruned();
  }
  return cases;
}

}  // namespace trsc::optimize
