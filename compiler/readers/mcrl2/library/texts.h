#pragma once

#include <string_view>

/// The library's declarations and equations, in mCRL2 with a few additions:
///
/// - `@S` is any sort, and other names that start with `@` are the library's own;
/// - the pattern `@list(l)` matches any list, but no stuck term;
/// - `@p(...)` calls the runtime's primitive `p` before the right side is built, and the equation
///   does not apply if that fails.
namespace trsc::readers::mcrl2::texts {

extern const std::string_view core, functions, reals;
extern const std::string_view sets, bags;
extern const std::string_view cases, search, set_search, bag_search, closures;

}  // namespace trsc::readers::mcrl2::texts
