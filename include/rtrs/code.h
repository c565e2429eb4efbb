/* The vocabulary of generated code, which alone includes this. `m` is always its rtrs_machine. */
#ifndef RTRS_CODE_H
#define RTRS_CODE_H

#include "rtrs/program.h"

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__) && !defined(__TINYC__)
#define RTRS_INLINE __inline__
#define RTRS_ALWAYS_INLINE __inline__ __attribute__((always_inline))
#define RTRS_RARE __attribute__((noinline, cold))
#define RTRS_REGISTERS __attribute__((unused)) rtrs_word
#else
#define RTRS_INLINE
#define RTRS_ALWAYS_INLINE
#define RTRS_RARE
#define RTRS_REGISTERS rtrs_word
#endif

#define RTRS_NO_TERM ((rtrs_word)0)

/* ---- Layouts. Shifts wrap, since a layout that is too wide for this word is still compiled. */

#define RTRS_SHIFT(n) ((n) & (RTRS_WORD_BITS - 1))
#define RTRS_PAYLOAD_MASK(bits) ((((rtrs_word)1 << RTRS_SHIFT(bits)) - 1) << 8)
#define RTRS_HAS_ROOM(bits) ((bits) <= RTRS_PAYLOAD_BITS)
/* Not 0 unless t is an immediate of this kind, with a payload of this many bits. */
#define RTRS_MISFIT(t, kind, bits) (((t) ^ RTRS_KIND_TAG(kind)) & ~RTRS_PAYLOAD_MASK(bits))
#define RTRS_PUT_AT(t, kind, offset) (((t) ^ RTRS_KIND_TAG(kind)) << RTRS_SHIFT(offset))
#define RTRS_FIELD(t, offset, kind, bits) \
  (((t) >> RTRS_SHIFT(offset) & RTRS_PAYLOAD_MASK(bits)) | RTRS_KIND_TAG(kind))

/* A table's entry stands for a node by the number of a constant. */
#define RTRS_TABLE_TERM(m, entry) \
  (((entry)&3) != 0 || (entry) == 0 ? (entry) : (m)->constants[((entry) >> 2) - 1])

typedef unsigned rtrs_spaced_entry[256 / sizeof(unsigned)];
#define RTRS_SPACED_ENTRY(table, kind, t) \
  (*(const unsigned *)((const char *)(table) + ((t)-RTRS_KIND_TAG(kind))))

/* Slots are small integers. Slot 0 stays empty. */
#define RTRS_CACHED(m, slot) ((rtrs_word)(m)->cache[(slot) >> 2])
#define RTRS_CACHE(m, slot, t)                                     \
  ((slot) != RTRS_SMALL(0) && ((t)&1) != 0 && (t) >> 16 >> 16 == 0 \
       ? (void)((m)->cache[(slot) >> 2] = (unsigned)(t))           \
       : (void)0)

/* ---- Small integers that are not negative, and counts. */

#define RTRS_ADD(a, b) ((a) + (b)-2)
#define RTRS_SUBTRACT(a, b) ((a) - (b) + 2)
#define RTRS_MINIMUM(a, b) ((a) < (b) ? (a) : (b))
#define RTRS_SCALE(a, factor) (((a)-2) * (factor) + 2)
#define RTRS_QUOTIENT(t, kind, length) \
  (RTRS_HAS_KIND(t, kind) ? RTRS_SMALL(RTRS_PAYLOAD(t) / (length)) : RTRS_SMALL(0))
#define RTRS_LOWER(t, amount) ((t) - (((amount)-2) << 6))

/* The term under `amount` more constructors of a count layout. */
rtrs_word rtrs_raise_count(rtrs_machine *m, unsigned kind, rtrs_word term, rtrs_word amount);
#define RTRS_RAISE(m, kind, t, amount)                                      \
  (RTRS_LIKELY(RTRS_HAS_KIND(t, kind) &&                                    \
               (RTRS_PAYLOAD(t) + ((amount) >> 2)) >> RTRS_COUNT_BITS == 0) \
       ? (t) + (((amount)-2) << 6)                                          \
       : rtrs_raise_count(m, kind, t, amount))

/* A function that goes on piling up one constructor takes no memory, so this ends it. */
#define RTRS_LONGEST_CHAIN (((rtrs_word)1 << RTRS_COUNT_BITS) + ((rtrs_word)1 << 28))
void rtrs_chain_too_long(rtrs_machine *m, unsigned function);
#define RTRS_CHECK_CHAIN(m, function, amount)                                                  \
  (RTRS_UNLIKELY((amount) > RTRS_SMALL(RTRS_LONGEST_CHAIN)) ? rtrs_chain_too_long(m, function) \
                                                            : (void)0)

/* ---- Nodes and the stack. */

/* Each makes a node in the nursery, without asking for room, and leaves it in the register `r`. */
#define RTRS_NEW(r, symbol, arity, stores) \
  do {                                     \
    rtrs_word *p = m->hp;                  \
    m->hp = p + (arity) + 1;               \
    p[0] = RTRS_HEADER(symbol, arity);     \
    stores;                                \
    (r) = (rtrs_word)p;                    \
  } while (0)
#define RTRS_NEW1(r, symbol, a) RTRS_NEW(r, symbol, 1, p[1] = (a))
#define RTRS_NEW2(r, symbol, a, b) RTRS_NEW(r, symbol, 2, (p[1] = (a), p[2] = (b)))
#define RTRS_NEW3(r, symbol, a, b, c) RTRS_NEW(r, symbol, 3, (p[1] = (a), p[2] = (b), p[3] = (c)))

