/* --apply, --input and --output, and the eval terms that are tests. */
#ifndef RTRS_MAIN_DATA_H
#define RTRS_MAIN_DATA_H

#include "main/worker.h"

/* Checks these options against the program, and finds the function to apply. */
void rtrs_prepare_data(rtrs_worker *worker);

/* Adds all the rest of the source to the engine's input, as one string or one JSON value. */
void rtrs_read_data(rtrs_engine *e, rtrs_source *source, enum rtrs_data_format format);

/* MOVES. Gives the normal form on top of the argument stack to the function, if there is one. */
void rtrs_apply_to_input(rtrs_worker *worker);

/* Gives 0 if the answer is to be printed as a term. No line end follows. */
int rtrs_print_data(const rtrs_worker *worker, rtrs_output *out, rtrs_word answer);

/* Of `A = B`, A is printed; of any other eval term, all. */
rtrs_word rtrs_printed_part(rtrs_engine *e, rtrs_word answer);
/* Raises RTRS_FAULT_INPUT if the answer is of an `A = B` whose sides differ. */
void rtrs_check_expectation(rtrs_worker *worker, rtrs_word answer);

/* After RTRS_FAULT_STUCK: says why each rule failed, if the host knows. */
void rtrs_explain_stuck_call(const rtrs_worker *worker);

#endif
