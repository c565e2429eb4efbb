#define _POSIX_C_SOURCE 200809L

#include "values/numbers.h"

#include <limits.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

typedef char limbs_are_words[sizeof(mp_limb_t) == sizeof(rtrs_word) && !GMP_NAIL_BITS ? 1 : -1];

/* Keeps sizes in bits and bytes from overflowing: 2^34 bits, or 2^29 with 32-bit words. */
#define MOST_LIMBS ((size_t)1 << (RTRS_WORD_BITS >= 64 ? 28 : 24))
#define SMALL_LIMIT ((mp_limb_t)1 << (RTRS_WORD_BITS - 3))
#define SMALL_DIGITS (RTRS_WORD_BITS >= 64 ? 18 : 8)   /* that many always fit a small one */
#define DIGITS_IN_LIMB (RTRS_WORD_BITS >= 64 ? 19 : 9) /* rounded down */
#define LIMBS_WITHOUT_HEAP 256                         /* below it GMP works on the C stack */
#define WORKING_LIMBS_PER_LIMB 8

typedef struct integers {
  char *text;
  size_t capacity;
} integers;

static mp_limb_t *limbs_of(rtrs_word node) { return (mp_limb_t *)RTRS_RAW_BYTES(node) + 1; }

int rtrs_open_number(rtrs_number *number, rtrs_word term) {
  number->node = term;
  if (RTRS_IS_SMALL(term)) {
    const ptrdiff_t value = RTRS_SMALL_VALUE(term);
    number->negative = value < 0;
    number->local[0] = (mp_limb_t)(value < 0 ? -value : value);
    number->limbs = number->local;
    number->size = value != 0;
    return 1;
  }
  if (!RTRS_IS_BIG(term)) return 0;
  number->limbs = limbs_of(term);
  number->negative = number->limbs[-1] != 0;
  number->size = (mp_size_t)(RTRS_RAW_SIZE(term) / sizeof(mp_limb_t) - 1);
  return 1;
}

static rtrs_word allocate_big(rtrs_engine *e, size_t size) {
  if (size > MOST_LIMBS) {
    rtrs_raise(e, RTRS_FAULT_MEMORY, "out of memory: an integer would take more than %luM",
               (unsigned long)(MOST_LIMBS * sizeof(mp_limb_t) >> 20));
  }
  return rtrs_allocate_raw(e, RTRS_SYMBOL_BIG_INTEGER, (size + 1) * sizeof(mp_limb_t));
}

void rtrs_start_number(rtrs_engine *e, rtrs_number *number, size_t size, int negative) {
  number->node = size > RTRS_LOCAL_LIMBS ? allocate_big(e, size) : 0;
  number->limbs = number->node ? limbs_of(number->node) : number->local;
  number->size = (mp_size_t)size;
  number->negative = negative;
}

rtrs_word rtrs_finish_number(rtrs_engine *e, rtrs_number *number) {
  const mp_limb_t *limbs = number->limbs;
  size_t size = (size_t)number->size;
  rtrs_word node = number->node;
  while (size > 0 && limbs[size - 1] == 0) --size;
  if (size == 0) return RTRS_SMALL(0);
  if (size == 1 && limbs[0] < SMALL_LIMIT + (number->negative != 0)) {
    return RTRS_SMALL(number->negative ? -limbs[0] : limbs[0]);
  }
  if (!node) {
    node = allocate_big(e, size);
    memcpy(limbs_of(node), limbs, size * sizeof(mp_limb_t));
  }
  RTRS_RAW_SIZE(node) = (size + 1) * sizeof(mp_limb_t);
  limbs_of(node)[-1] = number->negative != 0;
  return node;
}

int rtrs_compare_magnitudes(const rtrs_number *a, const rtrs_number *b) {
  if (a->size != b->size) return a->size < b->size ? -1 : 1;
  return mpn_cmp(a->limbs, b->limbs, a->size);
}

int rtrs_compare_integers(rtrs_word a, rtrs_word b) {
  rtrs_number x, y;
  if (!rtrs_open_number(&x, a) || !rtrs_open_number(&y, b)) return 0;
  if (x.negative != y.negative) return y.negative - x.negative;
  return x.negative ? rtrs_compare_magnitudes(&y, &x) : rtrs_compare_magnitudes(&x, &y);
}

/* ---- GMP's working space ----

   Another thread can take the memory between the check and its use. A program that owns GMP leaves
   by a fault even then, and loses only what that call had allocated. */

static pthread_key_t calling_engine;
static int owns_gmp;

static void *allocate_for_gmp(size_t size) {
  void *block = malloc(size);
  if (!block) {
    rtrs_engine *e = pthread_getspecific(calling_engine);
    if (!e) abort(); /* an extern function's own use of GMP, which ends as GMP's default does */
    rtrs_raise_out_of_memory(e);
  }
  return block;
}

void rtrs_own_gmp(void) {
  if (owns_gmp || pthread_key_create(&calling_engine, NULL) != 0) return;
  owns_gmp = 1;
  mp_set_memory_functions(allocate_for_gmp, NULL, NULL);
}

void rtrs_check_working_space(rtrs_engine *e, size_t limbs) {
  if (limbs < LIMBS_WITHOUT_HEAP) return;
  RTRS_POLL(&e->machine);
  if (limbs > 2 * MOST_LIMBS) rtrs_raise_out_of_memory(e);
  rtrs_free(e, rtrs_malloc(e, limbs * WORKING_LIMBS_PER_LIMB * sizeof(mp_limb_t)));
  if (owns_gmp) (void)pthread_setspecific(calling_engine, e);
}

