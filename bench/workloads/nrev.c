/* nrev ROUNDS: nrev_rounds.trs by hand, in a functional style. */
#include <stdio.h>
#include <stdlib.h>

#include "arena.h"

enum { LENGTH = 128, DIGITS = 7 };

typedef const struct cell {
  int head;
  const struct cell* tail;
} * list;

static list cons(int head, list tail) {
  struct cell* cell = allocate(sizeof *cell);
  cell->head = head;
  cell->tail = tail;
  return cell;
}

static list append(list xs, list ys) { return xs ? cons(xs->head, append(xs->tail, ys)) : ys; }

static list reverse(list xs) { return xs ? append(reverse(xs->tail), cons(xs->head, NULL)) : NULL; }

static list bump(list xs) { return cons((xs->head + 1) % DIGITS, xs->tail); }

static void print(list xs) {
  if (!xs) {
    printf("nil");
    return;
  }
  printf("cons(d%d,", xs->head);
  print(xs->tail);
  printf(")");
}

int main(int argc, char** argv) {
  if (argc != 2) return 2;
  list xs = NULL;
  for (int i = LENGTH - 1; i >= 0; i--) xs = cons(i % DIGITS, xs);
  for (long rounds = atol(argv[1]); rounds > 0; rounds--) {
    /* A round fits one arena, and its result shares nothing with its argument. */
    switch_arena();
    xs = bump(reverse(xs));
  }
  print(xs);
  printf("\n");
  return 0;
}
