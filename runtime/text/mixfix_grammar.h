/* The grammar of a program's input terms, as loaded from its table. */
#ifndef RTRS_TEXT_MIXFIX_GRAMMAR_H
#define RTRS_TEXT_MIXFIX_GRAMMAR_H

#include "engine.h"
#include "text/chart.h"
#include "text/mixfix_table.h"

typedef struct rtrs_grammar_sort {
  rtrs_text name;
  int category, goal;
  int program_sort; /* or RTRS_NONE */
} rtrs_grammar_sort;

typedef struct rtrs_spelling {
  rtrs_text text;
  int terminal;
} rtrs_spelling;

/* What a production or a class of literals makes. */
typedef struct rtrs_meaning {
  unsigned symbol; /* 0 if it passes its one term on */
  int operand;     /* a production's last argument, or a literal's sort; RTRS_NONE without one */
} rtrs_meaning;

typedef struct rtrs_mixfix_grammar {
  rtrs_grammar rules;
  rtrs_text module;
  int goal;
  rtrs_meaning *meanings; /* by production */
  rtrs_meaning literals[RTRS_LITERAL_CLASS_COUNT];
  rtrs_grammar_sort *sorts;
  int sort_count;
  rtrs_text *terminals;
  rtrs_spelling *spellings; /* the same, in the order of their texts */
} rtrs_mixfix_grammar;

/* The program must have the table. If that is damaged, it raises. */
void rtrs_load_grammar(rtrs_engine *e, rtrs_mixfix_grammar *grammar);

/* Each gives RTRS_NONE if there is none. `[S]` is the kind of any sort S. */
int rtrs_terminal_spelled(const rtrs_mixfix_grammar *grammar, const char *text, size_t size);
int rtrs_grammar_sort_named(const rtrs_mixfix_grammar *grammar, const char *name, size_t size);
int rtrs_grammar_sort_of(const rtrs_mixfix_grammar *grammar, unsigned program_sort);

#endif
