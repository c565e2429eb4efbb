#include "cli/commands.h"
#include "cli/pipeline.h"

namespace trsc::cli {

int check(const Options& options) {
  Status status = done;
  for (const std::string& path : options.specifications) {
    if (!Pipeline(options, path).lowered()) status = fault;
  }
  return status;
}

}  // namespace trsc::cli
