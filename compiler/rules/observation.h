#pragma once

#include "rules/signature.h"

/// How the debugging tools ask the passes in lower/ to leave more of the user's rules in sight.
/// Each request is an empty table, and changes no normal form.
namespace trsc::rules {

/// Each step will be shown: apply no rule ahead of need, and give each variable its value.
inline constexpr const char* steps_observed = "steps_observed";
/// Then a variable that a term has replaced gets this after its name, and the term's number.
inline constexpr char replaced_by = '=';
/// Conditions will be run as input terms, whichever module's symbols they hold.
inline constexpr const char* conditions_observed = "conditions_observed";

inline bool is_asked(const Signature& signature, const char* request) {
  return signature.tables.contains(request);
}

}  // namespace trsc::rules
