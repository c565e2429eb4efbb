/* Integers as sign and magnitude, for GMP's mpn layer. */
#ifndef RTRS_VALUES_NUMBERS_H
#define RTRS_VALUES_NUMBERS_H

#include <gmp.h>

#include "values/values.h"

#define RTRS_LOCAL_LIMBS 4

/* It points into itself, so it is never copied. */
typedef struct rtrs_number {
  volatile rtrs_word node; /* keeps `limbs` from the collector, which may ignore inner pointers */
  mp_limb_t *limbs;
  mp_size_t size; /* 0 for zero */
  int negative;
  mp_limb_t local[RTRS_LOCAL_LIMBS];
} rtrs_number;

/* 0 if the term is no integer. */
int rtrs_open_number(rtrs_number *number, rtrs_word term);

/* Makes room for a result of `size` limbs, which the caller fills. Few limbs allocate nothing. */
void rtrs_start_number(rtrs_engine *e, rtrs_number *number, size_t size, int negative);
/* The result in its one form. */
rtrs_word rtrs_finish_number(rtrs_engine *e, rtrs_number *number);

/* GMP aborts if it can't get working space. So before a call on that many limbs in all, this
   checks that there is enough, and raises if not. */
void rtrs_check_working_space(rtrs_engine *e, size_t limbs);

int rtrs_compare_magnitudes(const rtrs_number *a, const rtrs_number *b);

rtrs_word rtrs_shift_left(rtrs_engine *e, const rtrs_number *a, size_t bits);

/* As rtrs_integer_from_text and rtrs_integer_text, in a radix from 2 to 36. */
rtrs_word rtrs_integer_from_text_in(rtrs_engine *e, const char *digits, size_t size, int radix);
const char *rtrs_integer_text_in(rtrs_engine *e, rtrs_word integer, int radix, size_t *size);
/* Letters of either case follow 9. Any other byte is above every radix. */
int rtrs_digit_value(char digit);

/* Maude leaves a power or a shift as it is if the exponent is above this. */
#define RTRS_LARGEST_BOUNDED_EXPONENT 1000000

#endif
