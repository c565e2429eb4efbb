#include "tools/lsp/evaluation.h"

#include <fcntl.h>
#include <fmt/format.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <system_error>
#include <utility>

#include "driver/large_stack.h"
#include "lower/lower.h"
#include "rtrs/program.h"
#include "support/process.h"
#include "tools/lsp/framing.h"
#include "transitions/table.h"

namespace trsc::lsp {
namespace {

constexpr std::uint64_t default_steps = 10'000'000;
constexpr std::size_t default_memory = std::size_t{256} << 20;
/// Steps don't bound the time of built-in operations, or of an ARM program.
constexpr rlim_t seconds_a_term = 2;
constexpr std::size_t most_evals = 1000;
constexpr std::size_t longest_label = 100;
constexpr std::size_t longest_detail = 2000;

struct Printed {
  std::string out, err;
  int status = 0;  ///< As waitpid gives it.
};

/// Reads to the end, and keeps the start.
std::string drain(int descriptor) {
  std::string kept;
  for (std::string bytes; !(bytes = read_some(descriptor)).empty();) {
    if (kept.size() <= longest_detail) kept += bytes;
  }
  close(descriptor);
  while (kept.ends_with('\n')) kept.pop_back();
  return kept;
}

Printed run_apart(const std::function<int()>& job) {
  std::array<int, 2> out{}, err{};
  const pid_t child = pipe(out.data()) == 0 && pipe(err.data()) == 0 ? fork() : -1;
  if (child < 0) throw std::system_error(errno, std::generic_category());
  if (child == 0) {
    const rlimit time{seconds_a_term, seconds_a_term + 1};
    setrlimit(RLIMIT_CPU, &time);
    // Messages are read last, so a long one must not wait for that.
    fcntl(err[1], F_SETFL, O_NONBLOCK);
    dup2(out[1], STDOUT_FILENO);
    dup2(err[1], STDERR_FILENO);
    try {
      _exit(job());
    } catch (const std::exception& error) {
      write_all(STDERR_FILENO, error.what());
      _exit(1);
    }
  }
  close(out[1]);
  close(err[1]);
  Printed printed{drain(out[0]), drain(err[0])};
  printed.status = wait_for_child(child);
  return printed;
}

std::string on_one_line(std::string_view text) {
  std::string line;
  for (const char c : text) {
    const bool is_space = static_cast<unsigned char>(c) < ' ';
    if (!is_space || !line.ends_with(' ')) line += is_space ? ' ' : c;
  }
  return cut(line, longest_label);
}

Answer answer_of(std::size_t eval, const Printed& printed, bool is_test) {
  if (WIFSIGNALED(printed.status)) {
    const int cause = WTERMSIG(printed.status);
    const std::string why = cause == SIGXCPU || cause == SIGKILL
                                ? fmt::format("no answer within {} seconds", seconds_a_term)
                                : fmt::format("no answer: signal {} ended the run", cause);
    return {eval, why, why};
  }
  const std::string whole = cut(printed.out, longest_detail);
  if (WEXITSTATUS(printed.status) == 0)
    return {eval, is_test ? "passes" : "= " + on_one_line(whole), whole};
  const std::string message = cut(printed.err, longest_detail);
  if (is_test && !printed.out.empty()) return {eval, "fails: it is " + on_one_line(whole), message};
  // As in "trsc run: error: the limit of 1000 steps is reached".
  constexpr std::string_view level = "error: ";
  std::string_view cause = std::string_view(message).substr(0, message.find('\n'));
  if (const std::size_t at = cause.find(level); at != std::string_view::npos)
    cause.remove_prefix(at + level.size());
  return {eval, "no answer: " + on_one_line(cause), message};
}

class Evaluator {
 public:
  Evaluator(Analysis& analysis, const Settings& settings)
      : analysis_(analysis),
        session_(analysis.session()),
        written_(analysis.specification()),
        run_(settings.run) {
    const auto [memory, steps] = settings.limits;
    words_ = {fmt::format("--max-memory={}", memory == 0 ? default_memory : memory)};
    if (written_) words_.push_back(fmt::format("--max-steps={}", steps.value_or(default_steps)));
  }

  /// One program serves all terms but those of commands, which a program knows by their positions.
  void lower() {
    const bool has_evals = !analysis_.index().evals.empty();
    if (!written_) {
      if (!has_evals || analysis_.arm_program()->signature.tables.contains(RTRS_COMMANDS_TABLE))
        return;
      program_ = session_.translated();
    } else if (rules::Specification rules = *written_; has_evals) {
      rules.commands.clear();
      program_ = session_.translated(std::move(rules), true);
    } else {
      lower::lower(rules, session_.context().diagnostics, {});
      session_.end_stage();
    }
  }

  void answer_all(const std::function<void(const Answer&)>& answer) {
    const std::vector<Place>& places = analysis_.index().evals;
    if (!program_ || program_->eval_count != places.size()) return;
    const std::vector<unsigned> code = program_->eval_code;
    program_->eval_count = 1;
    auto start = code.begin();
    for (std::size_t eval = 0; eval < std::min(places.size(), most_evals); ++eval) {
      const auto end = std::find(start, code.end(), RTRS_OP(RTRS_OP_END, 0)) + 1;
      program_->eval_code.assign(std::exchange(start, end), end);
      if (places[eval].file != Analysis::main_file) continue;
      const rules::Command* const command = command_of(eval);
      // Maude's `continue` and `show path` go on from a process that has ended.
      if (command != nullptr && command->form >= rules::Command::Form::Continue) continue;
      const bool is_test = written_ && std::ranges::count(written_->expectations, eval,
                                                          &rules::Expectation::eval) > 0;
      answer(answer_of(eval, command != nullptr ? run(program_for(*command)) : run(*program_),
                       is_test));
    }
  }

 private:
  const rules::Command* command_of(std::size_t eval) const {
    if (!written_) return nullptr;
    const auto found = std::ranges::find(written_->commands, eval, &rules::Command::eval);
    return found == written_->commands.end() ? nullptr : &*found;
  }

  flow::Program program_for(rules::Command command) {
    rules::Specification rules = *written_;
    rules.evals = {rules.evals[std::exchange(command.eval, 0)]};
    rules.commands = {std::move(command)};
    std::optional<flow::Program> program;
    driver::on_large_stack([&] {
      program = session_.translated(std::move(rules), true);
      return 0;
    });
    return std::move(program).value();
  }

  Printed run(const flow::Program& program) {
    return run_apart([&] { return run_(session_, program, words_); });
  }

  const Analysis& analysis_;
  driver::Session& session_;
  const std::optional<rules::Specification>& written_;
  const Runner& run_;
  std::vector<std::string> words_;
  std::optional<flow::Program> program_;
};

}  // namespace

void evaluate(Analysis& analysis, const Settings& settings,
              const std::function<void(const std::vector<Diagnostic>&)>& report,
              const std::function<void(const Answer&)>& answer) {
  Evaluator evaluator(analysis, settings);
  driver::on_large_stack([&] {
    evaluator.lower();
    return 0;
  });
  report(take_diagnostics(analysis.session()));
  evaluator.answer_all(answer);
}

}  // namespace trsc::lsp
