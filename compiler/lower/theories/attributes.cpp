#include "lower/theories/attributes.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

namespace trsc::lower::theories {
namespace {

void define_binary_axioms(RuleWriter& writer, SymbolId symbol, const Operation& operation,
                          TermId identity) {
  rules::Terms& terms = writer.terms();
  const TermId x = terms.variable(0);
  const TermId y = terms.variable(1);
  if (operation.identity_on[0]) writer.add_rule(terms.apply(symbol, {identity, x}), x);
  if (operation.identity_on[1]) writer.add_rule(terms.apply(symbol, {x, identity}), x);
  if (operation.idempotent) writer.add_rule(terms.apply(symbol, {x, x}), x);
  if (!operation.commutative) return;
  // Comparing the arguments evaluates them, which a lazy operator does only if it is stuck.
  writer.add_rule(terms.apply(symbol, {x, y}), terms.apply(symbol, {y, x}),
                  {writer.primitive_test(rules::Builtin::term_less, {y, x})},
                  operation.is_lazy ? RuleWriter::Rank::Last : RuleWriter::Rank::First);
}

void define_sorting(RuleWriter& writer, SymbolId symbol, const Operation& operation) {
  rules::Terms& terms = writer.terms();
  const TermId list = terms.variable(0);
  const TermId sorted = terms.variable(1);
  const auto sort =
      operation.idempotent ? rules::Builtin::sorted_set_of : rules::Builtin::sorted_of;
  writer.add_rule(terms.apply(symbol, {list}), terms.apply(symbol, {sorted}),
                  {match(sorted, terms.primitive(sort, {list})),
                   {rules::Condition::Form::NotEqual, sorted, list}});
}

}  // namespace

void define_attributes(Lowering& l) {
  const Environment no_variables;
  const auto lower = [&](TermId term) { return ExpressionLowering(l, no_variables).lower(term); };
  for (SymbolId symbol = 0; symbol < l.sorted.symbol_count(); ++symbol) {
    const Operation& operation = l.sorted.operation(symbol);
    TermId identity = operation.identity == no_term ? no_term : lower(operation.identity);
    if (identity == no_term && operation.is_multiset() && operation.has_rules)
      identity = l.terms.apply(l.writer.add_helper("no", symbol, 0));
    if (operation.associative) {
      l.lists.set_identity(symbol, identity);
    } else if (operation.sorts_its_list()) {
      define_sorting(l.writer, symbol, operation);
    } else if (operation.arity == 2) {
      define_binary_axioms(l.writer, symbol, operation, identity);
    }
  }
  l.multisets.define(lower);
}

void add_idempotence_rules(rules::Specification& specification) {
  std::vector<rules::Symbol>& symbols = specification.signature.symbols;
  const TermId x = specification.terms.variable(0);
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    if (!symbols[id].axioms.associative || !std::exchange(symbols[id].axioms.idempotent, false))
      continue;
    specification.rules.insert(specification.rules.begin(),
                               {.place = symbols[id].place,
                                .variables = {{"X"}},
                                .left = specification.terms.apply(id, {x, x}),
                                .right = x});
  }
}

void make_multisets_eager(rules::Signature& signature, Diagnostics& diagnostics) {
  std::set<std::string> reported;  // Each module that is reduced in has a copy of the operator.
  for (rules::Symbol& symbol : signature.symbols) {
    if (!symbol.axioms.associative || !symbol.axioms.commutative) continue;
    const std::vector<unsigned> steps = std::exchange(symbol.strategy, {});
    if (steps.empty() || steps[0] != 0 || !reported.insert(symbol.name).second) continue;
    const std::string fact =
        fmt::format("'{}' is 'assoc' and 'comm', so its operands are rewritten first", symbol.name);
    if (std::ranges::max(steps) == 0) {
      diagnostics.error(symbol.place, fact + ": a 'strat' that leaves them out is not supported");
    } else {
      diagnostics.warning(symbol.place, fact + ", though its 'strat' starts at the top");
    }
  }
}

}  // namespace trsc::lower::theories
