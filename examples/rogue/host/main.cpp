// The rogue command: it reads an expression, has the semantics run it, and prints the value.
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <system_error>

#include "built_in.h"
#include "options.h"
#include "parser.h"
#include "printer.h"

namespace rogue {
namespace {

volatile std::sig_atomic_t interrupted = 0;
rtrs_engine* engine_to_interrupt = nullptr;

extern "C" void interrupt(int /*signal*/) {
  interrupted = 1;
  rtrs_engine_cancel(engine_to_interrupt);
}

// While this lives, Ctrl-C ends an expression and not the program.
class InterruptHandler {
 public:
  explicit InterruptHandler(const rtrs::Engine& engine) {
    engine_to_interrupt = engine.handle();
    struct sigaction action = {};
    action.sa_handler = interrupt;
    sigaction(SIGINT, &action, &former_);
  }
  InterruptHandler(const InterruptHandler&) = delete;
  InterruptHandler& operator=(const InterruptHandler&) = delete;
  ~InterruptHandler() { sigaction(SIGINT, &former_, nullptr); }

 private:
  struct sigaction former_ = {};
};

void check_output(bool succeeded) {
  if (interrupted != 0) throw Interrupted();
  if (succeeded) return;
  const int error = errno;
  throw std::system_error(error, std::generic_category(), "cannot write the output");
}

void write_out(std::string_view text) {
  check_output(text.empty() || std::fwrite(text.data(), 1, text.size(), stdout) == text.size());
}

void report(const std::string& source, const Place& place, const std::string& message) {
  (void)std::fprintf(stderr, "%s:%s: error: %s\n%s", source.c_str(),
                     place.line_and_column().c_str(), message.c_str(), place.excerpt().c_str());
}

class Session {
 public:
  explicit Session(const Options& options)
      : language_(options.micro ? Language::Micro : Language::Rogue) {
    if (!options.micro) {
      load(definition_of_rogue, Language::Micro);
      load(prelude, Language::Rogue);
    }
    engine_.set_max_memory(options.max_memory);
  }

  Status run(const Input& input) {
    if (!input.is_file) return run(*lines_of_text(input.text), "-e", false);
    if (input.text != "-") return run(*lines_of_file(input.text), input.text, false);
    if (isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) {
      return run(*lines_of_file("-"), "<stdin>", true);
    }
    const InterruptHandler handler(engine_);
    run(*lines_of_terminal(language_ == Language::Micro ? "micro" : "rogue"), "<stdin>", true);
    return done;
  }

 private:
  void load(std::string_view text, Language language) {
    const auto lines = lines_of_text(text);
    Parser parser(engine_, names_, language, *lines);
    while (const rtrs::Term expression = parser.next()) evaluate(expression);
  }

  // Terms never change, so an expression that fails leaves the rules as they were.
  rtrs::Term evaluate(const rtrs::Term& expression) {
    outcome_ = engine_.call(micro_sym_run, {expression, outcome_});
    return outcome_[0];
  }

  Status run(Lines& lines, const std::string& source, bool survives_errors) {
    Parser parser(engine_, names_, language_, lines);
    Status status = done;
    while (status == done || survives_errors) {
      try {
        const rtrs::Term expression = parser.next();
        if (!expression) break;
        print(evaluate(expression), names_, language_, write_out);
        write_out("\n");
        check_output(std::fflush(stdout) == 0);
      } catch (const SyntaxError& error) {
        report(source, error.place, error.message);
        status = std::max(status, fault);
      } catch (const Interrupted&) {
        abandon_line(parser);
      } catch (const rtrs::Error& error) {
        if (error.status() == RTRS_CANCELLED) {
          abandon_line(parser);
          continue;
        }
        if (error.status() != RTRS_OUT_OF_MEMORY) throw;
        report(source, parser.start(), "out of memory; --max-memory sets the limit");
        status = limit_reached;
      }
    }
    return status;
  }

  void abandon_line(Parser& parser) {
    interrupted = 0;
    engine_.withdraw_cancel();
    parser.skip_line();
    std::clearerr(stdout);
    (void)std::puts("\ninterrupted");
  }

  Language language_;
  Names names_;
  rtrs::Engine engine_{micro_program()};
  rtrs::Term outcome_ = engine_.call(micro_sym_start);
};

Status run(const Options& options) {
  Session session(options);
  for (const Input& input : options.inputs) {
    if (const Status status = session.run(input); status != done) return status;
  }
  return done;
}

Status give_up(const char* message, Status status) {
  (void)std::fprintf(stderr, "rogue: error: %s\n", message);
  return status;
}

}  // namespace
}  // namespace rogue

int main(int argc, char** argv) {
  using namespace rogue;
  try {
    const Options options = parse_options(argc, argv);
    return options.early_exit ? *options.early_exit : run(options);
  } catch (const std::bad_alloc&) {
    return give_up("out of memory", limit_reached);
  } catch (const rtrs::Error& error) {
    return give_up(error.what(), error.status() == RTRS_OUT_OF_MEMORY ? limit_reached : fault);
  } catch (const std::exception& error) {
    return give_up(error.what(), fault);
  } catch (const SyntaxError& error) {
    report("<built in>", error.place, error.message);
    return fault;
  }
}
