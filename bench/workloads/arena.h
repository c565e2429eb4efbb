/* Bump allocation from two blocks that take turns, for the hand-written C programs. */
#ifndef ARENA_H
#define ARENA_H

#include <stddef.h>

enum { ARENA_BYTES = 256 * 1024 };

static _Alignas(16) char arenas[2][ARENA_BYTES];
static int current_arena;
static char* arena_top = arenas[0];

/* The caller makes sure that there is room. */
static inline void* allocate(size_t bytes) {
  void* block = arena_top;
  arena_top += bytes;
  return block;
}

static inline size_t arena_used(void) { return (size_t)(arena_top - arenas[current_arena]); }

/* What was allocated before the last switch is given up. */
static inline void switch_arena(void) {
  current_arena = !current_arena;
  arena_top = arenas[current_arena];
}

#endif
