#include "lower/sorts/branches.h"

#include <algorithm>
#include <map>

#include "lower/sorts/lazy_places.h"
#include "lower/sorts/rule_writer.h"
#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::sorts {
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
      if (!is_branch(symbol)) continue;
      add_cases(symbol, writer_.variables(2), writer_.variables(2));
      if (!writer_.symbol(symbol).hidden) lazy_twin(symbol);
    }
    for (rules::Rule& rule : specification_.rules) {
      for (TermId* const place : rewritten_places(rule)) lift(*place);
    }
    for (TermId& eval : specification_.evals) lift(eval);
    specification_.rules = writer_.surround(std::move(specification_.rules));
  }

 private:
  bool is_branch(SymbolId symbol) {
    return writer_.symbol(symbol).builtin == rules::Builtin::branch;
  }

  TermId truth(bool value) {
    return writer_.apply(specification_.signature.find_constant(value ? "true" : "false").value());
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

  /// Input terms and lazy places get a symbol with lazy branches.
  SymbolId lazy_twin(SymbolId symbol) {
    if (const auto known = twins_.find(symbol); known != twins_.end()) return known->second;
    rules::Symbol lazy = writer_.symbol(symbol);
    lazy.builtin = rules::Builtin::none;
    lazy.origin = {rules::Origin::Maker::Sorts, symbol};
    lazy.lazy_arguments = {1, 2};
    writer_.symbol(symbol).hidden = true;
    const SymbolId twin = twins_[symbol] = writer_.add_symbol(std::move(lazy));
    add_cases(twin, writer_.variables(2), writer_.variables(2));
    writer_.add_rule(writer_.apply(twin, writer_.variables(3)),
                     writer_.apply(symbol, writer_.variables(3)));
    return twin;
  }

  struct Forms {
    TermId lifted, written;
  };

  void lift(TermId& root) {
    std::unordered_map<TermId, Forms> known;
    root = fold_term(terms_, root, known, [&](TermId term, const std::vector<Forms>& children) {
             return forms_of(term, children);
           }).lifted;
  }

  Forms forms_of(TermId term, const std::vector<Forms>& children) {
    const bool applies = terms_.kind(term) == Kind::Apply;
    const SymbolId symbol = terms_.value(term);
    std::vector<TermId> lifted;
    std::vector<TermId> written;
    for (const Forms& child : children) {
      const bool stays = applies && stays_as_written(writer_.symbol(symbol), lifted.size());
      lifted.push_back(stays ? child.written : child.lifted);
      written.push_back(child.written);
    }
    if (applies && is_branch(symbol)) {
      return {lift_branch(symbol, lifted), writer_.apply(lazy_twin(symbol), written)};
    }
    return {terms_.with_children(term, lifted), terms_.with_children(term, written)};
  }

  /// A condition that is neither true nor false leaves the term, with both branches rewritten.
  TermId lift_branch(SymbolId symbol, const std::vector<TermId>& children) {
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
  std::map<SymbolId, SymbolId> twins_;
};

}  // namespace

void lower_branches(rules::Specification& specification) { BranchLifter(specification).run(); }

}  // namespace trsc::lower::sorts
