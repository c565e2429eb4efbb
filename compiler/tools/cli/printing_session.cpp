#include "tools/cli/printing_session.h"

#include <fmt/format.h>

#include <utility>

#include "tools/cli/output.h"

namespace trsc::cli {

PrintingSession::PrintingSession(const driver::Settings& settings, const std::string& path)
    : Session(settings, path == "-" ? "/dev/stdin" : path) {}

PrintingSession::PrintingSession(const driver::Settings& settings, std::string name,
                                 std::string_view text)
    : Session(settings, std::move(name), text) {}

bool PrintingSession::would_overwrite_source(const std::string& path) const {
  if (!has_read(path)) return false;
  complain(fmt::format("cannot write '{}': it is part of the specification", path));
  return true;
}

void PrintingSession::deliver(driver::Report report) {
  write_message(report.diagnostics.render(context().sources) + report.text);
}

}  // namespace trsc::cli
