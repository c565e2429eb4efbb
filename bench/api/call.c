/* The cost of one call through <rtrs.h>. Makes ROUNDS calls in one WAY (call, normalize or query),
   and prints the sum of the answers, which is 3 * ROUNDS. A round also reads and releases its
   answer.

     trsc small.trs -o small.c --header small.h && cc -O2 -I. call.c small.c -lrtrs -o call
     time ./call ROUNDS [WAY]                                                                  */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "small.h"

static rtrs_engine* engine;
static rtrs_term tree;
static rtrs_query query;

static void check(rtrs_status status) {
  if (status == RTRS_OK) return;
  fprintf(stderr, "call: %s\n", rtrs_engine_message(engine));
  exit(1);
}

static rtrs_term parsed(const char* text) {
  rtrs_term term;
  check(rtrs_term_parse(engine, text, strlen(text), &term));
  return term;
}

static void by_call(rtrs_term* answer) {
  check(rtrs_term_call(engine, small_sym_weight, 1, &tree, answer));
}

static void by_make_and_normalize(rtrs_term* answer) {
  rtrs_term term;
  check(rtrs_term_make(engine, small_sym_weight, 1, &tree, &term));
  check(rtrs_term_normalize(engine, term, answer));
  check(rtrs_term_release(engine, term));
}

static void by_query(rtrs_term* answer) { check(rtrs_query_run(engine, query, 1, &tree, answer)); }

int main(int argc, char** argv) {
  long rounds = argc > 1 ? strtol(argv[1], NULL, 10) : 0;
  const char* name = argc > 2 ? argv[2] : "call";
  void (*way)(rtrs_term*) = NULL;
  rtrs_term variable;
  long sum = 0;
  if (strcmp(name, "call") == 0) way = by_call;
  if (strcmp(name, "normalize") == 0) way = by_make_and_normalize;
  if (strcmp(name, "query") == 0) way = by_query;
  if (rounds <= 0 || !way) {
    fprintf(stderr, "usage: call ROUNDS [call|normalize|query]\n");
    return 2;
  }
  check(rtrs_engine_new(small_program(), &engine));
  check(rtrs_term_normalize(engine, parsed("node(leaf(1), leaf(2))"), &tree));
  variable = parsed("T");
  check(rtrs_query_new(engine, parsed("weight(T)"), 1, &variable, &query));
  while (rounds-- > 0) {
    rtrs_term answer;
    long value;
    way(&answer);
    check(rtrs_term_long(engine, answer, &value));
    check(rtrs_term_release(engine, answer));
    sum += value;
  }
  printf("%ld\n", sum);
  rtrs_engine_free(engine);
  return 0;
}
