#pragma once

#include <memory>
#include <string>

#include "flow/program.h"
#include "incremental/patch.h"
#include "rtrs/program.h"

namespace trsc::bytecode {

/// A program as the runtime takes it, ready for the interpreter.
class LoadedProgram {
 public:
  explicit LoadedProgram(const flow::Program& program);
  /// `base` must outlive it.
  LoadedProgram(const flow::Program& program, const incremental::PatchLinks& links,
                const rtrs_program* base);

  const rtrs_program* get() const { return program_.get(); }

 private:
  LoadedProgram(const std::string& name, const std::string& bytes, const rtrs_program* base);

  std::shared_ptr<const rtrs_program> program_;
};

}  // namespace trsc::bytecode