/* ---- Conversions ---- */

rtrs_word rtrs_integer_from_long(rtrs_engine *e, long value) {
  rtrs_number number;
  rtrs_start_number(e, &number, 1, value < 0);
  number.limbs[0] = value < 0 ? -(mp_limb_t)value : (mp_limb_t)value;
  return rtrs_finish_number(e, &number);
}

int rtrs_integer_to_long(rtrs_word integer, long *value) {
  rtrs_number number;
  if (!rtrs_open_number(&number, integer) || number.size > 1 ||
      number.limbs[0] > (mp_limb_t)LONG_MAX + (number.negative != 0)) {
    return 0;
  }
  *value = number.negative ? -(long)(number.limbs[0] - 1) - 1 : (long)number.limbs[0];
  return 1;
}

int rtrs_open_position(rtrs_word term, size_t most, size_t *position) {
  if (!RTRS_IS_INTEGER(term) || rtrs_compare_integers(term, RTRS_SMALL(0)) < 0) return 0;
  *position = RTRS_IS_SMALL(term) && term >> 2 < most ? term >> 2 : most;
  return 1;
}

int rtrs_is_numeral(const char *text, size_t size) {
  size_t at = size > 1 && text[0] == '-';
  while (at < size && text[at] >= '0' && text[at] <= '9') ++at;
  return size > 0 && at == size;
}

static char *text_buffer(rtrs_engine *e, size_t size) {
  integers *state = RTRS_SLOT(e, RTRS_SLOT_INTEGERS, integers, NULL);
  if (state->capacity > 4096 && state->capacity / 4 > size) {
    rtrs_free(e, state->text);
    state->text = NULL;
    state->capacity = 0;
  }
  if (size > state->capacity) state->text = rtrs_grow(e, state->text, &state->capacity, size, 1);
  return state->text;
}

int rtrs_digit_value(char digit) {
  const int letter = (digit | 0x20) - 'a';
  if (digit >= '0' && digit <= '9') return digit - '0';
  return letter >= 0 && letter < 26 ? 10 + letter : INT_MAX;
}

/* Bounds for every radix up to 36, which are tight for decimal. */
static size_t fewest_digits_in_limb(int radix) {
  return radix <= 10 ? DIGITS_IN_LIMB : GMP_NUMB_BITS / 6;
}

static size_t most_digits_in_limb(int radix) {
  return radix >= 10 ? DIGITS_IN_LIMB + 1 : GMP_NUMB_BITS;
}

rtrs_word rtrs_integer_from_text_in(rtrs_engine *e, const char *digits, size_t size, int radix) {
  const int negative = size > 0 && *digits == '-';
  rtrs_number number;
  unsigned char *values;
  size_t i;
  for (; size > 0 && (*digits == '-' || *digits == '0'); --size) ++digits;
  if (size == 0 || (radix == 10 && size <= SMALL_DIGITS)) {
    ptrdiff_t value = 0;
    for (i = 0; i < size; ++i) value = value * 10 + (digits[i] - '0');
    return RTRS_SMALL(negative ? -value : value);
  }
  values = (unsigned char *)text_buffer(e, size);
  for (i = 0; i < size; ++i) values[i] = (unsigned char)rtrs_digit_value(digits[i]);
  rtrs_start_number(e, &number, size / fewest_digits_in_limb(radix) + 2, negative);
  rtrs_check_working_space(e, (size_t)number.size);
  number.size = mpn_set_str(number.limbs, values, size, radix);
  return rtrs_finish_number(e, &number);
}

rtrs_word rtrs_integer_from_text(rtrs_engine *e, const char *digits, size_t size) {
  return rtrs_integer_from_text_in(e, digits, size, 10);
}

const char *rtrs_integer_text_in(rtrs_engine *e, rtrs_word integer, int radix, size_t *size) {
  rtrs_number number;
  size_t limb_count;
  char *first, *end;
  if (!rtrs_open_number(&number, integer)) rtrs_raise(e, RTRS_FAULT_INPUT, "not an integer");
  limb_count = (size_t)number.size + 1;
  first = text_buffer(e, limb_count * (sizeof(mp_limb_t) + most_digits_in_limb(radix)) + 4);
  if (number.size == 0 || (radix == 10 && number.size == 1)) {
    mp_limb_t rest = number.limbs[0];
    first = end = first + DIGITS_IN_LIMB + 2;
    do {
      *--first = (char)('0' + rest % 10);
    } while ((rest /= 10) != 0);
  } else {
    mp_limb_t *copy = memcpy(first, number.limbs, (size_t)number.size * sizeof(mp_limb_t));
    char *digit;
    first += limb_count * sizeof(mp_limb_t) + 1;
    rtrs_check_working_space(e, limb_count);
    end = first + mpn_get_str((unsigned char *)first, radix, copy, number.size);
    while (*first == 0) ++first;
    for (digit = first; digit < end; ++digit) {
      *digit = (char)(*digit < 10 ? '0' + *digit : 'a' + *digit - 10);
    }
  }
  if (number.negative) *--first = '-';
  *end = '\0';
  *size = (size_t)(end - first);
  return first;
}

const char *rtrs_integer_text(rtrs_engine *e, rtrs_word integer, size_t *size) {
  return rtrs_integer_text_in(e, integer, 10, size);
}
