// Faults leave through these frames by longjmp, so nothing here has a destructor.
#include "backends/arm97/trace.h"

#include <unistd.h>

#include <array>
#include <charconv>

#include "text/printer.h"

namespace trsc::arm97 {
namespace {

// A line shows only the top of a deep stack, so a step takes bounded time.
constexpr std::size_t most_items = 24;

class Line {
 public:
  Line(rtrs_engine* engine, State& state)
      : engine_(engine),
        machine_(*static_cast<const Machine*>(engine->machine.program->interpreter)),
        state_(state),
        out_(&state.line) {
    out_->size = 0;
    add_number(state.transitions);
    add("  ");
  }

  void add(const char* text) { rtrs_output_text(engine_, out_, text); }
  void add_name(unsigned symbol) { rtrs_print_name(engine_, out_, symbol); }
  void add_term(rtrs_word term) {
    rtrs_print_elided(engine_, out_, term, machine_.settings.trace_width);
  }

  void add_number(std::uint64_t number) {
    std::array<char, 24> digits{};
    std::to_chars(digits.data(), digits.data() + digits.size(), number);
    add(digits.data());
  }

  void add_control() {
    add("C:");
    const rtrs_word* top = engine_->machine.sp;
    for (std::size_t shown = 0; shown < most_items; ++shown) {
      const rtrs_word token = RTRS_PAYLOAD(*--top);
      if (token == RTRS_RETURN_STOP) return add(" bottom | E:");
      if (token < foreign_token) break;  // The collector's mark, deep in the stack.
      add(" ");
      if (token == foreign_token) {
        add_name(static_cast<unsigned>(RTRS_SMALL_VALUE(*--top)));
      } else {
        add(machine_.names[machine_.resumptions[token - first_symbol_address].symbol].c_str());
      }
    }
    add(" ... | E:");
  }

  void add_sequence(const Step* next) {
    auto index = static_cast<std::size_t>(next - machine_.steps.data());
    for (std::size_t shown = 0; shown < most_items; ++shown, ++index) {
      add(" ");
      add(machine_.texts[index].c_str());
      if (machine_.table->code[index].ends_sequence()) return;
    }
    add(" ...");
  }

  void finish_state() {
    add_stack(" | A:", engine_->arguments);
    add_stack(" | T:", state_.traversal);
    finish();
  }

  void finish() {
    add("\n");
    if (const int error = rtrs_write_all(STDERR_FILENO, out_->bytes, out_->size))
      rtrs_raise_write_error(engine_, error);
  }

 private:
  void add_stack(const char* heading, const rtrs_roots& stack) {
    add(heading);
    if (stack.count == 0) add(" -");
    for (std::size_t shown = 0; shown < stack.count; ++shown) {
      if (shown == most_items) return add(" ...");
      add(" ");
      add_term(stack.words[stack.count - 1 - shown]);
    }
  }

  rtrs_engine* engine_;
  const Machine& machine_;
  State& state_;
  rtrs_output* out_;
};

}  // namespace

void trace_state(rtrs_engine* engine, State& state, const Step* next) {
  Line line(engine, state);
  line.add_control();
  if (next != nullptr) {
    line.add_sequence(next);
  } else {
    line.add(" recycle");
  }
  line.finish_state();
}

void trace_foreign_build(rtrs_engine* engine, State& state, unsigned symbol) {
  Line line(engine, state);
  line.add_control();
  line.add(" build(");
  line.add_name(symbol);
  line.add(",");
  line.add_number(rtrs_symbol_info_of(engine, symbol)->arity);
  line.add(") recycle");
  line.finish_state();
}

void trace_answer(rtrs_engine* engine, State& state, rtrs_word answer) {
  Line line(engine, state);
  line.add_term(answer);
  line.finish();
}

}  // namespace trsc::arm97