/* For leaf functions, which must ask for room. */
#define RTRS_NODE_FUNCTION static RTRS_ALWAYS_INLINE RTRS_REGISTERS
RTRS_NODE_FUNCTION rtrs_node1(rtrs_machine *m, unsigned symbol, rtrs_word a) {
  rtrs_word *p = RTRS_ALLOCATE(m, 2);
  p[0] = RTRS_HEADER(symbol, 1), p[1] = a;
  return (rtrs_word)p;
}
RTRS_NODE_FUNCTION rtrs_node2(rtrs_machine *m, unsigned symbol, rtrs_word a, rtrs_word b) {
  rtrs_word *p = RTRS_ALLOCATE(m, 3);
  p[0] = RTRS_HEADER(symbol, 2), p[1] = a, p[2] = b;
  return (rtrs_word)p;
}
RTRS_NODE_FUNCTION rtrs_node3(rtrs_machine *m, unsigned symbol, rtrs_word a, rtrs_word b,
                              rtrs_word c) {
  rtrs_word *p = RTRS_ALLOCATE(m, 4);
  p[0] = RTRS_HEADER(symbol, 3), p[1] = a, p[2] = b, p[3] = c;
  return (rtrs_word)p;
}

/* As rtrs_build, in less code. Each argument must have the type rtrs_word. */
rtrs_word rtrs_make(rtrs_machine *m, unsigned number, ...);

/* How the runtime enters a leaf function. A constant with nothing to compute has only a `value`,
   for RTRS_TABLE_TERM. */
typedef struct rtrs_leaf_entry {
  rtrs_any_function *code;
  unsigned arity, value;
} rtrs_leaf_entry;
#define RTRS_LEAF(function, arity) \
  { (rtrs_any_function *)(function), arity, 0 }
#define RTRS_READY(value) \
  { 0, 0, value }

/* Calls the interpreted leaf function that runs in place of a replaceable one. Likewise. */
rtrs_word rtrs_call_replacement(rtrs_machine *m, unsigned number, ...);
#define RTRS_IS_REPLACED(m, symbol) RTRS_UNLIKELY((m)->redirects[symbol])

#define RTRS_HOLE(node, index) (RTRS_NODE(node) + ((index) >> 2) + 1)
#define RTRS_FILL(m, node, index, t) \
  (*RTRS_HOLE(node, index) = (t),    \
   RTRS_LIKELY(RTRS_IS_YOUNG(m, node)) ? (void)0 : rtrs_remember(m, RTRS_HOLE(node, index)))

#define RTRS_IS_FULL_AT(m, hp) RTRS_UNLIKELY((rtrs_word)(hp) > (rtrs_word)(m)->heap_limit)
#define RTRS_HEAP_IS_FULL(m) RTRS_IS_FULL_AT(m, (m)->hp)
#define RTRS_STACK_IS_FULL(m, sp) RTRS_UNLIKELY((sp) > (m)->stack_limit)
#define RTRS_EITHER_IS_FULL(m, hp, sp) (RTRS_IS_FULL_AT(m, hp) || RTRS_STACK_IS_FULL(m, sp))

/* ---- The big loop. These use a part's `sp` and `result`, and its labels `resume` and `collect`.
   A return address is both a number and a label. */

#define RTRS_RESUME(address) \
  case address:              \
    goto address
#define RTRS_RETURN_IF_TO(address)                            \
  do {                                                        \
    if (sp[-1] == RTRS_RETURN_ADDRESS(address)) goto address; \
  } while (0)

/* Each collects with its registers on the stack, and then starts again at the label. */
#define RTRS_COLLECT(address, again, count, saves, loads) \
  do {                                                    \
    saves;                                                \
    sp[count] = RTRS_RETURN_ADDRESS(address);             \
    sp += (count) + 1;                                    \
    result = 0;                                           \
    goto collect;                                         \
  address:                                                \
    sp -= (count) + 1;                                    \
    loads;                                                \
    goto again;                                           \
  } while (0)
#define RTRS_COLLECT0(address, again) RTRS_COLLECT(address, again, 0, (void)0, (void)0)
#define RTRS_COLLECT1(address, again, a) RTRS_COLLECT(address, again, 1, sp[0] = (a), (a) = sp[0])
#define RTRS_COLLECT2(address, again, a, b) \
  RTRS_COLLECT(address, again, 2, (sp[0] = (a), sp[1] = (b)), ((a) = sp[0], (b) = sp[1]))
#define RTRS_COLLECT3(address, again, a, b, c)                             \
  RTRS_COLLECT(address, again, 3, (sp[0] = (a), sp[1] = (b), sp[2] = (c)), \
               ((a) = sp[0], (b) = sp[1], (c) = sp[2]))

/* Returns the result that rtrs_auto_memo has, if the account is in credit and there is one. */
#define RTRS_RETURN_IF_KEPT(account, site, a, b, c, d)       \
  do {                                                       \
    if (RTRS_UNLIKELY(m->memo_credit[account] > 0)) {        \
      m->sp = sp;                                            \
      result = rtrs_auto_memo(m, account, site, a, b, c, d); \
      sp = m->sp;                                            \
      if (result) goto resume;                               \
    }                                                        \
  } while (0)

#ifdef __cplusplus
}
#endif

#include "rtrs/fast.h"
#include "rtrs/shortcuts.h"

#endif
