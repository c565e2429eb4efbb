#pragma once

#include <set>
#include <string>
#include <vector>

#include "readers/mcrl2/sorts/checker.h"

namespace trsc::readers::mcrl2 {

/// The text from which the runtime prints a binder's value: its variables, a semicolon, and its
/// body with `$0`, `$1`, ... for the free variables. `lambda n: Nat. m + n` gives `n: Nat;$0 + n`.
std::string template_of(const Typed& binder, const std::set<std::size_t>& free,
                        const std::vector<Variable>& variables, const rules::Signature& signature);

}  // namespace trsc::readers::mcrl2
