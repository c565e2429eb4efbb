/* Reads one mixfix term into term code, by the grammar that the program carries. It takes what a
   `reduce` takes, and of several parses the one with the fewest ill-sorted applications. Bad text
   raises RTRS_FAULT_INPUT. */
#ifndef RTRS_TEXT_MIXFIX_PARSER_H
#define RTRS_TEXT_MIXFIX_PARSER_H

#include "text/mixfix_grammar.h"
#include "text/output.h"
#include "text/source.h"

typedef struct rtrs_mixfix_token {
  unsigned place, size;
  unsigned height;   /* 3 for `f^3`, and else 1 */
  unsigned variable; /* its symbol, or 0 */
  int literal;       /* its class, or RTRS_NONE */
  int sort;          /* the grammar's, if it is one of those two */
} rtrs_mixfix_token;

typedef struct rtrs_mixfix_parser {
  rtrs_engine *e;
  const rtrs_source *source;
  rtrs_mixfix_grammar grammar;
  int is_loaded;
  rtrs_chart chart;
  rtrs_mixfix_token *tokens; /* the last is the end */
  rtrs_chart_word *words;
  size_t token_count, token_capacity, word_capacity;
  rtrs_parse_step *best, *rival;
  size_t best_count, best_capacity, rival_count, rival_capacity;
  int *numbers; /* a stack, or counts */
  size_t number_capacity;
  rtrs_output text;
} rtrs_mixfix_parser;

/* Adds the term in the source's next `size` bytes, which its window holds, to the engine's input.
   The term may stand between `red` and a period. If `variable` is not 0, it must have its kind. */
void rtrs_parse_mixfix(rtrs_engine *e, const rtrs_source *source, size_t size, unsigned variable);

/* ---- Between the parser's own files ---- */

#define RTRS_TOKEN_TEXT(p, token) RTRS_TEXT_AT((p)->source, (token)->place)

/* Fills `tokens` and `words` from the text between two places. */
void rtrs_split_mixfix(rtrs_mixfix_parser *p, unsigned place, unsigned end);
/* The class that the module gives a token, or RTRS_NONE. */
int rtrs_class_of_literal(const rtrs_mixfix_grammar *grammar, const char *text, size_t size);
/* Adds the code of a literal to the engine's input. */
void rtrs_emit_literal(rtrs_mixfix_parser *p, const rtrs_mixfix_token *token);

/* After the chart has found no parse, and after it has found `best` and `rival`. */
RTRS_NORETURN void rtrs_refuse_no_parse(rtrs_mixfix_parser *p);
RTRS_NORETURN void rtrs_refuse_ambiguity(rtrs_mixfix_parser *p);

#endif
