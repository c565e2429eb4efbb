#include "lower/theories/streams.h"

#include <fmt/format.h>

#include <algorithm>

#include "rules/analysis/rule_parts.h"
#include "support/post_order.h"

namespace trsc::lower::theories {
namespace {

bool may_hold_chain(const SortedSignature& sorted, const Operation& stream,
                    const rules::Terms& terms, const rules::Rule& rule, TermId operand) {
  if (!terms.is_variable(operand)) return sorted.applied(terms, operand) == &stream;
  const std::optional<SortId> sort = rule.variables[terms.value(operand)].sort;
  return !sort || std::ranges::any_of(stream.profiles, [&](const rules::Profile& profile) {
    return sorted.fits(profile.result, sorted.canonical(*sort));
  });
}

}  // namespace

void check_stream_patterns(const SortedSignature& sorted, const rules::Specification& specification,
                           Diagnostics& diagnostics) {
  const rules::Terms& terms = specification.terms;
  for (const rules::Rule& rule : specification.rules) {
    std::optional<SymbolId> misused;
    const auto check = [&](TermId term) {
      const Operation* const operation = sorted.applied(terms, term);
      if (operation == nullptr || !operation->is_stream) return;
      if (term == rule.left ||
          may_hold_chain(sorted, *operation, terms, rule, terms.child(term, 0))) {
        misused = terms.value(term);
      }
    };
    for (const TermId pattern : patterns_of(rule)) for_each_subterm(terms, pattern, check);
    if (!misused) continue;
    diagnostics.error(rule.place,
                      fmt::format("'{}' has both 'assoc' and a lazy 'strat': equations of its own, "
                                  "and patterns that match inside its chains, are not supported",
                                  specification.signature.symbols[*misused].name));
  }
}

void define_streams(const SortedSignature& sorted, RuleWriter& writer) {
  rules::Terms& terms = writer.terms();
  for (SymbolId symbol = 0; symbol < sorted.symbol_count(); ++symbol) {
    if (!sorted.operation(symbol).is_stream) continue;
    const std::vector<TermId> x = terms.variables(3);
    writer.add_rule(terms.apply(symbol, {terms.apply(symbol, {x[0], x[1]}), x[2]}),
                    terms.apply(symbol, {x[0], terms.apply(symbol, {x[1], x[2]})}));
  }
}

}  // namespace trsc::lower::theories
