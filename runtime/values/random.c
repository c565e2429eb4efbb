/* The outputs of the Mersenne Twister MT19937 (Matsumoto and Nishimura, 1998) from the seed 0, by
   their index. The first states are kept, so that small indices may come in any order. */
#include "values/numbers.h"

#define WORDS 624
#define MIDDLE 397
#define KEPT_STATES 1024

typedef struct state {
  unsigned words[WORDS];
} state;

typedef struct twister {
  state *kept;
  size_t count, capacity;
  state beyond;         /* the last one that was needed of those that are not kept */
  size_t beyond_number; /* 0 if there is none */
} twister;

static void seed(state *s) {
  unsigned i;
  s->words[0] = 0;
  for (i = 1; i < WORDS; ++i) {
    s->words[i] = 1812433253U * (s->words[i - 1] ^ s->words[i - 1] >> 30) + i;
  }
}

static void twist(state *s) {
  unsigned i;
  for (i = 0; i < WORDS; ++i) {
    const unsigned joined = (s->words[i] & 0x80000000U) | (s->words[(i + 1) % WORDS] & 0x7FFFFFFFU);
    s->words[i] = s->words[(i + MIDDLE) % WORDS] ^ joined >> 1 ^ (joined & 1 ? 0x9908B0DFU : 0);
  }
}

static unsigned temper(unsigned word) {
  word ^= word >> 11;
  word ^= word << 7 & 0x9D2C5680U;
  word ^= word << 15 & 0xEFC60000U;
  return word ^ word >> 18;
}

static const state *state_numbered(rtrs_engine *e, size_t number) {
  twister *t = RTRS_SLOT(e, RTRS_SLOT_RANDOM, twister, NULL);
  for (; t->count <= number && t->count < KEPT_STATES; ++t->count) {
    t->kept = rtrs_grow(e, t->kept, &t->capacity, t->count + 1, sizeof(state));
    if (t->count == 0) {
      seed(t->kept);
    } else {
      t->kept[t->count] = t->kept[t->count - 1];
    }
    twist(&t->kept[t->count]);
  }
  if (number < t->count) return &t->kept[number];
  if (t->beyond_number == 0 || t->beyond_number > number) {
    t->beyond_number = KEPT_STATES - 1;
    t->beyond = t->kept[t->beyond_number];
  }
  for (; t->beyond_number < number; ++t->beyond_number) {
    RTRS_POLL(&e->machine);
    twist(&t->beyond);
  }
  return &t->beyond;
}

rtrs_word rtrs_primitive_int_random(rtrs_machine *m, rtrs_word index) {
  rtrs_number at, result;
  unsigned word;
  if (!rtrs_open_number(&at, index) || at.negative || at.size > 1) return 0;
  word = state_numbered(RTRS_ENGINE(m), at.limbs[0] / WORDS)->words[at.limbs[0] % WORDS];
  rtrs_start_number(RTRS_ENGINE(m), &result, 1, 0);
  result.limbs[0] = temper(word);
  return rtrs_finish_number(RTRS_ENGINE(m), &result);
}
