#include "text/branches.h"

#include <string.h>

#define LONGEST_CODE                                                          \
  ((size_t)1 << 26) /* with a skip before each operation, a length still fits \
                     */

/* For each operation. No two branches start at the same one. */
typedef struct position {
  unsigned first;  /* the first operation of its term */
  unsigned end;    /* if a branch starts here, the operation after that; else 0 */
  unsigned depth;  /* of the condition, when that branch starts */
  unsigned before; /* the number of branches that start before it */
} position;

static unsigned symbol_named(rtrs_engine *e, const char *name, unsigned arity) {
  return rtrs_symbol_find(e, name, strlen(name), arity, 0);
}

/* The built-in one is declared for every sort. */
int rtrs_needs_skips(rtrs_engine *e) {
  const unsigned choice = symbol_named(e, "if_then_else_fi", 3);
  return !e->machine.program->input_function && choice &&
         RTRS_HAS_SYNTAX(rtrs_symbol_info_of(e, choice), RTRS_SYNTAX_POLYMORPHIC);
}

static size_t operand_count(const rtrs_engine *e, unsigned operation) {
  if ((operation & 7) == RTRS_OP_CONSTANT) return 0;
  if ((operation & 7) == RTRS_OP_LIST) return operation >> 3;
  return rtrs_symbol_info_of(e, operation >> 3)->arity;
}

static void find_branches(rtrs_engine *e, const unsigned *code, unsigned size, unsigned choice,
                          position *at) {
  unsigned i, count = 0;
  for (i = 0; i < size; ++i) {
    size_t operands = operand_count(e, code[i]);
    for (at[i].first = i; operands > 0; --operands) {
      const unsigned end = at[i].first;
      at[i].first = at[end - 1].first;
      if (code[i] != choice || operands == 1) continue;
      at[at[i].first].end = end;
      at[at[i].first].depth = (unsigned)operands - 2;
    }
  }
  for (i = 0; i <= size; ++i) {
    at[i].before = count;
    count += at[i].end != 0;
  }
}

void rtrs_skip_unchosen_branches(rtrs_engine *e, rtrs_input *input, size_t *capacity,
                                 size_t start) {
  const unsigned choice = RTRS_OP(RTRS_OP_APPLY, symbol_named(e, "if_then_else_fi", 3));
  const size_t size = input->size - start;
  size_t i, choices = 0;
  unsigned others[2], *code, *to;
  position *at;
  for (i = start; i < input->size; ++i) choices += input->code[i] == choice;
  if (choices == 0) return;
  if (size > LONGEST_CODE) rtrs_raise_out_of_memory(e);
  others[0] = symbol_named(e, "false", 0);
  others[1] = symbol_named(e, "true", 0);
  input->code = rtrs_grow(e, input->code, capacity, input->size + 2 * choices * RTRS_SKIP_SIZE,
                          sizeof(unsigned));
  at = memset(rtrs_malloc(e, (size + 1) * sizeof *at), 0, (size + 1) * sizeof *at);
  code = input->code + start;
  find_branches(e, code, (unsigned)size, choice, at);
  input->size += 2 * choices * RTRS_SKIP_SIZE;
  for (to = input->code + input->size, i = size; i-- > 0;) {
    const size_t end = at[i].end;
    *--to = code[i];
    if (!end) continue;
    *--to = RTRS_OP(RTRS_OP_REPEAT, end - i + (at[end].before - at[i + 1].before) * RTRS_SKIP_SIZE);
    *--to = RTRS_OP(RTRS_OP_REPEAT, others[at[i].depth]);
    *--to = RTRS_OP(RTRS_OP_REPEAT, at[i].depth);
    *--to = RTRS_OP_SKIP;
  }
  rtrs_free(e, at);
}
