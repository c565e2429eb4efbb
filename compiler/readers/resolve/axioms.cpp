#include "readers/resolve/axioms.h"

#include <fmt/format.h>

namespace trsc::readers::resolve {
namespace {

const char* flaw_in_axioms(const syntax::Function& function,
                           const std::optional<rules::Profile>& profile,
                           const rules::Signature& signature) {
  if (!function.result) return function.arity == 2 ? nullptr : "a theory needs two arguments";
  if (!function.commutative) return "'idem' goes with 'comm'";
  if (!function.lazy_arguments.empty()) return "'comm' can't go with lazy arguments";
  if (function.is_generic()) return "'comm' can't go with sort variables";
  if (!profile) return nullptr;
  const std::vector<rules::SortId>& sorts = profile->arguments;
  if (sorts.size() == 1) {
    const rules::Sort::Form form = signature.sorts[sorts[0]].form;
    if (form == rules::Sort::Form::List || form == rules::Sort::Form::NonemptyList) return nullptr;
  }
  if (sorts.size() != 2 || sorts[0] != sorts[1])
    return "'comm' needs one list, as in 'bag(Nat*)', or two arguments of one sort";
  if (function.idempotent && sorts[0] != profile->result)
    return "'idem' on two arguments needs their sort as the result's";
  return nullptr;
}

}  // namespace

void declare_axioms(const syntax::Function& function, const std::optional<rules::Profile>& profile,
                    const rules::Signature& signature, rules::Symbol& symbol,
                    Diagnostics& diagnostics) {
  if (!function.associative && !function.commutative && !function.idempotent) return;
  if (const char* flaw = flaw_in_axioms(function, profile, signature))
    return diagnostics.error(function.name.place, fmt::format("for '{}': {}", symbol.name, flaw));
  symbol.axioms.associative |= function.associative;
  symbol.axioms.commutative |= function.commutative;
  symbol.axioms.idempotent |= function.idempotent;
}

}  // namespace trsc::readers::resolve
