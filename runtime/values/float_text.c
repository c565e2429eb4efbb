/* Floats in decimal. The C library does the rounding, and is never shown a decimal point, since
   that depends on the host's locale. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "values/floats.h"

#define MOST_DIGITS 1074 /* more than any double has, or any point halfway between two */
#define ROUND_TRIP_DIGITS 17
#define LARGEST_EXPONENT 100000000L /* past it, only a text of as many digits can be finite */

static const char infinity[] = "Infinity";

static int is_digit(char c) { return c >= '0' && c <= '9'; }

static int take_sign(const char **at, const char *end) {
  if (*at == end || (**at != '-' && **at != '+')) return 1;
  return *(*at)++ == '-' ? -1 : 1;
}

/* What follows the `e`. */
static int read_exponent(const char *at, const char *end, long *exponent) {
  const int sign = take_sign(&at, end);
  if (at == end) return 0;
  for (*exponent = 0; at < end && is_digit(*at); ++at) {
    if (*exponent < LARGEST_EXPONENT) *exponent = *exponent * 10 + (*at - '0');
  }
  *exponent *= sign;
  return at == end;
}

int rtrs_float_from_text(const char *text, size_t size, double *value) {
  const char *const end = text + size;
  const int sign = take_sign(&text, end);
  char digits[MOST_DIGITS + 32];
  size_t count = 0;
  long scale = 0, exponent = 0;
  int has_point = 0, has_digit = 0;
  if ((size_t)(end - text) == strlen(infinity) && !memcmp(text, infinity, strlen(infinity))) {
    *value = sign * HUGE_VAL;
    return 1;
  }
  for (; text < end && (is_digit(*text) || (*text == '.' && !has_point)); ++text) {
    has_point |= *text == '.';
    if (*text == '.') continue;
    has_digit = 1;
    scale -= has_point;
    if (count < MOST_DIGITS) {
      if (count > 0 || *text != '0') digits[count++] = *text;
    } else {
      ++scale;
      if (*text != '0') digits[count - 1] = '1'; /* enough to break a tie */
    }
  }
  if (!has_digit) return 0;
  if (text == end ? !has_point
                  : (*text | 0x20) != 'e' || !read_exponent(text + 1, end, &exponent)) {
    return 0;
  }
  sprintf(digits + count, "e%ld", scale + exponent);
  *value = count ? sign * strtod(digits, NULL) : 0;
  return 1;
}

/* The magnitude is 0.DIGITS times ten to the power that this gives. */
static int round_to_digits(double value, size_t count, char *digits) {
  char text[MOST_DIGITS + 32];
  const char *at = text;
  sprintf(text, "%.*e", (int)count - 1, fabs(value));
  for (; *at != 'e'; ++at) {
    if (is_digit(*at)) *digits++ = *at;
  }
  *digits = '\0';
  return value == 0 ? 0 : (int)strtol(at + 1, NULL, 10) + 1;
}

static void drop_zeros(char *digits, size_t kept) {
  size_t count = strlen(digits);
  while (count > kept && digits[count - 1] == '0') digits[--count] = '\0';
}

void rtrs_float_text(double value, char *text) {
  char digits[ROUND_TRIP_DIGITS + 1];
  int exponent;
  if (value < 0) *text++ = '-';
  if (rtrs_is_infinite(value)) {
    memcpy(text, infinity, sizeof infinity);
    return;
  }
  exponent = round_to_digits(value, ROUND_TRIP_DIGITS, digits) - 1;
  drop_zeros(digits, 2);
  text += sprintf(text, "%c.%s", digits[0], digits + 1);
  if (exponent != 0 && value != 0) sprintf(text, "e%+d", (short)exponent);
}

rtrs_word rtrs_primitive_float_of_string(rtrs_machine *m, rtrs_word term, rtrs_word forms) {
  rtrs_string string;
  double value;
  if (!rtrs_open_string(&string, term) || !rtrs_float_from_text(string.bytes, string.size, &value))
    return 0;
  return rtrs_make_float(m, value, forms);
}

rtrs_word rtrs_primitive_float_to_string(rtrs_machine *m, rtrs_word term, rtrs_word forms) {
  char text[RTRS_FLOAT_TEXT_SIZE];
  double value;
  if (!rtrs_open_float(m, term, forms, &value)) return 0;
  rtrs_float_text(value, text);
  return rtrs_string_from_bytes(RTRS_ENGINE(m), text, strlen(text));
}

typedef struct decimal {
  char digits[MOST_DIGITS + 1];
  int exponent;
} decimal;

/* To `count` digits, or exactly if that is 0. */
static int open_decimal(rtrs_machine *m, rtrs_word term, rtrs_word count, rtrs_word forms,
                        decimal *result) {
  const int is_exact = count == RTRS_SMALL(0);
  double value;
  if (!rtrs_open_float(m, term, forms, &value) || !RTRS_IS_INTEGER(count) ||
      rtrs_compare_integers(count, RTRS_SMALL(0)) < 0) {
    return 0;
  }
  if (rtrs_is_infinite(value)) {
    memcpy(result->digits, infinity, sizeof infinity);
    result->exponent = 0;
    return 1;
  }
  if (is_exact || rtrs_compare_integers(count, RTRS_SMALL(MOST_DIGITS)) > 0) {
    count = RTRS_SMALL(MOST_DIGITS);
  }
  result->exponent = round_to_digits(value, (size_t)RTRS_SMALL_VALUE(count), result->digits);
  if (is_exact) drop_zeros(result->digits, 0);
  return 1;
}

rtrs_word rtrs_primitive_float_digits(rtrs_machine *m, rtrs_word term, rtrs_word count,
                                      rtrs_word forms) {
  decimal result;
  if (!open_decimal(m, term, count, forms, &result)) return 0;
  return rtrs_string_from_bytes(RTRS_ENGINE(m), result.digits, strlen(result.digits));
}

rtrs_word rtrs_primitive_float_exponent(rtrs_machine *m, rtrs_word term, rtrs_word count,
                                        rtrs_word forms) {
  decimal result;
  return open_decimal(m, term, count, forms, &result) ? RTRS_SMALL(result.exponent) : 0;
}
