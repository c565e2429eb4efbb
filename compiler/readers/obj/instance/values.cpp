// What an instance does for floats, and for literals that are also constants.
#include <algorithm>
#include <set>

#include "readers/obj/instance/instance.h"
#include "readers/obj/instance/symbol_order.h"
#include "readers/obj/terms/literals.h"
#include "text/mixfix_table.h"

namespace trsc::readers::obj {

using rules::Builtin;

/// The halves of a float are integers, even where the module has no numerals.
void Instance::add_float_sorts() {
  const Family* const finite = family_with(scope_, Builtin::finite_float);
  if (finite == nullptr) return;

  const rules::SortId half = sort_id(finite->declarations[0].arguments[0]);
  specification_.signature.value_sorts.push_back(value_sort(Values::Zero, half));
  specification_.signature.value_sorts.push_back(value_sort(Values::Positive, half));
}

void Instance::connect_floats(std::size_t family, SymbolId symbol) {
  const Builtin builtin = scope_.families()[family].attributes.builtin;
  std::uint32_t rank = value_rank(Values::Float);
  for (const Builtin form :
       {Builtin::negative_infinity, Builtin::finite_float, Builtin::infinity}) {
    if (builtin == form) specification_.signature.symbols[symbol].rank = rank;
    ++rank;
  }
  const rules::Primitive* const primitive = rules::find_primitive(builtin);
  if (primitive == nullptr || primitive->takes != rules::Primitive::Takes::Floats) return;
  const auto symbol_with = [&](Builtin form) {
    return symbol_of(scope_.family_number(family_with(scope_, form)->first));
  };
  const rules::FloatConstructors floats{symbol_with(Builtin::finite_float),
                                        symbol_with(Builtin::negative_infinity),
                                        symbol_with(Builtin::infinity)};
  specification_.signature.symbols[symbol].floats = floats;
}

void Instance::finish_values(const std::deque<Instance>& instances, rules::Signature& signature) {
  // Where no instance has numerals, the halves of floats are the only integers.
  for (const rules::ValueSort& each : signature.value_sorts) {
    if (!signature.integer_sort && each.values == rules::ValueSort::Class::Zero) {
      signature.integer_sort = each.sort;
    }
  }
  // A value doesn't show which instance it comes from, so it is shared only if they all agree.
  std::map<std::string, std::set<const Instance*>> declaring;
  for (const Instance& instance : instances) {
    for (const Family& family : instance.scope_.families()) {
      const Operator& declared = instance.library_.operators[family.first];
      if (is_named_like_literal(declared, instance.scope_))
        declaring[declared.name].insert(&instance);
    }
  }
  for (const auto& entry : declaring) {
    const auto agrees = [&](const Instance& instance) {
      return entry.second.contains(&instance) || !is_literal(entry.first, instance.scope_);
    };
    if (std::ranges::all_of(instances, agrees)) {
      signature.tables[RTRS_SHARED_LITERALS_TABLE].push_back(entry.first);
    }
  }
}

}  // namespace trsc::readers::obj
