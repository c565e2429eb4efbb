#pragma once

#include <vector>

#include "rules/specification.h"

namespace trsc::rules {

/// Which symbols are functions, and which are constructors. The signature may grow; symbols that
/// are added later count as constructors.
class SymbolFacts {
 public:
  SymbolFacts(const Signature& signature, const Terms& terms, const std::vector<Rule>& rules) {
    for (const Symbol& symbol : signature.symbols) {
      roles_.push_back(symbol.is_foreign()   ? Role::Function
                       : symbol.axioms.any() ? Role::HasAxioms
                                             : Role::Constructor);
    }
    for (const Rule& rule : rules) roles_[terms.value(rule.left)] = Role::Function;
  }

  /// It has rules, or is built in or extern.
  bool is_function(SymbolId id) const { return role(id) == Role::Function; }
  /// It is no function and has no axioms: on normal forms it gives a normal form, just as written.
  bool is_constructor(SymbolId id) const { return role(id) == Role::Constructor; }

 private:
  enum class Role : std::uint8_t { Constructor, HasAxioms, Function };

  Role role(SymbolId id) const { return id < roles_.size() ? roles_[id] : Role::Constructor; }

  std::vector<Role> roles_;
};

}  // namespace trsc::rules
