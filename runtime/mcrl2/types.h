/* The types of a running mCRL2 program: its own sorts, and those that input terms bring. A sort's
   number is a type, and functions are curried. */
#ifndef RTRS_MCRL2_TYPES_H
#define RTRS_MCRL2_TYPES_H

#include "engine.h"
#include "mcrl2/algebra.h"

typedef struct rtrs_mcrl2 rtrs_mcrl2;

/* What the values of a sort may hold. */
enum {
  HOLDS_FUNCTIONS = 1,
  HOLDS_INFINITE_COLLECTIONS = 2,
  HOLDS_LOOSE_CONSTRUCTORS = 4,
  /* Equal values may have different normal forms, which enumeration may tell. */
  IS_EXTENSIONAL = HOLDS_FUNCTIONS | HOLDS_INFINITE_COLLECTIONS
};

/* The pointer lasts until a type is made. */
#define TYPE_INFO(l, type) (&(l)->types.infos[type])
#define FORM_OF(l, type) ((enum rtrs_type_form)TYPE_INFO(l, type)->form)
#define TYPE_OF_SORT(l, sort) (TYPE_INFO(l, sort)->same)

void rtrs_import_types(rtrs_engine *e, rtrs_mcrl2 *l);

/* The type that a small integer stands for, or NO_TYPE. */
rtrs_type rtrs_type_of_word(const rtrs_mcrl2 *l, rtrs_word word);
/* Of a sort or an alias; or NO_TYPE. */
rtrs_type rtrs_type_named(const rtrs_mcrl2 *l, const char *name, size_t size);

/* Position 0 is the result, in the symbol's first declaration. */
rtrs_type rtrs_declared_type(const rtrs_mcrl2 *l, unsigned symbol, unsigned position);
unsigned rtrs_contents_of(rtrs_mcrl2 *l, rtrs_type type);

#define TYPE_NAME_SIZE 120
/* Cut short if it is long. */
const char *rtrs_type_name(const rtrs_mcrl2 *l, rtrs_type type, char *text);

#endif
