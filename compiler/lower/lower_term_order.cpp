#include "lower/lower_term_order.h"

#include <algorithm>

#include "multisets/table.h"
#include "rules/stored_text.h"

namespace trsc::lower {
namespace {

bool orders_terms(const rules::Specification& specification) {
  const rules::Terms& terms = specification.terms;
  return std::ranges::any_of(specification.rules, [&](const rules::Rule& rule) {
    return std::ranges::any_of(rule.conditions, [&](const rules::Condition& condition) {
      const rules::Primitive* const called = find_primitive(terms.operation(condition.right));
      return called != nullptr && called->takes == rules::Primitive::Takes::Ordered;
    });
  });
}

/// Other stand-ins make terms that differ from their sources', which must not compare equal.
bool is_variant(const rules::Symbol& symbol) {
  return symbol.origin.maker == rules::Origin::Maker::Sorts || symbol.is_chain();
}

}  // namespace

void lower_term_order(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  rules::Signature& signature = specification.signature;
  const auto matters = [](const rules::Symbol& each) { return each.rank != 0 || is_variant(each); };
  if (!orders_terms(specification) || std::ranges::none_of(signature.symbols, matters)) return;
  std::vector<std::string>& table = signature.tables[RTRS_ORDER_TABLE];
  using enum rules::ValueSort::Class;
  std::uint32_t rank = 0;
  for (const auto values : {Negative, Zero, Positive, String}) {
    const auto own = std::ranges::find(signature.value_sorts, values, &rules::ValueSort::values);
    if (own != signature.value_sorts.end()) rank = own->rank;
    rules::add_step(table, RTRS_ORDER_VALUES, rank);
  }
  for (const rules::Symbol& symbol : signature.symbols) {
    const std::optional<rules::SymbolId> source = symbol.origin.source;
    if (source && is_variant(symbol)) {
      rules::add_step(table, RTRS_ORDER_SOURCE, *source);
    } else {
      rules::add_step(table, RTRS_ORDER_RANK,
                      source ? signature.symbols[*source].rank : symbol.rank);
    }
  }
}

}  // namespace trsc::lower
