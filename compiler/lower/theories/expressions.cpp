#include "lower/theories/expressions.h"

#include <algorithm>

#include "lower/sorts/lazy_places.h"
#include "support/post_order.h"

namespace trsc::lower::theories {
namespace {

bool calls_helpers(RuleWriter& writer, TermId root) {
  const rules::Terms& terms = writer.terms();
  bool found = false;
  for_each_subterm(terms, root, [&](TermId term) {
    if (terms.is_splice(term)) found = true;
    if (terms.kind(term) != Kind::Apply) return;
    const rules::Symbol& symbol = writer.symbol(terms.value(term));
    found = found || (symbol.profiles.empty() && !symbol.is_chain());
  });
  return found;
}

}  // namespace

TermId ExpressionLowering::lower(TermId root) {
  fold_term(terms_, root, values_, [&](TermId term, const std::vector<Value>& children) {
    return lower_node(term, children);
  });
  return finish(root);
}

ExpressionLowering::Value ExpressionLowering::lower_node(TermId term,
                                                         const std::vector<Value>& children) {
  if (terms_.is_variable(term)) {
    const auto found = environment_.find(terms_.value(term));
    if (found == environment_.end()) return {term, l_.automaton.all()};
    const Binding& binding = found->second;
    return {binding.normal_form == no_term ? term : binding.normal_form, binding.types};
  }
  const Operation* const operation = l_.sorted.applied(terms_, term);
  const SymbolId symbol = terms_.value(term);
  if (terms_.kind(term) == Kind::Build && l_.sorted.operation(symbol).associative) {
    return {l_.lists.join(symbol, finish(terms_.child(term, 0)), finish(terms_.child(term, 1))),
            l_.analysis.of_application(symbol, {children[0].types, children[1].types})};
  }
  const bool is_chain = operation != nullptr && operation->associative && !operation->is_builtin;
  std::vector<Types> types;
  std::vector<TermId> arguments;
  for (std::size_t i = 0; i < children.size(); ++i) {
    const TermId child = terms_.child(term, i);
    const bool continues = is_chain && l_.sorted.applied(terms_, child) == operation;
    types.push_back(children[i].types);
    arguments.push_back(continues ? no_term : finish(child));
    // A chain of lazy operators has been looked at link by link.
    if (operation != nullptr && stays_as_written(l_.writer.symbol(symbol), i) &&
        l_.sorted.applied(terms_, child) != operation && calls_helpers(l_.writer, arguments[i])) {
      arguments[i] = child;
    }
  }
  Value value{no_term, l_.analysis.of_node(term, types, true)};
  if (is_chain) return value;
  value.term = terms_.with_children(term, arguments);
  if (operation != nullptr && !terms_.is_ground(term)) {
    value.term = terms_.apply(l_.entries.choose(symbol, types), arguments);
  }
  if (operation != nullptr && operation->is_constructor() && l_.variants.of(symbol).size() > 1) {
    const auto possible = l_.variants.among(symbol, value.types);
    if (possible.size() == 1) value.term = terms_.apply(possible[0]->symbol, arguments);
  }
  if (operation != nullptr && operation->sorts_its_list()) {
    const TermId merged = lower_unordered_list(symbol, terms_.child(term, 0));
    if (merged != no_term) value.term = merged;
  }
  return value;
}

TermId ExpressionLowering::finish(TermId term) {
  Value& value = values_.at(term);
  if (value.term != no_term) return value.term;
  const SymbolId symbol = terms_.value(term);
  std::vector<TermId> operands = l_.sorted.operands(terms_, term);
  const TermId identity = l_.sorted.operation(symbol).identity;
  std::erase(operands, identity);
  if (operands.size() < 2 && (operands.empty() || run_of(symbol, operands[0]) == nullptr)) {
    return value.term = values_.at(operands.empty() ? identity : operands[0]).term;
  }
  if (l_.sorted.operation(symbol).commutative) return value.term = lower_multiset(symbol, operands);
  return value.term = l_.lists.rewrite(symbol, lower_chain(symbol, operands));
}

ExpressionLowering::ChainTypes ExpressionLowering::types_of_chain(
    SymbolId symbol, const std::vector<TermId>& operands) const {
  ChainTypes chain;
  Types types;  // Of the operands so far, as one term.
  for (const TermId operand : operands) {
    const Value& value = values_.at(operand);
    const Binding* const run = run_of(symbol, operand);
    const bool is_one = run == nullptr && is_one_operand(symbol, operand);
    const bool may_vanish =
        run != nullptr
            ? run->may_be_empty
            : !is_one && !intersection(value.types, l_.analysis.of_identity(symbol)).empty();
    const Types joined = l_.automaton.apply(symbol, std::vector{types, value.types});
    if (!may_vanish) types = chain.long_types = {};
    add_all(types, joined);
    add_all(chain.long_types, joined);
    if (chain.may_be_empty) add_all(types, value.types);
    if (chain.may_be_empty && !is_one) add_all(chain.long_types, value.types);
    chain.may_be_empty = chain.may_be_empty && may_vanish;
    chain.certain += may_vanish ? 0 : 1;
  }
  return chain;
}

TermId ExpressionLowering::lower_chain(SymbolId symbol, const std::vector<TermId>& operands) {
  const auto [long_types, may_be_empty, certain] = types_of_chain(symbol, operands);
  bool has_bare_run = false;
  bool has_splice = false;
  for (const TermId operand : operands) {
    const Binding* const run = run_of(symbol, operand);
    has_bare_run = has_bare_run || (run != nullptr && run->may_be_empty &&
                                    l_.sorted.operation(symbol).identity == no_term);
    has_splice = has_splice || run != nullptr || !is_one_operand(symbol, operand);
  }
  const auto possible = l_.variants.among(symbol, long_types);
  // An eval term can't hold a splice.
  if (possible.size() == 1 ? has_splice && environment_.empty() : !has_bare_run) {
    return by_halves(operands,
                     [&](TermId a, TermId b) { return l_.lists.join(symbol, a, b, l_.runs_once); });
  }
  std::vector<TermId> pieces;
  for (const TermId operand : operands) {
    const TermId term = values_.at(operand).term;
    const Binding* const run = run_of(symbol, operand);
    pieces.push_back(run != nullptr ? terms_.splice(run->run)
                     : is_one_operand(symbol, operand)
                         ? term
                         : terms_.splice(l_.lists.operands(symbol, term)));
  }
  const TermId list = terms_.list(pieces);
  if (possible.size() != 1) return l_.lists.wrap(symbol, nullptr, list);
  return certain >= 2 ? terms_.apply(possible[0]->symbol, {list})
                      : l_.lists.pack(symbol, *possible[0], list, may_be_empty);
}

const Binding* ExpressionLowering::run_of(SymbolId symbol, TermId term) const {
  if (!terms_.is_variable(term)) return nullptr;
  const auto found = environment_.find(terms_.value(term));
  if (found == environment_.end() || found->second.run == no_term) return nullptr;
  return found->second.run_of == symbol ? &found->second : nullptr;
}

bool ExpressionLowering::is_one_operand(SymbolId symbol, TermId term) const {
  const Operation* const operation = l_.sorted.applied(terms_, term);
  const TermId identity = l_.sorted.operation(symbol).identity;
  if (operation != nullptr && operation->is_constructor() && terms_.value(term) != symbol &&
      (identity == no_term || l_.sorted.applied(terms_, identity) != operation)) {
    return true;
  }
  return intersection(types_of(term), l_.automaton.stuck(symbol)).empty() &&
         intersection(types_of(term), l_.analysis.of_identity(symbol)).empty();
}

}  // namespace trsc::lower::theories
