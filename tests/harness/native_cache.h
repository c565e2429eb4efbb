// A cache for `trsc run --native`, with a C compiler that can be stopped:
//
//   const NativeCache cache;
//   cache.run(path, {"-e", "f(a)"});   // compiles
//   cache.stop_compiler();             // from now on what is edited stays interpreted
#pragma once

#include <string>
#include <vector>

#include "harness/files.h"
#include "harness/process.h"

namespace harness {

class NativeCache {
 public:
  // The flags go to the C compiler, which does not optimise.
  explicit NativeCache(const std::string& flags = "");

  void stop_compiler() const { folder_.write("stopped", ""); }
  std::string path() const { return folder_.path("trsc"); }
  std::vector<std::string> environment() const;

  // With --native=wait, so that no process outlives it.
  Arguments command(const std::string& specification) const;
  Outcome run(const std::string& specification, const Arguments& arguments,
              const RunOptions& options = {}) const;

 private:
  TemporaryFolder folder_;
};

// What --stats says is compiled, such as "3 of 4".
std::string compiled_share(const Outcome& outcome);

}  // namespace harness
