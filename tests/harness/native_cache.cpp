#include "harness/native_cache.h"

#include <filesystem>

#include "harness/paths.h"
#include "harness/rewriter.h"

namespace harness {

NativeCache::NativeCache(const std::string& flags) {
  const std::string script = "#!/bin/sh\n[ -e \"${0%/*}/stopped\" ] && exit 1\nexec '" +
                             c_compiler() + "' \"$@\" -O0 -DRTRS_NO_OPTIMIZE " + flags + "\n";
  std::filesystem::permissions(folder_.write("cc", script), std::filesystem::perms::owner_all);
}

std::vector<std::string> NativeCache::environment() const {
  return {"XDG_CACHE_HOME=" + folder_.path(), "CC=" + folder_.path("cc")};
}

Arguments NativeCache::command(const std::string& specification) const {
  return Arguments{"env"} + environment() +
         Arguments{trsc_path(), "run", specification, "--native=wait"};
}

Outcome NativeCache::run(const std::string& specification, const Arguments& arguments,
                         const RunOptions& options) const {
  return harness::run(command(specification) + arguments, options);
}

std::string compiled_share(const Outcome& outcome) {
  for (const std::string& line : lines_of(outcome.err)) {
    if (!line.starts_with("compiled:")) continue;
    const std::size_t start = line.find_first_of("0123456789");
    return line.substr(start, line.find(" functions") - start);
  }
  return "none: " + describe(outcome);
}

}  // namespace harness
