/* mCRL2's sorts: the program's, and those that input terms bring. A *type* is a sort's number, and
   equal sorts have one type. Functions are curried. */
#ifndef RTRS_MCRL2_TYPES_H
#define RTRS_MCRL2_TYPES_H

#include "engine.h"

typedef struct rtrs_mcrl2 rtrs_mcrl2;
typedef unsigned rtrs_type;

/* As in compiler/readers/mcrl2/sorts/types.h. In a profile, TYPE_ANY is the parameter of a
   polymorphic operation. Programs of release 0.1.0 have no Real, so that is rtrs_types.real. */
enum { TYPE_ANY, TYPE_POS, TYPE_NAT, TYPE_INT };
#define NO_TYPE (~0U)

enum rtrs_type_form {
  FORM_NAMED,
  FORM_FUNCTION,
  FORM_LIST,
  FORM_FSET,
  FORM_SET,
  FORM_FBAG,
  FORM_BAG
};

/* What the values of a sort may hold. */
enum {
  HOLDS_FUNCTIONS = 1,
  HOLDS_INFINITE_COLLECTIONS = 2,
  HOLDS_LOOSE_CONSTRUCTORS = 4,
  /* Equal values may have different normal forms, which enumeration may tell. */
  IS_EXTENSIONAL = HOLDS_FUNCTIONS | HOLDS_INFINITE_COLLECTIONS
};

typedef struct rtrs_type_info {
  unsigned char form, contents;
  rtrs_type same;          /* the type that this sort's number stands for */
  rtrs_type first, second; /* the elements; or a function's argument and result */
  rtrs_type base;          /* what lies inside its `lists` levels of List */
  unsigned lists;
  unsigned depth;             /* of the nesting that functions here recurse over */
  unsigned first_constructor; /* or 0 */
  double count;               /* of its values; 0 until "mcrl2/domains.h" needs it */
} rtrs_type_info;

typedef struct rtrs_types {
  rtrs_type_info *infos;
  size_t count, capacity;
  rtrs_type *buckets;
  size_t bucket_count;
  unsigned *next_constructor; /* by symbol */
  rtrs_type real, boolean;    /* or NO_TYPE */
  int has_contents;
} rtrs_types;

/* The pointer lasts until a type is made. */
#define TYPE_INFO(l, type) (&(l)->types.infos[type])
#define FORM_OF(l, type) ((enum rtrs_type_form)TYPE_INFO(l, type)->form)
#define TYPE_OF_SORT(l, sort) (TYPE_INFO(l, sort)->same)

void rtrs_import_types(rtrs_engine *e, rtrs_mcrl2 *l);

/* `second` is 0 but for a function. */
rtrs_type rtrs_make_type(rtrs_mcrl2 *l, enum rtrs_type_form form, rtrs_type first,
                         rtrs_type second);
/* The type that a small integer stands for, or NO_TYPE. */
rtrs_type rtrs_type_of_word(const rtrs_mcrl2 *l, rtrs_word word);
/* Of a sort or an alias; or NO_TYPE. */
rtrs_type rtrs_type_named(const rtrs_mcrl2 *l, const char *name, size_t size);
/* FORM_NAMED unless the name is `List`, `Set` and so on. */
enum rtrs_type_form rtrs_form_named(const char *name, size_t size);
const char *rtrs_form_name(enum rtrs_type_form form);

/* Position 0 is the result, in the symbol's first declaration. */
rtrs_type rtrs_declared_type(const rtrs_mcrl2 *l, unsigned symbol, unsigned position);
/* 1 to 4 for Pos, Nat, Int and Real, and else 0. */
unsigned rtrs_number_rank(const rtrs_mcrl2 *l, rtrs_type type);
unsigned rtrs_contents_of(rtrs_mcrl2 *l, rtrs_type type);

#endif
