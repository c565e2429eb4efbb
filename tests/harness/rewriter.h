// Turning a specification into something that runs:
//
//   for (const Mode mode : kModes) {
//     const Rewriter rewriter = Rewriter::from_text("f(a) = b", mode);
//     EXPECT_EQ(rewriter.run({"-e", "f(a)"}).out, "b\n") << name_of(mode);
//   }
#pragma once

#include <memory>
#include <stdexcept>
#include <string>

#include "harness/files.h"
#include "harness/process.h"

namespace harness {

enum class Mode { Compiled, Unoptimized, Interpreted };
inline constexpr Mode kModes[] = {Mode::Compiled, Mode::Unoptimized, Mode::Interpreted};

std::string name_of(Mode mode);

Outcome run_trsc(const Arguments& arguments, const RunOptions& options = {});

// What a C or C++ compiler needs to find this build's headers, and to link with its runtime.
// Both have the sanitizer flags when the build does.
Arguments compile_flags();
Arguments link_flags();

// Compiles C files, and any further flags, to a program over the runtime. The code is not
// optimised, so that this is quick.
Outcome compile_c(const Arguments& sources_and_flags, const std::string& program);

// The environment in which `trsc` is this build's, and `cc spec.c -lrtrs && ./a.out` works.
std::vector<std::string> installed_environment();

// trsc or the C compiler failed.
struct CompileError : std::runtime_error {
  CompileError(const std::string& step, const Outcome& failed);
  Outcome outcome;
};

// A specification, ready to run in one mode. Throws CompileError if it does not compile.
class Rewriter {
 public:
  Rewriter(const std::string& specification_path, Mode mode, const Arguments& trsc_flags = {});

  // The file name's extension chooses the format.
  static Rewriter from_text(const std::string& text, Mode mode, const Arguments& trsc_flags = {},
                            const std::string& file_name = "spec.trs");

  // The arguments are those that a program and `trsc run SPEC` both take.
  Outcome run(const Arguments& arguments = {}, const RunOptions& options = {}) const;
  Arguments command(const Arguments& arguments = {}) const;

  // What trsc wrote to standard error while it compiled.
  const std::string& messages() const { return messages_; }

 private:
  Rewriter() = default;
  void prepare(const std::string& specification_path, Mode mode, const Arguments& trsc_flags);

  std::shared_ptr<TemporaryFolder> folder_ = std::make_shared<TemporaryFolder>();
  Arguments command_;
  std::string messages_;
};

Arguments operator+(Arguments left, const Arguments& right);

}  // namespace harness
