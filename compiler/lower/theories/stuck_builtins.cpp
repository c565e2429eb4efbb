#include "lower/theories/stuck_builtins.h"

#include <cassert>

#include "sorts/stuck_operations.h"

namespace trsc::lower::theories {

void define_stuck_operation(rules::SymbolId symbol, sorts::Variants& variants,
                            sorts::RuleWriter& writer) {
  const rules::StuckOperation stuck = writer.symbol(symbol).stuck_operation.value();
  std::vector<TermId> description{writer.integer(stuck.operation), writer.integer(symbol)};
  if (RTRS_IS_BOOLEAN_OPERATION(stuck.operation)) {
    const auto test = static_cast<std::ptrdiff_t>(variants.table_test(stuck.truth));
    description.insert(description.end(), {writer.integer(stuck.conjunction),
                                           writer.integer(stuck.exclusion), writer.integer(test)});
    for (const char* name : {"true", "false"}) {
      description.push_back(writer.apply(writer.signature().find_constant(name).value()));
    }
    assert(description.size() == RTRS_STUCK_FIELD_COUNT);
  }
  variants.add_table_choice(symbol);
  const std::vector<TermId> x = writer.variables(3);
  const TermId call =
      writer.primitive(rules::Builtin::combine_stuck, {x[0], x[1], writer.list(description)});
  writer.add_rule(writer.apply(symbol, {x[0], x[1]}), x[2], {sorts::match(x[2], call)});
}

}  // namespace trsc::lower::theories
