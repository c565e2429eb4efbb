#include "tools/cli/commands.h"
#include "tools/cli/printing_session.h"

namespace trsc::cli {

int check(const Options& options) {
  Status status = done;
  for (const std::string& path : options.specifications) {
    PrintingSession session(options, path);
    const bool is_sound =
        session.is_arm() ? session.compiled().has_value() : session.lowered().has_value();
    if (!is_sound) status = fault;
  }
  return status;
}

}  // namespace trsc::cli
