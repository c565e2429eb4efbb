#include "lower/lower_memo.h"

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace trsc::lower {
namespace {

using rules::Kind;
using rules::SymbolId;

/// Makes rules whose left-hand sides are a function applied to distinct variables.
class Wrapper {
 public:
  Wrapper(rules::Specification& specification, SymbolId function)
      : terms_(specification.terms), function_(function) {
    const rules::Symbol& symbol = specification.signature.symbols[function];
    blank_.label = "memo";
    blank_.place = symbol.place;
    for (unsigned i = 0; i < symbol.arity; ++i) {
      arguments_.push_back(add_variable(blank_, "X" + std::to_string(i + 1)));
    }
  }

  rules::Rule find() {
    rules::Rule rule = rule_for(function_);
    rule.right = bind(rule, "R", terms_.make_text(Kind::Primitive, "memo_find", {{key()}}));
    return rule;
  }

  rules::Rule compute(SymbolId twin) {
    rules::Rule rule = rule_for(function_);
    const TermId value = bind(rule, "V", terms_.make(Kind::Apply, twin, arguments_));
    rule.right = bind(rule, "R", terms_.make_text(Kind::Primitive, "memo_keep", {{key(), value}}));
    return rule;
  }

  rules::Rule stuck(SymbolId twin) {
    rules::Rule rule = rule_for(twin);
    rule.is_default = true;
    rule.right = key();
    return rule;
  }

 private:
  TermId key() { return terms_.make(Kind::Build, function_, arguments_); }

  rules::Rule rule_for(SymbolId symbol) {
    rules::Rule rule = blank_;
    rule.left = terms_.make(Kind::Apply, symbol, arguments_);
    return rule;
  }

  TermId add_variable(rules::Rule& rule, std::string name) {
    rule.variables.emplace_back().name = std::move(name);
    return terms_.make(Kind::Variable, static_cast<std::uint32_t>(rule.variables.size() - 1));
  }

  TermId bind(rules::Rule& rule, std::string name, TermId value) {
    const TermId variable = add_variable(rule, std::move(name));
    rule.conditions.push_back({rules::Condition::Form::Match, variable, value, rule.place});
    return variable;
  }

  rules::Terms& terms_;
  SymbolId function_;
  rules::Rule blank_;
  std::vector<TermId> arguments_;
};

}  // namespace

void lower_memo(rules::Specification& specification, Diagnostics& /*diagnostics*/) {
  rules::Terms& terms = specification.terms;
  std::map<SymbolId, SymbolId> twins;
  for (rules::Rule& rule : specification.rules) {
    const SymbolId function = terms.value(rule.left);
    if (!specification.signature.symbols[function].memo) continue;
    if (!twins.contains(function))
      twins[function] = specification.signature.add_twin(rules::Origin::Maker::Memo, function);
    rule.left = terms.make(Kind::Apply, twins[function], terms.children(rule.left));
  }
  for (const auto& [function, twin] : twins) {
    Wrapper wrapper(specification, function);
    specification.rules.push_back(wrapper.find());
    specification.rules.push_back(wrapper.compute(twin));
    specification.rules.push_back(wrapper.stuck(twin));
  }
  for (rules::Symbol& symbol : specification.signature.symbols) symbol.memo = false;
}

}  // namespace trsc::lower
