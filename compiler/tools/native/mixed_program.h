#pragma once

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "backends/bytecode/loaded_program.h"
#include "tools/native/background.h"
#include "tools/native/base.h"

namespace trsc::native {

struct Toolchain {
  std::vector<std::string> c_compiler;  ///< The command that makes a shared object, but for files.
  std::string builder;                  ///< Changes whenever trsc does.
};

/// A program that runs compiled as far as the cache has code for it, and is interpreted for the
/// rest. Its methods need the stack of on_large_stack.
class MixedProgram {
 public:
  /// It starts no C compiler. The session must outlive it.
  MixedProgram(driver::Session& session, arm::Program program, bool has_probes, const Cache& cache,
               Toolchain toolchain);

  const flow::Program& blocks() const { return version_->blocks; }
  const rtrs_program* get() const { return version_->loaded->get(); }
  std::size_t function_count() const;
  std::size_t compiled_count() const { return version_->compiled_count; }
  bool is_all_compiled() const { return compiled_count() == function_count(); }

  /// Starts the C compiler, unless there is nothing to gain or it has been started.
  void catch_up(Patience patience);
  /// Takes the code that the C compiler has finished since. Nothing may be running.
  void refresh();
  /// Why there is no code, if the C compiler can't be started or has failed.
  std::optional<std::string> trouble() const;

 private:
  struct Version {
    std::optional<Base> base;
    flow::Program blocks;
    std::optional<bytecode::LoadedProgram> loaded;
    std::size_t compiled_count = 0;
  };

  std::unique_ptr<Version> over(const std::optional<std::string>& key) const;
  std::unique_ptr<Version> interpreted() const;

  driver::Session& session_;
  arm::Program program_;
  bool has_probes_;
  std::string builder_;
  Job job_;
  std::unique_ptr<Version> version_;
  bool has_started_compiler_ = false;
  std::string refusal_;  // The cache's.
};

}  // namespace trsc::native
