#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "rules/signature.h"

namespace trsc::rules {

/// For each symbol, a C identifier that starts with `role`; empty for a hidden one. Hosts are
/// compiled against these, so the scheme never changes:
///
///     add    ROLE_add      letters, digits and single underscores, none of them first
///     a'     ROLEx_ax27    any other name: `x`, and each byte that is no letter or digit, in hex
///     f      ROLE2_f       with its arity, if an earlier symbol has the same name
std::vector<std::string> c_names(const Signature& signature, std::string_view role);

}  // namespace trsc::rules
