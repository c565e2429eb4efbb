// The specifications that several of these tests run. Each is compiled once.
#pragma once

#include <string>

#include "harness/harness.h"

namespace program {

// Unsorted, with no eval terms. `grow` and `deep` run away, and `spin` loops in constant space.
const harness::Rewriter& plain(harness::Mode mode = harness::Mode::Compiled);

// Sorted, with lists, integers, strings and declared variables.
const harness::Rewriter& sorted(harness::Mode mode = harness::Mode::Compiled);

std::string repeated(const std::string& text, std::size_t count);

}  // namespace program
