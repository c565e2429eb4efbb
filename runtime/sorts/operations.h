/* The part of the sort automaton that is data, as compiler/lower/sorts/variants.h writes it.

   The table's rows are one sequence of operations, each a letter and a decimal number. It is a
   series of records, numbered from 0, of two forms:

     test    (SORT | KIND) VALUES INCLUDES? MEMBER*
     choice  CHOICE IDENTITY? (VARIANT (ARGUMENT PASSES)*)*

   has_sort(T, N) gives T if it passes test N, and else fails.
   choose_variant(f(A, B)) gives the first variant in f's choice whose tests the arguments pass,
   over those arguments. If f is associative, the variant is over one list of their operands. */
#ifndef RTRS_SORTS_OPERATIONS_H
#define RTRS_SORTS_OPERATIONS_H

#define RTRS_SORTS_TABLE "sort_automaton"

/* Symbols and sorts are the program's, numbered from 0. */
enum rtrs_sorts_operation {
  RTRS_SORTS_SORT = 's',     /* a variable of an open term passes if it has this sort */
  RTRS_SORTS_KIND = 'k',     /* or if it has this sort's kind */
  RTRS_SORTS_VALUES = 'v',   /* the values that pass, as a mask */
  RTRS_SORTS_INCLUDES = 'u', /* the members of this earlier test pass */
  RTRS_SORTS_MEMBER = 'm',   /* a term with this symbol on top passes */
  RTRS_SORTS_CHOICE = 'c',   /* among the variants of this symbol */
  RTRS_SORTS_IDENTITY = 'i', /* if one of two arguments is this constant, give the other */
  RTRS_SORTS_VARIANT = 'b',  /* build this symbol, if the tests that follow hold */
  RTRS_SORTS_ARGUMENT = 'a', /* the argument at this position, from 0 */
  RTRS_SORTS_PASSES = 'p'    /* passes the test of this number */
};

/* A program with memberships has this table too. Its one step names a function from a normal form
   to the number of its least sort among those that depend on memberships, or to -1. */
#define RTRS_MEMBERSHIPS_TABLE "memberships"
#define RTRS_MEMBERSHIPS_FUNCTION 'f'

enum rtrs_sorts_values {
  RTRS_SORTS_NEGATIVE = 1,
  RTRS_SORTS_ZERO = 2,
  RTRS_SORTS_POSITIVE = 4,
  RTRS_SORTS_CHARACTER = 8,
  RTRS_SORTS_STRING = 16 /* of any other length */
};

#endif
