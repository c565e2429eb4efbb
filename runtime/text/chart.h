/* An Earley parser for mixfix terms, which the compiler's reader and the runtime share. It needs no
   engine, and recurses nowhere.

   Two changes keep it linear on real terms. Predictions are not items, but one precedence bound for
   each category. And a phrase is completed only if the next word can follow it there, so a chain
   that leans to the right is completed once, at its end. */
#ifndef RTRS_TEXT_CHART_H
#define RTRS_TEXT_CHART_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_NONE (-1)
#define RTRS_END_TERMINAL 0 /* follows the last word */
#define RTRS_MAX_PRECEDENCE 127

/* A terminal or, if that is RTRS_NONE, a hole for a phrase of at most some precedence. */
typedef struct rtrs_grammar_part {
  int terminal, category, bound;
  int sort; /* what messages call the hole */
} rtrs_grammar_part;

/* None is empty or a lone hole, so a phrase is always longer than the phrases in it. */
typedef struct rtrs_production {
  int category, precedence;
  int first_part, size;
  int next_alike, next_left_open; /* rtrs_index_grammar sets these */
} rtrs_production;

typedef struct rtrs_grammar {
  rtrs_grammar_part *parts;
  rtrs_production *productions;
  int production_count, terminal_count, category_count;
  int *index; /* room for RTRS_INDEX_SIZE numbers */
} rtrs_grammar;

#define RTRS_INDEX_SIZE(g) ((size_t)(g)->terminal_count + 2 * (size_t)(g)->category_count)
void rtrs_index_grammar(rtrs_grammar *grammar);

/* A token as the grammar sees it: a terminal, a whole phrase such as a numeral, or both. */
typedef struct rtrs_chart_word {
  int terminal, leaf_category;
} rtrs_chart_word;

/* A parse is its steps in postfix order. One without a production is the word at its origin. */
typedef struct rtrs_parse_step {
  int production, origin;
} rtrs_parse_step;

typedef struct rtrs_chart_array {
  void *items;
  size_t count, capacity;
} rtrs_chart_array;

typedef struct rtrs_chart_map {
  struct rtrs_chart_entry *entries;
  size_t count, capacity;
  int stamp; /* entries with another are empty */
} rtrs_chart_map;

/* It starts as zeros and the first three members, and may serve for one parse after another. */
typedef struct rtrs_chart {
  /* As realloc, but it frees for size 0, and leaves by longjmp or throw instead of giving null. */
  void *(*resize)(void *context, void *block, size_t size);
  void (*poll)(void *context); /* null, or called for each word; it may leave likewise */
  void *context;

  int position; /* after a failure, the first word that no parse takes */
  rtrs_chart_array steps;

  const rtrs_grammar *grammar;
  const rtrs_chart_word *words;
  int word_count, goal, blind_spot, root;
  rtrs_chart_array links, items, phrases, columns, open_items, bounds, pending, choices, tasks;
  rtrs_chart_map ending_here, facts;
} rtrs_chart;

enum rtrs_chart_result { RTRS_PARSED, RTRS_NO_PARSE, RTRS_TOO_AMBIGUOUS };

/* The last word is RTRS_END_TERMINAL. It doesn't look ahead at `blind_spot`, which may be
   RTRS_NONE, so that rtrs_expected_part is complete if it stops there. */
enum rtrs_chart_result rtrs_fill_chart(rtrs_chart *chart, const rtrs_grammar *grammar,
                                       const rtrs_chart_word *words, int word_count, int goal,
                                       int blind_spot);

/* After RTRS_NO_PARSE: in turn from 0, what could have stood at the position; then null. */
const rtrs_grammar_part *rtrs_expected_part(const rtrs_chart *chart, size_t number);

/* After RTRS_PARSED: gives the current parse, which is the first at first. */
const rtrs_parse_step *rtrs_parse_steps(rtrs_chart *chart, size_t *count);
/* After rtrs_parse_steps: goes on to the next parse, or gives 0 if there is none. */
int rtrs_next_parse(rtrs_chart *chart);

/* Gives back its memory. It may be used again. */
void rtrs_empty_chart(rtrs_chart *chart);

#ifdef __cplusplus
}
#endif

#endif
