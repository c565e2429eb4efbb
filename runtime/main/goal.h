/* --search PATTERN and --where CONDITION, on one engine. */
#ifndef RTRS_MAIN_GOAL_H
#define RTRS_MAIN_GOAL_H

#include "text/output.h"
#include "transitions/pattern.h"

#ifdef __cplusplus
extern "C" {
#endif

/* It must stay where it is. */
typedef struct rtrs_goal {
  rtrs_pattern pattern;
  /* For each condition: how it compares, and the term code of its one or two sides. Its constants
     are the pattern's terms. */
  unsigned *code;
  size_t code_size, code_capacity;
  rtrs_output text;
} rtrs_goal;

/* MOVES. Fills a zeroed one. The condition may be null. A fault in either text raises
   RTRS_FAULT_INPUT with a whole message. */
void rtrs_read_goal(rtrs_engine *e, rtrs_goal *goal, const char *pattern, const char *condition);

/* MOVES. As a `test` of rtrs_stepping. */
int rtrs_meets_goal(rtrs_engine *e, void *goal, unsigned unused);

/* ---- Also for the formulas of --ltl ---- */

int rtrs_is_true(const rtrs_engine *e, rtrs_word term);
/* Past the character, string or barred name at the start of the text, and past all that a bracket
   there encloses. It stops at the text's end. */
const char *rtrs_skip_item(const rtrs_engine *e, const char *text);

#ifdef __cplusplus
}
#endif

#endif
