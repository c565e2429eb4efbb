/* nats ROUNDS: nats_rounds.trs by hand, in a functional style. As in the paper, digits are
   symbols that are added by a table, not by the machine. */
#include <stdio.h>
#include <stdlib.h>

#include "arena.h"

enum { COMPOUND = -1 };

typedef const struct number {
  int digit; /* or COMPOUND */
  const struct number *tens, *unit;
} * number;

static struct number digits[10], teens[9];
static number sums[10][10];

static number compound(number tens, number unit) {
  struct number* n = allocate(sizeof *n);
  *n = (struct number){COMPOUND, tens, unit};
  return n;
}

static number plus(number a, number b);

static number nat(number tens, number unit) {
  if (unit->digit == COMPOUND) return nat(plus(tens, unit->tens), unit->unit);
  return tens->digit == 0 ? unit : compound(tens, unit);
}

static number plus(number a, number b) {
  if (a->digit == 0) return b;
  if (b->digit == 0) return a;
  if (a->digit == COMPOUND) return nat(a->tens, plus(a->unit, b));
  if (b->digit == COMPOUND) return nat(b->tens, plus(b->unit, a));
  return sums[a->digit][b->digit];
}

static number copy(number n) { return n->digit == COMPOUND ? compound(copy(n->tens), n->unit) : n; }

static void print(number n) {
  if (n->digit != COMPOUND) {
    printf("%d", n->digit);
    return;
  }
  printf("nat(");
  print(n->tens);
  printf(",%d)", n->unit->digit);
}

static void fill_table(void) {
  for (int i = 0; i < 10; i++) digits[i].digit = i;
  for (int i = 0; i < 9; i++) teens[i] = (struct number){COMPOUND, &digits[1], &digits[i]};
  for (int i = 0; i < 10; i++)
    for (int j = 0; j < 10; j++) sums[i][j] = i + j < 10 ? &digits[i + j] : &teens[i + j - 10];
}

int main(int argc, char** argv) {
  static const struct number sixes[] = {{COMPOUND, &digits[6], &digits[6]},
                                        {COMPOUND, &sixes[0], &digits[6]},
                                        {COMPOUND, &sixes[1], &digits[6]},
                                        {COMPOUND, &sixes[2], &digits[6]}};
  if (argc != 2) return 2;
  fill_table();
  number sum = &digits[0];
  for (long rounds = atol(argv[1]); rounds > 0; rounds--) {
    if (arena_used() > ARENA_BYTES / 2) {
      switch_arena();
      sum = copy(sum);
    }
    sum = plus(sum, &sixes[3]);
  }
  print(sum);
  printf("\n");
  return 0;
}
