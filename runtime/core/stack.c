/* The control stack: its size, the barriers that keep old frames from being scanned again, and
   what to tell the user when it fills the memory. */
#include "core/core.h"

#include <stdio.h>
#include <string.h>

#define FIRST_WORDS 1024
/* stack_limit is at most this far above sp, which bounds what a running part may have written. */
#define WINDOW_WORDS 32768
#define KEPT_WORDS (MEGABYTES(1) / WORD_BYTES)
#define PAGE_WORDS (KILOBYTES(4) / WORD_BYTES)
#define SHRINK_PERIOD 32 /* in minor collections */
#define BARRIER_DISTANCE 1024

#define DEEP_WORDS 4096
#define SAMPLES 1024
#define MOST_TALLIES 32
#define MOST_NAMES 4

static void set_limit(core *c, size_t wanted) {
  const size_t limit = MIN(c->stack.capacity - STACK_SLACK(c), wanted + WINDOW_WORDS);
  MACHINE(c)->stack_limit = c->stack.base + limit;
}

static int try_resize(core *c, size_t capacity) {
  control_stack *stack = &c->stack;
  const size_t depth = STACK_DEPTH(c);
  /* A large block ends mid-page, so that the advice below covers all of malloc's mapping for it.
     Otherwise the mapping would be split, and realloc would have to copy. */
  if (capacity > KEPT_WORDS) capacity += PAGE_WORDS + PAGE_WORDS / 2 - capacity % PAGE_WORDS;
  if (capacity > stack->capacity) {
    barrier *barriers =
        rtrs_try_realloc(c, stack->barriers, (capacity / BARRIER_DISTANCE + 1) * sizeof *barriers);
    if (!barriers) return 0;
    stack->barriers = barriers;
  }
  if (!rtrs_try_realloc_root(c, &stack->base, capacity * WORD_BYTES)) return 0;
  rtrs_advise_huge_pages(stack->base, capacity * WORD_BYTES);
  stack->capacity = capacity;
  MACHINE(c)->sp = stack->base + depth;
  set_limit(c, depth);
  return 1;
}

void rtrs_fit_stack(core *c, size_t more) {
  control_stack *stack = &c->stack;
  const size_t wanted = STACK_DEPTH(c) + more;
  const size_t needed = wanted + STACK_SLACK(c);
  stack->recent_peak = MAX(stack->recent_peak, wanted);
  stack->peak = MAX(stack->peak, wanted);
  if (needed > stack->capacity) {
    /* All of the capacity counts toward the cap, and realloc moves large blocks for free. */
    const size_t spare = needed < KEPT_WORDS ? MAX(needed, FIRST_WORDS) : needed / 4;
    if (!try_resize(c, needed + spare) &&
        (needed < KEPT_WORDS || !try_resize(c, needed + spare / 4)))
      rtrs_raise_out_of_memory(&c->engine);
  }
  set_limit(c, wanted);
}

static void shrink_to(core *c, size_t depth) {
  const size_t capacity = MAX(2 * depth, KEPT_WORDS) + STACK_SLACK(c);
  if (capacity < c->stack.capacity / 2) (void)try_resize(c, capacity);
  c->stack.recent_peak = 0;
}

void rtrs_shrink_stack(core *c) {
  if (c->statistics.minor_collections % SHRINK_PERIOD == 0)
    shrink_to(c, MAX(c->stack.recent_peak, STACK_DEPTH(c)));
}

void rtrs_reset_stack(core *c) {
  MACHINE(c)->sp = c->stack.base;
  c->stack.in_use = 0;
  c->stack.barrier_count = 0;
  if (c->stack.capacity > KEPT_WORDS) shrink_to(c, 0);
  set_limit(c, 0);
}

size_t rtrs_first_unscanned(const core *c) {
  const control_stack *stack = &c->stack;
  return stack->barrier_count ? stack->barriers[stack->barrier_count - 1].index : 0;
}

