#include "lower/theories/stuck_builtins.h"

#include <cassert>

#include "sorts/stuck_operations.h"

namespace trsc::lower::theories {

void define_stuck_operation(rules::SymbolId symbol, sorts::Variants& variants,
                            sorts::RuleWriter& writer) {
  rules::Terms& terms = writer.terms();
  const rules::StuckOperation stuck = writer.symbol(symbol).stuck_operation.value();
  std::vector<TermId> description{terms.integer(stuck.operation), terms.integer(symbol)};
  if (RTRS_IS_BOOLEAN_OPERATION(stuck.operation)) {
    description.insert(
        description.end(),
        {terms.integer(stuck.conjunction), terms.integer(stuck.exclusion),
         terms.integer(variants.table_test(stuck.truth)), writer.truth(true), writer.truth(false)});
    assert(description.size() == RTRS_STUCK_FIELD_COUNT);
  }
  variants.add_table_choice(symbol);
  const std::vector<TermId> x = terms.variables(3);
  const TermId call =
      terms.primitive(rules::Builtin::combine_stuck, {x[0], x[1], terms.list(description)});
  writer.add_rule(terms.apply(symbol, {x[0], x[1]}), x[2], {sorts::match(x[2], call)});
}

}  // namespace trsc::lower::theories
