// Expressions to text that the parser reads back, at any depth.
#pragma once

#include <functional>

#include "syntax.h"

namespace rogue {

// Gives the text to `write` in pieces.
void print(const rtrs::Term& expression, const Names& names, Language language,
           const std::function<void(std::string_view)>& write);

}  // namespace rogue
