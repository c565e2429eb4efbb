#pragma once

#include <chrono>
#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "tools/native/cache.h"

namespace trsc::native {

struct Job {
  Cache cache;
  std::string specification, key;
  std::vector<std::string> c_compiler;  ///< Its command, but for the files.
};

/// How long to wait for the C compiler.
using Patience = std::chrono::milliseconds;
inline constexpr Patience endless_patience{-1};

/// Makes the job's entry in a process of its own, which outlives this one and holds none of its
/// files open. `make_c` runs there.
///
/// For each specification one process compiles at a time, and only the newest of the others stays
/// to wait for its turn. So a run of quick edits costs two compilations.
void compile_in_background(const Job& job, const std::function<std::string()>& make_c,
                           Patience patience);

/// Why the last compilation for the specification failed, if it did.
std::optional<std::string> last_failure(const Job& job);

}  // namespace trsc::native
