/* Reads terms into term code, checking arities and sorts. Bad text raises RTRS_FAULT_INPUT with a
   whole message, place and caret included. Nothing here moves nodes. To normalise a text:

     const rtrs_input *input = rtrs_read_one(e, "<term>", text, size);
     rtrs_run_code(e, input->code, &input->words, RTRS_CODE_INPUT);                              */
#ifndef RTRS_TEXT_READER_H
#define RTRS_TEXT_READER_H

#include "text/source.h"

#ifdef __cplusplus
extern "C" {
#endif

/* The engine has one, which each reading reuses. Its operations are RTRS_OP_APPLY, RTRS_OP_LIST,
   RTRS_OP_CONSTANT for integers, strings and the values of variables, RTRS_OP_BUILD for variables
   without a value and for nothing else, RTRS_OP_SKIP, and RTRS_OP_END. */
typedef struct rtrs_input {
  unsigned *code;
  size_t size; /* of the code, with each RTRS_OP_END */
  rtrs_roots words;
} rtrs_input;

/* The text must hold exactly one term, which may span lines. */
const rtrs_input *rtrs_read_one(rtrs_engine *e, const char *name, const char *text, size_t size);

/* Empties the engine's input, and gives it. */
const rtrs_input *rtrs_clear_input(rtrs_engine *e);

/* Adds the source's next term to the engine's input, or gives 0 at its end. It reads no further
   than the line end after the term. */
int rtrs_read_term(rtrs_engine *e, rtrs_source *source);

/* The same if the source's window already holds a whole and correct term. If not, it gives 0 and
   leaves the term to be read again. */
int rtrs_read_ready_term(rtrs_engine *e, rtrs_source *source);

/* For a reader of another notation that has places for the sort check. A value that is retracted,
   by its index in the input's code, is left out when the term is finished. */
void rtrs_emit_at(rtrs_engine *e, enum rtrs_operation operation, size_t operand, unsigned place);
void rtrs_emit_value_at(rtrs_engine *e, rtrs_word value, unsigned place);
rtrs_word rtrs_emitted_value(rtrs_engine *e, size_t index);
void rtrs_retract(rtrs_engine *e, size_t index);
void rtrs_finish_checked_term(rtrs_engine *e, rtrs_source *source);

/* The variable that the name is in an input term, or 0 if it is something else. */
unsigned rtrs_variable_named(rtrs_engine *e, const char *name, size_t size);

/* MOVES. Reads one term and rewrites it. In later input, the variable stands for the result. */
void rtrs_let(rtrs_engine *e, unsigned variable, const char *name, const char *text, size_t size);

/* ---- For the parser of another notation ---- */

/* As rtrs_read_term, whatever else the program reads. */
int rtrs_read_prefix_term(rtrs_engine *e, rtrs_source *source);

/* These add a term to the engine's input, in postfix order. Its sorts are not checked. */
void rtrs_start_emitting(rtrs_engine *e);
void rtrs_emit_symbol(rtrs_engine *e, enum rtrs_operation operation, unsigned symbol);
void rtrs_emit_value(rtrs_engine *e, rtrs_word value);
void rtrs_finish_emitting(rtrs_engine *e);

/* To take back what has been added since. */
typedef struct rtrs_input_mark {
  size_t size, word_count;
} rtrs_input_mark;
rtrs_input_mark rtrs_mark_input(rtrs_engine *e);
void rtrs_cut_input(rtrs_engine *e, rtrs_input_mark mark);

#ifdef __cplusplus
}
#endif

#endif
