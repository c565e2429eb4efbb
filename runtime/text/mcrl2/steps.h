/* The steps of rtrs_mcrl2_read, which work on an array of nodes. None recurses over the term. */
#ifndef RTRS_TEXT_MCRL2_STEPS_H
#define RTRS_TEXT_MCRL2_STEPS_H

#include "text/mcrl2.h"

#define DEEPEST_SORT 200 /* lists aside */

enum node_kind {
  NODE_NAME, /* until it is resolved to one of the next three; its parts are its arguments */
  NODE_SYMBOL,
  NODE_FREE_VARIABLE,
  NODE_BOUND_VARIABLE,
  NODE_INTEGER,
  NODE_LIST,
  NODE_SET,
  NODE_BAG,    /* each element, and then its count */
  NODE_APPLY,  /* the function, and then its arguments */
  NODE_UPDATE, /* f, a and b of f[a -> b] */
  NODE_LAMBDA, /* the body, as for the next three */
  NODE_FORALL,
  NODE_EXISTS,
  NODE_COMPREHENSION,
  NODE_WHERE /* the body, and then a value for each variable */
};

typedef struct rtrs_mcrl2_node {
  unsigned place;
  /* The size of a name or numeral, and then its symbol. For a bound variable its index in
     `variables`, and for a binder that of its last one. */
  unsigned operand;
  unsigned count;      /* of its parts */
  unsigned first;      /* the first node of its term */
  unsigned conversion; /* a symbol to apply to it, or 0 */
  rtrs_type type, wanted;
  unsigned char kind;
  unsigned char is_code;       /* it lies in a binder's body */
  unsigned char is_inner_body; /* it is the body of a binder that does */
} node;

#define NO_VARIABLE (~0U)

typedef struct rtrs_mcrl2_variable {
  unsigned place, size;
  unsigned sort_place, sort_size;
  unsigned previous; /* of the same binder */
  unsigned outer;    /* the one before it in scope */
  unsigned level;    /* its index in the environment */
  rtrs_type type;
} variable;

/* From a node's last part, n - 1, to the parts before. */
#define PART_BEFORE(r, part) ((r)->nodes + (part)->first - 1)

typedef struct reading {
  rtrs_mcrl2_reader *r;
  rtrs_mcrl2 *l;
  rtrs_engine *e;
  rtrs_scanner *scanner;
  rtrs_source *source;
} reading;

/* Room for `count` items on the reader's stack. */
void *rtrs_mcrl2_stack(const reading *g, size_t count, size_t item_size);
/* Raises an error unless the program has that part of the library. */
void rtrs_mcrl2_need(const reading *g, enum rtrs_role role, unsigned place, const char *what);
node *rtrs_mcrl2_first_part(const reading *g, const node *n);

void rtrs_mcrl2_parse(const reading *g, enum rtrs_skip outside);
/* The size of the name or numeral that starts this far ahead. */
size_t rtrs_mcrl2_word_size(const reading *g, size_t start);
rtrs_type rtrs_mcrl2_parse_sort(const reading *g);

/* Resolves the names, and gives each node its type by rtrs_mcrl2_infer. */
void rtrs_mcrl2_resolve(const reading *g);
void rtrs_mcrl2_infer(const reading *g, node *n);
/* From the top down: sets the node's symbol and conversion, and what its parts must be. */
void rtrs_mcrl2_settle(const reading *g, node *n);

void rtrs_mcrl2_emit(const reading *g);

#endif
