#include "tools/testing/test_run.h"

#include <chrono>
#include <memory>
#include <stdexcept>

#include "backends/bytecode/loaded_program.h"
#include "probes/expectations.h"
#include "probes/probes.h"
#include "probes/stuck.h"
#include "tools/explain/explain.h"
#include "values/values.h"

namespace trsc::testing {
namespace {

std::string indented(std::string_view lines) {
  std::string text = "  ";
  if (lines.ends_with('\n')) lines.remove_suffix(1);
  for (const char c : lines) text += c == '\n' ? std::string("\n  ") : std::string(1, c);
  return text;
}

class Runner {
 public:
  Runner(const rules::Specification& written, const flow::Program& program, const Sources& sources,
         const Limits& limits)
      : loaded_(program), explainer_(written, program.signature, sources) {
    char message[RTRS_MESSAGE_SIZE];
    rtrs_own_process();
    rtrs_own_gmp();
    if (rtrs_create_engine(loaded_.get(), &e_, message) != RTRS_FAULT_NONE)
      throw std::length_error(message);
    rtrs_set_memory_cap(e_, limits.memory);
    const rtrs_probe_settings settings{limits.steps ? 1 : 0,
                                       static_cast<double>(limits.steps.value_or(0)), 0, 0};
    guarded([&] { rtrs_set_probes(e_, &settings); });
  }
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;
  ~Runner() { rtrs_destroy_engine(e_); }

  /// Gives why it failed, or nothing. Tests come in the order of the eval terms.
  std::string run(std::size_t eval) {
    for (; next_eval_ < eval; ++next_eval_) {
      while ((*code_++ & 7) != RTRS_OP_END) continue;
    }
    text_.size = 0;
    const rtrs_fault fault = guarded([&] {
      rtrs_begin_steps(e_);
      rtrs_run_code(e_, code_, nullptr, RTRS_CODE_INPUT);
      rtrs_describe_difference(e_, &text_, e_->arguments.words[e_->arguments.count - 1]);
      --e_->arguments.count;
    });
    if (fault == RTRS_FAULT_NONE) return {text_.bytes, text_.bytes + text_.size};
    const std::string message = indented(e_->message);
    return fault == RTRS_FAULT_STUCK ? message + why_stuck() : message;
  }

  std::vector<std::string> rules(bool are_used) {
    text_.size = 0;
    guarded([&] { rtrs_list_rules(e_, &text_, are_used ? 1 : 0); });
    std::vector<std::string> lines;
    for (std::string_view rest(text_.bytes, text_.size); !rest.empty();
         rest.remove_prefix(lines.back().size() + 1)) {
      lines.emplace_back(rest.substr(0, rest.find('\n')));
    }
    return lines;
  }

 private:
  /// No object with a destructor may live within `action`.
  template <class Action>
  rtrs_fault guarded(Action action) {
    rtrs_fault fault = RTRS_FAULT_NONE;
    auto protect = [&] {
      fault = rtrs_protect(
          e_, [](rtrs_engine* /*engine*/, void* data) { (*static_cast<Action*>(data))(); },
          &action);
    };
    rtrs_call_outermost([](void* data) { (*static_cast<decltype(protect)*>(data))(); }, &protect);
    return fault;
  }

  std::string why_stuck() {
    if (rtrs_last_stuck_call(e_) == 0 ||
        guarded([&] { RTRS_PUSH(e_, rtrs_last_stuck_call(e_)); }) != RTRS_FAULT_NONE) {
      return {};
    }
    std::string report;
    explainer_.explain(e_, false, report);
    --e_->arguments.count;
    return report.empty() ? report : '\n' + indented(report);
  }

  bytecode::LoadedProgram loaded_;
  explain::Explainer explainer_;
  rtrs_engine* e_ = nullptr;
  rtrs_output text_{};
  const unsigned* code_ = loaded_.get()->eval_code;
  std::size_t next_eval_ = 0;
};

}  // namespace

Suite run_tests(const std::string& name, const rules::Specification& written,
                const flow::Program& program, const Sources& sources, const Limits& limits) {
  using Clock = std::chrono::steady_clock;
  Runner runner(written, program, sources, limits);
  Suite suite{name, {}};
  for (const rules::Expectation& each : written.expectations) {
    const Clock::time_point start = Clock::now();
    std::string failure = runner.run(each.eval);
    suite.outcomes.push_back({each.place, each.text, std::move(failure),
                              std::chrono::duration<double>(Clock::now() - start).count()});
  }
  suite.used_rules = runner.rules(true);
  suite.unused_rules = runner.rules(false);
  return suite;
}

}  // namespace trsc::testing
