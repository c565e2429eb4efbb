#pragma once

#include <memory>
#include <optional>

#include "backends/bytecode/loaded_program.h"
#include "tools/cli/options.h"
#include "tools/native/mixed_program.h"

namespace trsc::cli {

/// A program for `trsc run` or the prompt: interpreted, or compiled as far as --native gets it. It
/// prints its own warnings. Only `blocks` and `get` do without the stack of on_large_stack.
class Runnable {
 public:
  Runnable(driver::Session& session, arm::Program program, bool has_probes, Native native);

  /// Takes the newest compiled code, and waits for the C compiler if the mode says so.
  void prepare(bool reports_statistics);
  /// Under Native::WhenSlow, a run that took long starts the C compiler.
  void note_run(std::chrono::steady_clock::duration time);

  const flow::Program& blocks() const { return mixed_ ? mixed_->blocks() : blocks_; }
  const rtrs_program* get() const { return mixed_ ? mixed_->get() : loaded_.value().get(); }

 private:
  Native native_;
  bool has_started_ = false;
  std::optional<native::MixedProgram> mixed_;
  // Without that:
  flow::Program blocks_;
  std::optional<bytecode::LoadedProgram> loaded_;
};

}  // namespace trsc::cli
