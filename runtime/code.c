/* The slow paths of "rtrs/code.h". Code gives each symbol as its stored number. */
#include "rtrs/code.h"

#include <stdarg.h>

#include "engine.h"

enum { MAX_PACKED_ARITY = 56 };

rtrs_word rtrs_make(rtrs_machine *m, unsigned number, ...) {
  const unsigned symbol = RTRS_STORED_SYMBOL(m->program, number);
  const rtrs_symbol_info *info = &m->program->symbols[symbol - RTRS_FIRST_SYMBOL];
  rtrs_word fields[MAX_PACKED_ARITY];
  rtrs_word *node = info->arity <= MAX_PACKED_ARITY ? NULL : RTRS_ALLOCATE(m, info->arity + 1);
  rtrs_word *into = node ? node + 1 : fields;
  va_list arguments;
  unsigned i;
  va_start(arguments, number);
  for (i = 0; i < info->arity; i++) into[i] = va_arg(arguments, rtrs_word);
  va_end(arguments);
  if (!node) return rtrs_build(m, symbol, fields);
  /* No field of such a wide symbol has a type. */
  node[0] = RTRS_HEADER(number, info->arity);
  return (rtrs_word)node;
}

rtrs_word rtrs_raise_count(rtrs_machine *m, unsigned kind, rtrs_word term, rtrs_word amount) {
  const rtrs_word largest = ((rtrs_word)1 << RTRS_COUNT_BITS) - 1;
  const unsigned number = RTRS_STORED_NUMBER(m->program, m->program->layouts[kind - 1].symbol);
  rtrs_word left = amount >> 2;
  if (RTRS_HAS_KIND(term, kind)) {
    const rtrs_word counted = RTRS_MINIMUM(left, largest - RTRS_PAYLOAD(term));
    term += counted << 8;
    left -= counted;
  }
  if (left > 1024 && left > rtrs_memory_cap(RTRS_ENGINE(m)) / (2 * sizeof(rtrs_word))) {
    rtrs_raise_out_of_memory(RTRS_ENGINE(m));
  }
  for (; left > 0; left--) {
    rtrs_word *node = RTRS_ALLOCATE(m, 2);
    node[0] = RTRS_HEADER(number, 1);
    node[1] = term;
    term = (rtrs_word)node;
    RTRS_POLL(m);
  }
  return term;
}

void rtrs_chain_too_long(rtrs_machine *m, unsigned function) {
  rtrs_raise(RTRS_ENGINE(m), RTRS_FAULT_MEMORY,
             "out of memory: the calls of '%.200s' nest more than %lu deep",
             rtrs_symbol_info_of(RTRS_ENGINE(m), RTRS_STORED_SYMBOL(m->program, function))->name,
             (unsigned long)RTRS_LONGEST_CHAIN);
}
