#include <csignal>
#include <new>
#include <stdexcept>
#include <string>

#include "driver/large_stack.h"
#include "tools/cli/commands.h"
#include "tools/cli/output.h"

namespace {

using namespace trsc::cli;

int perform(const Options& options) {
  switch (options.command) {
    case Command::Compile:
      return trsc::driver::on_large_stack([&] { return compile(options); });
    case Command::Build:
      return trsc::driver::on_large_stack([&] { return build(options); });
    case Command::Check:
      return trsc::driver::on_large_stack([&] { return check(options); });
    case Command::Test:
      return test(options);
    case Command::Format:
      return format_files(options);
    case Command::Lsp:
      return serve_editor(options);
    case Command::Repl:
      return run_repl(options);
    case Command::Run:
      break;
  }
  return run(options);
}

}  // namespace

int main(int argc, char** argv) {
  // Past `ulimit -f` a write fails, as on a full disk, and leaves no temporary file.
  std::signal(SIGXFSZ, SIG_IGN);
  try {
    Options options;
    if (const auto status = parse_command_line({argv + 1, argv + argc}, options)) return *status;
    return perform(options);
  } catch (const std::bad_alloc&) {
    return complain("out of memory", limit_reached);
  } catch (const std::length_error& error) {
    return complain(error.what(), limit_reached);
  } catch (const std::logic_error& error) {
    write_message("trsc: this is a fault in trsc, not in the specification\n");
    return complain(error.what());
  } catch (const std::exception& error) {
    return complain(error.what());
  }
}
