#include "lower/sorted/branches.h"

#include <algorithm>
#include <set>

#include "lower/sorted/rule_writer.h"
#include "rules/order_sorted.h"
#include "support/post_order.h"

namespace trsc::lower::sorted {
namespace {

using rules::Kind;
using rules::SymbolId;

class BranchLifter {
 public:
  explicit BranchLifter(rules::Specification& specification)
      : specification_(specification), terms_(specification.terms), writer_(specification) {}

  void run() {
    const auto count = static_cast<SymbolId>(specification_.signature.symbols.size());
    for (SymbolId symbol = 0; symbol < count; ++symbol) {
      if (is_branch(symbol)) add_cases(symbol, writer_.variables(2), writer_.variables(2));
    }
    for (rules::Rule& rule : specification_.rules) {
      for (rules::Condition& condition : rule.conditions) {
        if (condition.form != rules::Condition::Form::Match) lift(condition.left);
        lift(condition.right);
      }
      lift(rule.right);
    }
    for (TermId& eval : specification_.evals) lift(eval);
    for (const SymbolId symbol : used_) {
      if (!writer_.symbol(symbol).hidden) delay_in_input(symbol);
    }
    specification_.rules = writer_.surround(std::move(specification_.rules));
  }

 private:
  bool is_branch(SymbolId symbol) {
    return writer_.symbol(symbol).builtin == rules::order_sorted::branch;
  }

  TermId truth(bool value) {
    const auto& symbols = specification_.signature.symbols;
    const auto found = std::ranges::find_if(symbols, [&](const rules::Symbol& symbol) {
      return !symbol.hidden && symbol.arity == 0 && symbol.name == (value ? "true" : "false");
    });
    return writer_.apply(static_cast<SymbolId>(found - symbols.begin()));
  }

  TermId call(SymbolId function, TermId condition, std::vector<TermId> arguments) {
    arguments.insert(arguments.begin(), condition);
    return writer_.apply(function, arguments);
  }

  void add_cases(SymbolId function, const std::vector<TermId>& parameters,
                 const std::vector<TermId>& branches) {
    writer_.add_rule(call(function, truth(true), parameters), branches[0]);
    writer_.add_rule(call(function, truth(false), parameters), branches[1]);
  }

  /// Input terms get a symbol with lazy branches. It makes all input go through a function, so a
  /// module that never uses the operator is spared it.
  void delay_in_input(SymbolId symbol) {
    rules::Symbol lazy = writer_.symbol(symbol);
    lazy.builtin.clear();
    lazy.lazy_arguments = {1, 2};
    writer_.symbol(symbol).hidden = true;
    const SymbolId visible = writer_.add_symbol(std::move(lazy));
    add_cases(visible, writer_.variables(2), writer_.variables(2));
    writer_.add_rule(writer_.apply(visible, writer_.variables(3)),
                     writer_.apply(symbol, writer_.variables(3)));
  }

  void lift(TermId& root) {
    std::unordered_map<TermId, TermId> lifted;
    root = fold_term(terms_, root, lifted, [&](TermId term, const std::vector<TermId>& children) {
      return terms_.kind(term) == Kind::Apply && is_branch(terms_.value(term))
                 ? lift_branch(terms_.value(term), children)
                 : terms_.with_children(term, children);
    });
  }

  /// A condition that is neither true nor false leaves the term, with both branches rewritten.
  TermId lift_branch(SymbolId symbol, const std::vector<TermId>& children) {
    used_.insert(symbol);
    std::vector<TermId> arguments;
    std::vector<TermId> parameters;
    std::unordered_map<TermId, TermId> renamed;
    const auto rename = [&](TermId term, const std::vector<TermId>& parts) {
      if (terms_.kind(term) == Kind::Variable) {
        arguments.push_back(term);
        return parameters.emplace_back(writer_.variable(parameters.size()));
      }
      const TermId copy = terms_.with_children(term, parts);
      if (terms_.kind(term) == Kind::Splice && terms_.kind(parts[0]) == Kind::Variable) {
        arguments[terms_.value(parts[0])] = writer_.list({term});
        parameters[terms_.value(parts[0])] = writer_.list({copy});
      }
      return copy;
    };
    const TermId first = fold_term(terms_, children[1], renamed, rename);
    const TermId second = fold_term(terms_, children[2], renamed, rename);
    const SymbolId function =
        writer_.add_helper("choose", symbol, static_cast<unsigned>(parameters.size() + 1));
    add_cases(function, parameters, {first, second});
    const TermId stuck = writer_.variable(parameters.size());
    writer_.add_rule(call(function, stuck, parameters),
                     writer_.apply(symbol, {stuck, call(function, truth(true), parameters),
                                            call(function, truth(false), parameters)}));
    return call(function, children[0], arguments);
  }

  rules::Specification& specification_;
  rules::Terms& terms_;
  RuleWriter writer_;
  std::set<SymbolId> used_;
};

}  // namespace

void lower_branches(rules::Specification& specification) { BranchLifter(specification).run(); }

}  // namespace trsc::lower::sorted
