#include "rules/printable.h"

#include <fmt/core.h>

#include <set>

#include "rules/order_sorted.h"

namespace trsc::rules {
namespace {

/// What .trs lacks for this symbol, if anything.
const char* obstacle(const Symbol& symbol) {
  if (symbol.builtin == order_sorted::associative) return "associative";
  if (!symbol.builtin.empty()) return "built in";
  return symbol.strategy.empty() ? nullptr : "rewritten by a 'strat'";
}

std::optional<std::string> first_obstacle(const Specification& specification) {
  const Terms& terms = specification.terms;
  for (TermId term = 0; term < terms.size(); ++term) {
    if (terms.kind(term) == Kind::Integer || terms.kind(term) == Kind::String) {
      return "the sorts of its numbers and strings";
    }
    if (terms.kind(term) != Kind::Apply) continue;
    const Symbol& symbol = specification.signature.symbols[terms.value(term)];
    if (const char* why = obstacle(symbol))
      return fmt::format("'{}', which is {}", symbol.name, why);
  }
  if (specification.signature.tables.contains(order_sorted::identities)) return "'id:' attributes";
  return std::nullopt;
}

}  // namespace

std::optional<Specification> printable_module(Specification specification,
                                              Diagnostics& diagnostics) {
  if (const auto what = first_obstacle(specification)) {
    diagnostics.error({}, "--emit=trs can't write this module: .trs has no form for " + *what);
    return std::nullopt;
  }
  Signature& signature = specification.signature;
  signature.integer_sort.reset();
  signature.string_sort.reset();
  std::set<std::pair<std::string, unsigned>> taken;
  for (const bool hidden : {false, true}) {
    for (Symbol& symbol : signature.symbols) {
      if (symbol.hidden != hidden) continue;
      while (!taken.emplace(symbol.name, symbol.arity).second) symbol.name += '\'';
    }
  }
  return specification;
}

}  // namespace trsc::rules
