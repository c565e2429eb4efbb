// The transitions of the paper's table 0.2. Faults leave through these frames by longjmp, so
// nothing here has a destructor.
#include "backends/arm97/machine.h"

#include "backends/arm97/trace.h"
#include "rtrs/code.h"

namespace trsc::arm97 {
namespace {

using Word = rtrs_word;

Word& from_top(const rtrs_roots& stack, std::size_t depth) {
  return stack.words[stack.count - depth];
}

template <bool Traces>
class Run {
 public:
  Run(rtrs_engine* engine, const Machine& machine, State& state)
      : engine_(engine),
        registers_(&engine->machine),
        machine_(machine),
        state_(state),
        arguments_(engine->arguments),
        traversal_(state.traversal) {}

  /// Until the term is done, or the collector's mark is on top of the control stack. The runtime
  /// takes that away and comes back, so this starts in the middle of a `recycle`.
  void run() {
    if (registers_->sp[-1] == RTRS_RETURN_ADDRESS(start_token)) load();
    for (const Step* step = recycle(); step != nullptr;) {
      arrive(step);
      step = perform(*step);
    }
    report();
  }

 private:
  const Step* perform(const Step& step) {
    switch (step.operation) {
      case Operation::Match:
        if (match(step)) return step.target;
        break;
      case Operation::CopyA:
        push(from_top(arguments_, step.count));
        break;
      case Operation::CopyT:
        push(from_top(traversal_, step.count));
        break;
      case Operation::Push:
        *registers_->sp++ = step.word;
        break;
      case Operation::ADrop:
        arguments_.count -= step.count;
        break;
      case Operation::TDrop:
        traversal_.count -= step.count;
        break;
      case Operation::Skip:
        transfer(arguments_, traversal_, step.count);
        break;
      case Operation::Retract:
        transfer(traversal_, arguments_, step.count);
        break;
      case Operation::Build:
        build(step.word, step.count);
        if (is_full()) pause(owner(step));
        break;
      case Operation::Goto:
        if (is_full()) pause(owner(step));
        return step.target;
      case Operation::Recycle:
        return recycle();
    }
    return &step + 1;
  }

  void push(Word term) { rtrs_roots_push(engine_, &arguments_, term); }

  void transfer(rtrs_roots& from, rtrs_roots& to, std::size_t count) {
    for (; count > 0; --count) rtrs_roots_push(engine_, &to, from.words[--from.count]);
  }

  void open_top(std::size_t arity) {
    const Word term = arguments_.words[--arguments_.count];
    for (; arity > 0; --arity) push(RTRS_NODE(term)[arity]);
  }

  bool match(const Step& step) {
    const Word term = from_top(arguments_, 1);
    if (step.count == 0 ? term != step.word : !RTRS_HAS_HEADER(term, step.word)) return false;
    open_top(step.count);
    return true;
  }

  /// `word` is the constant itself, or the node's header.
  void build(Word word, std::size_t arity) {
    if (arity == 0) return push(word);
    Word* node = RTRS_ALLOCATE(registers_, arity + 1);
    node[0] = word;
    for (std::size_t i = 1; i <= arity; ++i) node[i] = from_top(arguments_, i);
    arguments_.count -= arity;
    push(reinterpret_cast<Word>(node));
  }

  /// The sequence of the next symbol on the control stack, if this part is to go on.
  const Step* recycle() {
    for (;;) {
      const Word token = RTRS_PAYLOAD(registers_->sp[-1]);
      if (token >= first_symbol_address) {
        --registers_->sp;
        return machine_.resumptions[token - first_symbol_address].first;
      }
      if (token == RTRS_RETURN_STOP) finish();
      if (token != foreign_token) return nullptr;
      registers_->sp -= 2;
      recycle_foreign(static_cast<unsigned>(RTRS_SMALL_VALUE(*registers_->sp)));
    }
  }

  /// A variable goes straight to the argument stack. A symbol that the rules don't know acts as if
  /// the table had `build` and `recycle` for it.
  void recycle_foreign(unsigned symbol) {
    const rtrs_symbol_info* info = rtrs_symbol_info_of(engine_, symbol);
    if ((info->flags & RTRS_SYMBOL_VARIABLE) == 0) {
      count_transition();
      if (Traces) trace_foreign_build(engine_, state_, symbol);
    }
    build(word_of(symbol, info->arity), info->arity);
    if (is_full()) pause(RTRS_RETURN_ADDRESS(start_token));
    arrive(nullptr);
  }

  /// Spreads the input term over the control stack, its rightmost innermost symbol on top.
  void load() {
    const std::size_t floor = arguments_.count;
    registers_->sp -= 2;
    push(*registers_->sp);
    traversal_.count = 0;
    state_.transitions = state_.reported = 0;
    while (arguments_.count > floor) {
      const unsigned symbol = rtrs_view_symbol(engine_, from_top(arguments_, 1));
      if (symbol < RTRS_FIRST_SYMBOL)
        rtrs_raise(engine_, RTRS_FAULT_INPUT, "the 1997 machine can't run a term that has a list");
      if (symbol < registers_->program->input_function) {
        *registers_->sp++ = RTRS_RETURN_ADDRESS(first_symbol_address + symbol - RTRS_FIRST_SYMBOL);
      } else {
        *registers_->sp++ = RTRS_SMALL(symbol);
        *registers_->sp++ = RTRS_RETURN_ADDRESS(foreign_token);
      }
      open_top(rtrs_symbol_info_of(engine_, symbol)->arity);
      if (is_full()) pause(RTRS_RETURN_ADDRESS(start_token));
    }
    if (Traces) trace_state(engine_, state_, nullptr);
  }

  void finish() {
    registers_->result = arguments_.words[--arguments_.count];
    rtrs_roots_trim(engine_, &traversal_);
    count_transition();
    if (Traces) trace_answer(engine_, state_, registers_->result);
  }

  void count_transition() {
    if (state_.transitions == machine_.settings.most_transitions) {
      report();
      rtrs_raise(engine_, RTRS_FAULT_STEPS, "no normal form after %.0f transitions (--max-steps)",
                 static_cast<double>(state_.transitions));
    }
    ++state_.transitions;
  }

  void arrive(const Step* next) {
    count_transition();
    if (Traces) trace_state(engine_, state_, next);
  }

  bool is_full() const {
    return RTRS_HEAP_IS_FULL(registers_) || RTRS_STACK_IS_FULL(registers_, registers_->sp);
  }

  Word owner(const Step& step) const { return machine_.owners[&step - machine_.steps.data()]; }

  /// A safe point. The token only tells a fault's message which function was running.
  void pause(Word token) {
    report();
    *registers_->sp++ = token;
    rtrs_safe_point(registers_);
    --registers_->sp;
  }

  void report() {
    machine_.transitions += state_.transitions - state_.reported;
    state_.reported = state_.transitions;
  }

  rtrs_engine* engine_;
  rtrs_machine* registers_;
  const Machine& machine_;
  State& state_;
  rtrs_roots& arguments_;
  rtrs_roots& traversal_;
};

}  // namespace

void execute(rtrs_machine* registers) {
  rtrs_engine* engine = RTRS_ENGINE(registers);
  const auto& machine = *static_cast<const Machine*>(registers->program->interpreter);
  State& state = *RTRS_SLOT(engine, RTRS_SLOT_INTERPRETER, State, nullptr);
  if (!state.is_open) rtrs_roots_open(engine, &state.traversal);
  state.is_open = true;
  if (machine.settings.traces) {
    Run<true>(engine, machine, state).run();
  } else {
    Run<false>(engine, machine, state).run();
  }
}

}  // namespace trsc::arm97
