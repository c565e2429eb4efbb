#include "lower/lower_externs.h"

#include <utility>

#include "rules/analysis/rule_builder.h"
#include "rules/c_names.h"

namespace trsc::lower {

void lower_externs(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  rules::Signature& signature = specification.signature;
  rules::Terms& terms = specification.terms;
  std::vector<std::string> c_names;
  std::vector<rules::Rule> added;
  for (rules::SymbolId id = 0; id < signature.symbols.size(); ++id) {
    rules::Symbol& symbol = signature.symbols[id];
    if (!std::exchange(symbol.external, false)) continue;
    if (c_names.empty()) c_names = rules::c_names(signature, "extern");
    rules::RuleBuilder builder(terms, rules::Rule{"extern", symbol.place});
    const std::vector<TermId> arguments = builder.variables(symbol.arity, "X");
    const TermId index = terms.integer(added.size());
    const TermId list = terms.list(arguments);
    added.push_back(builder.finish(
        id, arguments, builder.primitive(rules::Builtin::call_extern, {index, list}, "R")));
    signature.externs.push_back(c_names[id]);
    signature.extern_symbols.push_back(id);
  }
  specification.rules.insert(specification.rules.begin(), added.begin(), added.end());
}

}  // namespace trsc::lower
