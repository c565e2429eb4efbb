#include "cli/commands.h"
#include "cli/pipeline.h"

namespace trsc::cli {

int check(const Options& options) {
  Status status = done;
  for (const std::string& path : options.specifications) {
    Pipeline pipeline(options, path);
    const bool is_sound =
        pipeline.is_arm() ? pipeline.compiled().has_value() : pipeline.lowered().has_value();
    if (!is_sound) status = fault;
  }
  return status;
}

}  // namespace trsc::cli
