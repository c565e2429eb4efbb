#pragma once

#include "readers/syntax/tree.h"
#include "rules/signature.h"
#include "support/diagnostics.h"

namespace trsc::readers::resolve {

/// Gives the symbol the axioms of its declaration, or says why it can't have them. `profile` is
/// that declaration's, in a format that has sorts.
void declare_axioms(const syntax::Function& function, const std::optional<rules::Profile>& profile,
                    const rules::Signature& signature, rules::Symbol& symbol,
                    Diagnostics& diagnostics);

}  // namespace trsc::readers::resolve
