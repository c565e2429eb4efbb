#include "lower/open/hooks.h"

#include <gtest/gtest.h>

#include "rules_after.h"

namespace trsc::lower {
namespace {

TEST(Hooks, StandBeforeAndAfterTheDefaultRules) {
  const Pass pass = [](rules::Specification& specification, Diagnostics& diagnostics) {
    const HookedFunction hooked = add_hooks(specification, diagnostics).at(0);
    int number = 0;
    for (const Hook& hook : hooked.hooks) {
      specification.signature.symbols[hook.entry].name = "entry" + std::to_string(++number);
      specification.signature.symbols[hook.rest].name = "rest" + std::to_string(number);
    }
  };
  EXPECT_EQ(after(pass, "options open=f\nf(a) = b  [default] f(c) = d  g(a) = f(a)"), R"(
f(a) = b
[default] rest1'(c) = d
g(a) = f(a)
[default] f(_0) = entry1'(_0)
[default] entry1'(_0) = rest1'(_0)
[default] rest1'(_0) = entry2'(_0)
[default] entry2'(_0) = rest2'(_0)
[default] rest2'(_0) = f(_0)
)");
}

}  // namespace
}  // namespace trsc::lower