/* The return address on top stays, since the part that is at its safe point goes on with it. */
void rtrs_place_barriers(core *c) {
  control_stack *stack = &c->stack;
  const size_t depth = STACK_DEPTH(c);
  size_t index = rtrs_first_unscanned(c) + BARRIER_DISTANCE;
  while (index + 1 < depth) {
    if (IS_RETURN_ADDRESS(stack->base[index])) {
      barrier *placed = &stack->barriers[stack->barrier_count++];
      placed->index = index;
      placed->address = stack->base[index];
      stack->base[index] = RTRS_RETURN_ADDRESS(RTRS_RETURN_BARRIER);
      index += BARRIER_DISTANCE;
    } else {
      index++;
    }
  }
}

typedef struct tally {
  unsigned symbol, count;
} tally;

/* 0 if the word is no return address of a function. */
static unsigned function_of(const core *c, rtrs_word word) {
  const rtrs_program *program = MACHINE(c)->program;
  const rtrs_word index = RTRS_PAYLOAD(word) - RTRS_FIRST_RETURN;
  if (!IS_RETURN_ADDRESS(word) || index >= program->return_count) return 0;
  return program->returns[index].symbol >= RTRS_FIRST_SYMBOL ? program->returns[index].symbol : 0;
}

/* Keeps the tallies in falling order. */
static void count_function(tally *tallies, unsigned symbol) {
  size_t i = 0;
  while (i + 1 < MOST_TALLIES && tallies[i].count && tallies[i].symbol != symbol) i++;
  tallies[i].count = tallies[i].symbol == symbol ? tallies[i].count + 1 : 1;
  tallies[i].symbol = symbol;
  for (; i > 0 && tallies[i].count > tallies[i - 1].count; i--) {
    const tally higher = tallies[i];
    tallies[i] = tallies[i - 1];
    tallies[i - 1] = higher;
  }
}

/* Reads runs of words, since single ones at even steps could all fall in the same function. */
static void sample_stack(const core *c, tally *tallies) {
  const size_t depth = STACK_DEPTH(c), step = MAX(depth / SAMPLES, 64);
  size_t first, i;
  for (first = 0; first < depth; first += step)
    for (i = first; i < MIN(first + 64, depth); i++)
      if (function_of(c, c->stack.base[i]))
        count_function(tallies, function_of(c, c->stack.base[i]));
}

/* The compiler's own functions mean nothing to the user, unless they bear a user's name. */
static int has_users_name(const core *c, unsigned symbol) {
  const rtrs_program *program = MACHINE(c)->program;
  const char *name = rtrs_symbol_info_of(&c->engine, symbol)->name;
  unsigned i;
  for (i = 0; i < program->symbol_count; i++) {
    const rtrs_symbol_info *info = &program->symbols[i];
    if ((!(info->flags & RTRS_SYMBOL_HIDDEN) || info->profile_count) && !strcmp(info->name, name))
      return 1;
  }
  return 0;
}

static void append_name(const core *c, char *text, size_t size, const char *before,
                        unsigned symbol) {
  const size_t used = strlen(text);
  if (!has_users_name(c, symbol)) return;
  snprintf(text + used, size - used, "%s'%.80s'", before,
           rtrs_symbol_info_of(&c->engine, symbol)->name);
}

void rtrs_describe_stack(const core *c, char *text, size_t size) {
  tally tallies[MOST_TALLIES];
  size_t i;
  text[0] = '\0';
  if (!c->in_part) return;
  memset(tallies, 0, sizeof tallies);
  if (STACK_DEPTH(c) >= DEEP_WORDS) sample_stack(c, tallies);
  if (!tallies[0].count && function_of(c, c->last_address))
    append_name(c, text, size, " while rewriting ", function_of(c, c->last_address));
  for (i = 0; i < MOST_NAMES && tallies[i].count > tallies[0].count / 16; i++)
    append_name(c, text, size, text[0] ? ", " : "; the stack is filled by calls of ",
                tallies[i].symbol);
}

void rtrs_describe_activity(const rtrs_engine *e, char *text, size_t size) {
  rtrs_describe_stack((const core *)e, text, size);
}

size_t rtrs_waiting_functions(const rtrs_engine *e, unsigned *symbols, size_t most) {
  const core *c = (const core *)e;
  size_t count = 0, i;
  for (i = c->in_part ? STACK_DEPTH(c) : 0; i-- > 0 && count < most;) {
    const unsigned symbol = function_of(c, c->stack.base[i]);
    if (symbol && (count == 0 || symbols[count - 1] != symbol)) symbols[count++] = symbol;
  }
  return count;
}
