#include "lower/lower_builtins.h"

#include <cassert>
#include <utility>

#include "rules/analysis/rule_builder.h"

namespace trsc::lower {
namespace {

using rules::SymbolId;

/// The constant of that name, which is added if the specification never mentions it.
TermId truth_value(rules::Specification& specification, SymbolId test, const char* name) {
  rules::Signature& signature = specification.signature;
  std::optional<SymbolId> id = signature.find_constant(name);
  if (!id) {
    const rules::Symbol& model = signature.symbols[test];
    rules::Symbol constant{name, 0, {}, model.place};
    if (!model.profiles.empty()) constant.profiles.push_back({{}, model.profiles.front().result});
    id = signature.add(std::move(constant));
  }
  return specification.terms.apply(*id);
}

TermId float_forms(rules::Terms& terms, const rules::FloatConstructors& floats) {
  const TermId half = terms.integer(1U << 31);
  return terms.list({terms.apply(floats.finite, {half, half}),
                     terms.apply(floats.negative_infinity), terms.apply(floats.infinity)});
}

rules::Rule primitive_rule(rules::Specification& specification, SymbolId id,
                           rules::Builtin operation) {
  const rules::Primitive* primitive = find_primitive(operation);
  // lower_subsorts has consumed the other built-ins, and only built-in modules declare any.
  assert(primitive != nullptr &&
         primitive->operand_count() == specification.signature.symbols[id].arity);
  rules::RuleBuilder builder(
      specification.terms,
      rules::Rule{std::string(primitive->name), specification.signature.symbols[id].place});
  std::vector<TermId> operands;
  for (char name = 'A'; operands.size() < primitive->operand_count(); ++name)
    operands.push_back(builder.variable({std::string(1, name)}));
  std::vector<TermId> arguments = operands;
  if (primitive->takes == rules::Primitive::Takes::Floats) {
    arguments.push_back(
        float_forms(specification.terms, specification.signature.symbols[id].floats));
  }
  if (primitive->gives == rules::Primitive::Gives::Truth) {
    for (const char* name : {"true", "false"})
      arguments.push_back(truth_value(specification, id, name));
  }
  return builder.finish(id, operands, builder.primitive(operation, arguments, "R"));
}

}  // namespace

void lower_builtins(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  std::vector<rules::Rule> added;
  auto& symbols = specification.signature.symbols;
  for (SymbolId id = 0; id < symbols.size(); ++id) {
    const rules::Builtin operation = std::exchange(symbols[id].builtin, rules::Builtin::none);
    if (operation != rules::Builtin::none)
      added.push_back(primitive_rule(specification, id, operation));
  }
  specification.rules.insert(specification.rules.begin(), added.begin(), added.end());
}

}  // namespace trsc::lower
