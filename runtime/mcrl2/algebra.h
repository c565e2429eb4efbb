/* How mCRL2's sorts are made and how they fit one another. The compiler's sort checker and the
   runtime's both use it, so it needs no engine. A *type* is a sort with its aliases unfolded, and
   equal types are equal numbers. */
#ifndef RTRS_MCRL2_ALGEBRA_H
#define RTRS_MCRL2_ALGEBRA_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

typedef unsigned rtrs_type;

/* TYPE_ANY is what is not known, such as the elements of `[]`, and the parameter of a polymorphic
   operation. Programs of release 0.1.0 have no Real, so that is rtrs_types.real. */
enum { TYPE_ANY, TYPE_POS, TYPE_NAT, TYPE_INT };
#define NO_TYPE (~0U)

enum rtrs_type_form {
  FORM_NAMED,
  FORM_FUNCTION,
  FORM_PRODUCT, /* `A # B -> C` is the product of A and `B -> C`; only the compiler has these */
  FORM_LIST,
  FORM_FSET,
  FORM_SET,
  FORM_FBAG,
  FORM_BAG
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

/* It starts as zeros and the first three members. The first four types must be named ones. */
typedef struct rtrs_types {
  /* As realloc, but it leaves by longjmp or throw instead of giving null. */
  void *(*resize)(void *context, void *block, size_t size);
  void *context;
  rtrs_type real; /* or NO_TYPE */

  rtrs_type_info *infos; /* a block, as `buckets` is, which the owner frees */
  size_t count, capacity;
  rtrs_type *buckets;
  size_t bucket_count;

  /* For "mcrl2/types.h". */
  unsigned *next_constructor; /* by symbol */
  rtrs_type boolean;          /* or NO_TYPE */
  int has_contents;
} rtrs_types;

/* `second` is 0 for a container. Each FORM_NAMED is a new type. */
rtrs_type rtrs_make_type(rtrs_types *types, enum rtrs_type_form form, rtrs_type first,
                         rtrs_type second);
/* The same, but it takes the next number even for a known type, which is then its `same`. */
void rtrs_add_type(rtrs_types *types, enum rtrs_type_form form, rtrs_type first, rtrs_type second);

/* FORM_NAMED unless the name is `List`, `Set` and so on. */
enum rtrs_type_form rtrs_form_named(const char *name, size_t size);
const char *rtrs_form_name(enum rtrs_type_form form);

/* 1 to 4 for Pos, Nat, Int and Real, and else 0. */
unsigned rtrs_number_rank(const rtrs_types *types, rtrs_type type);

/* Widening a number or a finite collection costs 1 a step. Narrowing a number costs NARROWING
   more, and what can't be done costs MISFIT or more. */
#define NARROWING 1e6
#define MISFIT 1e15
double rtrs_cost_of_fit(const rtrs_types *types, rtrs_type actual, rtrs_type wanted);

/* The least type that both fit, or NO_TYPE. */
rtrs_type rtrs_join_types(rtrs_types *types, rtrs_type a, rtrs_type b);

/* A *pattern* is a declared type, which may have TYPE_ANY at the bottom of its containers.
   Gives what that stands for if the pattern is to be `actual`; TYPE_ANY if it doesn't tell. */
rtrs_type rtrs_parameter_in(const rtrs_types *types, rtrs_type pattern, rtrs_type actual);
/* The join of `known` and that, or `known` if they clash. */
rtrs_type rtrs_widen_parameter(rtrs_types *types, rtrs_type known, rtrs_type pattern,
                               rtrs_type actual);
rtrs_type rtrs_instantiate(rtrs_types *types, rtrs_type pattern, rtrs_type parameter);

#ifdef __cplusplus
}
#endif

#endif
