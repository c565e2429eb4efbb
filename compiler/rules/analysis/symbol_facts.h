#pragma once

#include <vector>

#include "rules/analysis/rule_parts.h"

namespace trsc::rules {

/// Which symbols are functions, and which are constructors. The signature may grow; symbols that
/// are added later count as constructors.
class SymbolFacts {
 public:
  SymbolFacts(const Signature& signature, const Terms& terms, const std::vector<Rule>& rules) {
    for (const Symbol& symbol : signature.symbols) {
      const Primitive* const primitive = find_primitive(symbol.builtin);
      roles_.push_back(primitive != nullptr && primitive->tests_class() ? Role::NeverStuck
                       : symbol.is_declared_function()                  ? Role::Function
                       : symbol.axioms.any()                            ? Role::HasAxioms
                                                                        : Role::Constructor);
    }
    for (const Rule& rule : rules) {
      Role& role = roles_[terms.value(rule.left)];
      role = std::max(role, always_applies(terms, rule) ? Role::NeverStuck : Role::Function);
    }
  }
  explicit SymbolFacts(const Specification& specification)
      : SymbolFacts(specification.signature, specification.terms, specification.rules) {}

  /// It has rules, or is built in or extern.
  bool is_function(SymbolId id) const { return role(id) >= Role::Function; }
  /// It is no function and has no axioms: on normal forms it gives a normal form, just as written.
  bool is_constructor(SymbolId id) const { return role(id) == Role::Constructor; }
  /// A rule or a primitive takes every call of it, so no normal form has it on top.
  bool is_never_stuck(SymbolId id) const { return role(id) == Role::NeverStuck; }

 private:
  enum class Role : std::uint8_t { Constructor, HasAxioms, Function, NeverStuck };

  Role role(SymbolId id) const { return id < roles_.size() ? roles_[id] : Role::Constructor; }

  std::vector<Role> roles_;
};

}  // namespace trsc::rules
