#include "lower/library/general_traversals.h"

#include <algorithm>

#include "lower/lower_stuck_calls.h"
#include "rules/analysis/rule_parts.h"

namespace trsc::lower::library {
namespace {

bool is_users_to_see(const rules::Symbol& symbol) {
  return symbol.origin.maker == rules::Origin::Maker::Text &&
         (symbol.library == LibraryRole::None || symbol.library == LibraryRole::Public);
}

}  // namespace

void complete_attempt(Workshop& shop, const std::vector<bool>& is_callable) {
  const auto attempt = shop.find(LibraryRole::Attempt);
  if (!attempt || !is_callable[*attempt]) return;
  for (SymbolId id = 0; id < shop.written_symbols(); ++id) {
    const unsigned arity = shop.symbol(id).arity;
    if (arity == 0 || !is_callable[id] || !is_users_to_see(shop.symbol(id)) ||
        !shop.is_function(id) || !is_total(shop.specification, id) ||
        shop.symbol(id).builtin == rules::Builtin::branch) {
      continue;
    }
    const auto add = [&](Rule rule, TermList arguments, const TermList& results) {
      const TermId subject = arguments.back();
      arguments.pop_back();
      rule.left = shop.terms.apply(*attempt, {shop.terms.apply(id, arguments), subject});
      rule.right = shop.terms.list(results);
      shop.add(std::move(rule));
    };
    const auto cases = shop.cases_of(id);
    if (!cases) continue;
    for (const Rule& rule : *cases) add(rule, shop.terms.children(rule.left), {rule.right});
    RuleBuilder other(shop.terms);
    const TermList any = other.variables(arity);
    add(other.rule(), any, {});
  }
}

void complete_renormalise(Workshop& shop, const std::vector<bool>& is_callable) {
  const auto renormalise = shop.find(LibraryRole::Renormalise);
  if (!renormalise || !is_callable[*renormalise]) return;
  const rules::Signature& signature = shop.specification.signature;
  // Then a later pass puts other symbols in terms than those that the rules name.
  // A plug-in's symbols likewise get their numbers only when it is loaded.
  const bool has_variants =
      signature.sorts_matter() || signature.has_open_functions() ||
      std::ranges::any_of(signature.symbols, &rules::Axioms::any, &rules::Symbol::axioms);
  const auto takes_all = [&](const Rule& rule) {
    return !has_variants && takes_every_call(shop.terms, rule);
  };
  for (SymbolId id = 0; id < shop.written_symbols(); ++id) {
    const rules::Symbol symbol = shop.symbol(id);
    const bool may_be_stuck = shop.is_function(id) && is_callable[id] && is_users_to_see(symbol) &&
                              !is_total(shop.specification, id) &&
                              symbol.builtin != rules::Builtin::branch &&
                              std::ranges::none_of(shop.rules_of(id), takes_all);
    const bool is_made = !shop.is_function(id) &&
                         symbol.origin.maker == rules::Origin::Maker::Text &&
                         (has_variants || symbol.origin.source);
    if (symbol.arity == 0 || (!may_be_stuck && !is_made)) continue;
    RuleBuilder builder(shop.terms);
    const TermId number = has_variants ? builder.variable() : shop.terms.integer(id);
    const TermId old =
        has_variants ? shop.terms.apply(id, builder.variables(symbol.arity)) : builder.variable();
    const TermList parts = builder.variables(symbol.arity);
    shop.add(builder.finish(*renormalise, {old, number, shop.terms.list(parts)},
                            shop.terms.apply(symbol.origin.source.value_or(id), parts)));
  }
}

}  // namespace trsc::lower::library
