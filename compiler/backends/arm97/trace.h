#pragma once

#include "backends/arm97/machine.h"

/// Each writes a line to standard error, and may raise a fault.
namespace trsc::arm97 {

/// `next` is null for the `recycle` that a run starts with, and that follows a variable.
void trace_state(rtrs_engine* engine, State& state, const Step* next);
/// The state in which a symbol that the input brought is to be built.
void trace_foreign_build(rtrs_engine* engine, State& state, unsigned symbol);
void trace_answer(rtrs_engine* engine, State& state, rtrs_word answer);

}  // namespace trsc::arm97
