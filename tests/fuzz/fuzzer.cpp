// One program serves all targets. TRSC_FUZZ_TARGET names the one to run.
#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>

#include "targets.h"

namespace {

std::string chosen_target() {
  const char* const name = std::getenv("TRSC_FUZZ_TARGET");
  const std::vector<std::string> names = fuzz::target_names();
  if (name != nullptr && std::ranges::count(names, name) > 0) return name;
  std::fputs("set TRSC_FUZZ_TARGET to one of:", stderr);
  for (const std::string& each : names) std::fprintf(stderr, " %s", each.c_str());
  std::fputs("\n", stderr);
  std::_Exit(2);
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const std::string target = chosen_target();
  fuzz::run_target(target, {reinterpret_cast<const char*>(data), size});
  return 0;
}
