/* An engine's knowledge of its mCRL2 specification: the roles of symbols, and the sorts.
   The functions of this folder may raise, and move nothing. */
#ifndef RTRS_MCRL2_LANGUAGE_H
#define RTRS_MCRL2_LANGUAGE_H

#include "mcrl2/table.h"
#include "mcrl2/types.h"

/* A term on the path of a walk, and the argument that comes next. */
typedef struct rtrs_ancestor {
  rtrs_word term;
  size_t next, count;
} rtrs_ancestor;

struct rtrs_mcrl2 {
  rtrs_engine *e; /* null until the rest is filled */
  unsigned symbol_end;
  unsigned char *roles;              /* by symbol */
  unsigned symbols[RTRS_ROLE_COUNT]; /* for each role one that has it, or 0 */
  unsigned truth, falsity;
  const rtrs_text *rows;
  unsigned row_count;
  rtrs_types types;

  rtrs_ancestor *path;
  size_t depth, path_capacity;

  size_t last_serial;
  /* While it is 0 no term that is being rewritten has an unknown. A fault may leave it set. */
  int is_trying;
};

int rtrs_is_mcrl2(const rtrs_program *program);

rtrs_mcrl2 *rtrs_open_mcrl2(rtrs_engine *e);
#define RTRS_MCRL2_SLOT(engine) ((rtrs_mcrl2 *)(engine)->slots[RTRS_SLOT_MCRL2])
#define RTRS_MCRL2(engine)                                                                      \
  (RTRS_LIKELY(RTRS_MCRL2_SLOT(engine) && RTRS_MCRL2_SLOT(engine)->e) ? RTRS_MCRL2_SLOT(engine) \
                                                                      : rtrs_open_mcrl2(engine))

#define ROLE_OF_SYMBOL(l, symbol) \
  ((symbol) < (l)->symbol_end ? (enum rtrs_role)(l)->roles[symbol] : RTRS_ROLE_NONE)
enum rtrs_role rtrs_role_of(const rtrs_mcrl2 *l, rtrs_word term);
/* The text of the symbol's syntax, or "". */
const char *rtrs_role_text(const rtrs_mcrl2 *l, unsigned symbol);
/* The rest of the row, if it starts with this word; else null. */
const char *rtrs_row_after(const rtrs_mcrl2 *l, size_t row, const char *word);

/* Raises an error if the program has no symbol for the role, as an ARM file may not. */
rtrs_word rtrs_build_role(const rtrs_mcrl2 *l, enum rtrs_role role, const rtrs_word *arguments);
/* Takes the arguments, or for RTRS_SYMBOL_LIST the elements, off the argument stack. */
rtrs_word rtrs_build_from_stack(rtrs_engine *e, unsigned symbol, size_t count);
/* Of two lists. */
rtrs_word rtrs_append_lists(rtrs_engine *e, rtrs_word front, rtrs_word back);

/* A walk gives a term's parts, parents first, and then 0. Only one is under way at a time:

     for (part = rtrs_start_walk(l, term); part; part = rtrs_walk_on(l, part, goes_inside)) ... */
rtrs_word rtrs_start_walk(rtrs_mcrl2 *l, rtrs_word term);
rtrs_word rtrs_walk_on(rtrs_mcrl2 *l, rtrs_word part, int goes_inside);

#endif
