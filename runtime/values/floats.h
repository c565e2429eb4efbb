/* Floats, as Maude has them: IEEE doubles with one zero and no NaN.

   A float is an ordinary term. A finite one is a binary constructor over two natural numbers, the
   upper and the lower 32 bits of a key that grows with its value. So equality, hashing and the
   order of terms need not know floats. The two infinities are constants.

   The program names those three symbols: after its operands, each primitive takes the *forms*, a
   list of some finite float, the negative infinity and the positive one. */
#ifndef RTRS_VALUES_FLOATS_H
#define RTRS_VALUES_FLOATS_H

#include "values/values.h"

#ifdef __cplusplus
extern "C" {
#endif

typedef struct rtrs_float_key {
  unsigned long upper, lower;
} rtrs_float_key;

rtrs_float_key rtrs_key_of_float(double value);
double rtrs_float_of_key(rtrs_float_key key);
/* From the constructor's arguments. 0 if they are not those of a finite float. */
int rtrs_float_from_fields(rtrs_word upper, rtrs_word lower, double *value);
/* Fills the constructor's two arguments. */
void rtrs_float_to_fields(rtrs_engine *e, double value, rtrs_word *fields);

/* 0 if the term is no float. */
int rtrs_open_float(rtrs_machine *m, rtrs_word term, rtrs_word forms, double *value);
/* 0 for a NaN. */
rtrs_word rtrs_make_float(rtrs_machine *m, double value, rtrs_word forms);

int rtrs_is_infinite(double value);

/* ---- Text. No locale changes it. ---- */

/* Takes a sign, and then `Infinity`, or digits with a point, an exponent or both. 0 for any other
   text. */
int rtrs_float_from_text(const char *text, size_t size, double *value);

/* Seventeen digits less the zeros at their end, as in 1.0, 2.5e+10 and 3.0000000000000004e-1. */
#define RTRS_FLOAT_TEXT_SIZE 32
void rtrs_float_text(double value, char *text);

#ifdef __cplusplus
}
#endif

#endif
