#include "harness/rewriter.h"

#include <cstdlib>

#include "harness/paths.h"

namespace harness {
namespace {

Arguments sanitizer_flags() {
  if (!sanitized()) return {};
  return {"-fsanitize=address,undefined", "-fno-sanitize-recover=all"};
}

std::string prepended(const std::string& variable, const std::string& folder) {
  const char* old = std::getenv(variable.c_str());
  return variable + "=" + folder + (old != nullptr && *old != 0 ? std::string(":") + old : "");
}

Outcome succeeded(const Outcome& outcome, const std::string& what) {
  if (outcome.status != 0) throw CompileError(what, outcome);
  return outcome;
}

// tcc is many times quicker than cc, so it takes the mode that is there as a second opinion.
Outcome compile_c_for(Mode mode, const std::string& source, const std::string& program) {
  static const bool tcc_works = !sanitized() && has_program("tcc");
  if (mode != Mode::Unoptimized || !tcc_works) return compile_c({source}, program);
  return run(Arguments{"tcc", source, "-o", program} + compile_flags() + link_flags());
}

}  // namespace

CompileError::CompileError(const std::string& step, const Outcome& failed)
    : std::runtime_error(step + ": " + describe(failed)), outcome(failed) {}

Arguments operator+(Arguments left, const Arguments& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

std::string name_of(Mode mode) {
  if (mode == Mode::Compiled) return "compiled";
  return mode == Mode::Unoptimized ? "unoptimized" : "interpreted";
}

Outcome run_trsc(const Arguments& arguments, const RunOptions& options) {
  return run(Arguments{trsc_path()} + arguments, options);
}

Arguments compile_flags() { return Arguments{"-I" + source_path("include")} + sanitizer_flags(); }

Arguments link_flags() {
  const std::string folder = build_path("lib");
  return Arguments{"-L" + folder, "-Wl,-rpath," + folder, "-lrtrs"} + sanitizer_flags();
}

Outcome compile_c(const Arguments& sources_and_flags, const std::string& program) {
  return run(Arguments{c_compiler(), "-DRTRS_NO_OPTIMIZE", "-o", program} + compile_flags() +
             sources_and_flags + link_flags());
}

std::vector<std::string> installed_environment() {
  return {prepended("PATH", build_path("bin")), prepended("CPATH", source_path("include")),
          prepended("LIBRARY_PATH", build_path("lib")),
          prepended("LD_LIBRARY_PATH", build_path("lib"))};
}

Rewriter::Rewriter(const std::string& specification_path, Mode mode, const Arguments& trsc_flags) {
  prepare(specification_path, mode, trsc_flags);
}

Rewriter Rewriter::from_text(const std::string& text, Mode mode, const Arguments& trsc_flags,
                             const std::string& file_name) {
  Rewriter rewriter;
  rewriter.prepare(rewriter.folder_->write(file_name, text), mode, trsc_flags);
  return rewriter;
}

void Rewriter::prepare(const std::string& specification_path, Mode mode,
                       const Arguments& trsc_flags) {
  if (mode == Mode::Interpreted) {
    command_ = Arguments{trsc_path(), "run", specification_path} + trsc_flags;
    return;
  }
  const std::string source = folder_->path("rewriter.c");
  Arguments arguments = Arguments{specification_path, "-o", source} + trsc_flags;
  if (mode == Mode::Unoptimized) arguments.emplace_back("-O0");
  messages_ = succeeded(run_trsc(arguments), "trsc " + specification_path).err;
  command_ = {folder_->path("rewriter")};
  succeeded(compile_c_for(mode, source, command_[0]), "compiling the C of " + specification_path);
}

Arguments Rewriter::command(const Arguments& arguments) const { return command_ + arguments; }

Outcome Rewriter::run(const Arguments& arguments, const RunOptions& options) const {
  return harness::run(command(arguments), options);
}

}  // namespace harness
