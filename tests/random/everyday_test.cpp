// The family of systems on integers and strings, which fast functions do most of the work in.
#include "random/comparison.h"
#include "random/naive.h"
#include "random/shapes.h"

namespace random_test {
namespace {

// A function with recall credit runs in the big loop, and short inputs never use that up.
const bool everyday_registered = register_family(
    {"Everyday",
     everyday_system,
     innermost_normal_forms,
     kEverydayRounds,
     {{harness::Mode::Interpreted}, {harness::Mode::Compiled, {"--disable-pass", "recall"}}}});

}  // namespace
}  // namespace random_test
