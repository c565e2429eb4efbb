#include "tools/cli/runnable.h"

#include <fmt/format.h>

#include <utility>

#include "tools/cli/output.h"
#include "tools/cli/platform.h"

namespace trsc::cli {
namespace {

/// With no compiled code at all, a small program is soon compiled, and may then save minutes.
constexpr std::chrono::milliseconds first_wait{4000};
constexpr std::chrono::milliseconds slow_run{100};

native::Toolchain toolchain() {
  std::vector<std::string> command = c_compiler();
  for (const std::vector<std::string>& words :
       {std::vector<std::string>{"-O2", "-shared", "-fPIC"}, runtime_header_flags()})
    command.insert(command.end(), words.begin(), words.end());
  return {std::move(command), own_identity()};
}

void warn_of_interpreting(const std::string& why) {
  write_message(fmt::format("trsc: warning: --native has to interpret: {}\n", why));
}

}  // namespace

Runnable::Runnable(driver::Session& session, arm::Program program, bool has_probes, Native native)
    : native_(native) {
  std::string why;
  const auto cache = native == Native::Off ? std::nullopt : native::Cache::find(why);
  if (cache) {
    mixed_.emplace(session, std::move(program), has_probes, *cache, toolchain());
    return;
  }
  if (native >= Native::On) warn_of_interpreting(why);
  blocks_ = session.to_flow(std::move(program), has_probes);
  loaded_.emplace(blocks_);
}

void Runnable::prepare(bool reports_statistics) {
  if (!mixed_) return;
  const bool is_first = !std::exchange(has_started_, true);
  if (native_ >= Native::On && is_first) {
    mixed_->catch_up(native_ == Native::Wait         ? native::endless_patience
                     : mixed_->compiled_count() == 0 ? first_wait
                                                     : native::Patience());
  }
  mixed_->refresh();
  const auto trouble = native_ >= Native::On && is_first ? mixed_->trouble() : std::nullopt;
  if (trouble) warn_of_interpreting(*trouble);
  if (!reports_statistics || (native_ == Native::WhenSlow && mixed_->compiled_count() == 0)) return;
  write_message(fmt::format("{:<20}{} of {} functions\n", "compiled:", mixed_->compiled_count(),
                            mixed_->function_count()));
}

void Runnable::note_run(std::chrono::steady_clock::duration time) {
  if (mixed_ && time >= slow_run) mixed_->catch_up({});
}

}  // namespace trsc::cli
