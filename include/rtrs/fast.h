/* The vocabulary of fast functions. Included by "rtrs/code.h".

   A fast function is a C function for the usual cases of a function of the big loop. It gives a
   term, or 0 once it has bailed out: left frames on the control stack, from which the big loop goes
   on. So a program is whole without them, and they may use what only some compilers have. */
#ifndef RTRS_FAST_H
#define RTRS_FAST_H

#if !defined(RTRS_NO_FAST_CODE) && (defined(__clang__) || __GNUC__ >= 5) && !defined(__TINYC__) && \
    __SIZEOF_POINTER__ == 8 && __SIZEOF_LONG__ == 8 && !defined(__hppa__)
#define RTRS_HAS_FAST_CODE

/* Through a member, gcc keeps a field's offset in the load, and not its address in a register. */
typedef struct rtrs_node {
  rtrs_word words[1L << 40];
} rtrs_node;
#undef RTRS_NODE
#define RTRS_NODE(t) (((rtrs_node *)(t))->words)

#define RTRS_FAST_HELPER static __inline__ __attribute__((always_inline, unused))
/* trsc has inlined what is worth it. Inlined in the big loop, they would lose their registers. */
#define RTRS_FAST_FUNCTION static __attribute__((noinline)) rtrs_word
#define RTRS_TYPE_TEST static __inline__ __attribute__((unused)) int
#define RTRS_PREFETCH(t) __builtin_prefetch((const void *)((t) + 16))
#define RTRS_UNREACHABLE() __builtin_unreachable()

/* Whether the big loop should try a fast function now. */
#define RTRS_MAY_TRY_FAST(m) \
  (!(m)->has_misfits && (RTRS_LIKELY((m)->back_off == 0) || ((m)->back_off--, 0)))
#define RTRS_EXPECT(m, fits) \
  (RTRS_LIKELY((m)->has_misfits || (fits)) ? (void)0 : (void)((m)->has_misfits = 1))
#define RTRS_IF_FAST(function) function

/* The limits change under fast code's feet, and a C compiler spends an instruction of its own on a
   volatile read. */
#if defined(__x86_64__) && defined(__GCC_ASM_FLAG_OUTPUTS__)
RTRS_FAST_HELPER int rtrs_heap_is_full(const rtrs_machine *m) {
  int is_full;
  __asm__ volatile("cmp{q %c2(%1), %3| %3, [%1+%c2]}"
                   : "=@cca"(is_full)
                   : "r"(m), "i"(offsetof(rtrs_machine, heap_limit)), "r"(m->hp));
  return RTRS_UNLIKELY(is_full);
}

RTRS_FAST_HELPER int rtrs_c_stack_is_full(const rtrs_machine *m) {
  int is_full;
  __asm__ volatile("cmp{q %c2(%1), %%rsp| rsp, [%1+%c2]}"
                   : "=@ccb"(is_full)
                   : "r"(m), "i"(offsetof(rtrs_machine, c_stack_limit)));
  return RTRS_UNLIKELY(is_full);
}
#else
#define rtrs_heap_is_full(m) RTRS_HEAP_IS_FULL(m)
#define rtrs_c_stack_is_full(m) RTRS_UNLIKELY((size_t)__builtin_dwarf_cfa() < (m)->c_stack_limit)
#endif

/* What a leaf function's fast version gives if it fails. It leaves no frames. */
static __attribute__((cold, noinline, unused)) rtrs_word rtrs_give_up(void) {
  __asm__ volatile(""); /* so that the call stays, and marks its way as cold */
  return 0;
}

/* Each of these gives 0 if its result would be no immediate or no small integer. */

#define RTRS_UNLESS_OVERFLOW(operation, a, b, tag, result)                                    \
  long word;                                                                                  \
  if (RTRS_UNLIKELY(__builtin_##operation##_overflow((long)(a), (long)(b), &word))) return 0; \
  *(result) = (rtrs_word)word + (tag);                                                        \
  return 1

RTRS_FAST_HELPER int rtrs_wrap(rtrs_word n, unsigned kind, rtrs_word *result) {
  RTRS_UNLESS_OVERFLOW(mul, n - 2, 64, RTRS_KIND_TAG(kind), result);
}

/* A literal loses its tag at no cost, so it goes second. */
#define RTRS_FIRST(a, b) (__builtin_constant_p(a) ? (b) : (a))
#define RTRS_SECOND(a, b) (__builtin_constant_p(a) ? (a) : (b))

RTRS_FAST_HELPER int rtrs_small_int_add(rtrs_word a, rtrs_word b, rtrs_word *result) {
  RTRS_UNLESS_OVERFLOW(add, RTRS_FIRST(a, b), RTRS_SECOND(a, b) - 2, 0, result);
}

RTRS_FAST_HELPER int rtrs_small_int_sub(rtrs_word a, rtrs_word b, rtrs_word *result) {
  RTRS_UNLESS_OVERFLOW(sub, a, b - 2, 0, result);
}

RTRS_FAST_HELPER int rtrs_small_int_mul(rtrs_word a, rtrs_word b, rtrs_word *result) {
  RTRS_UNLESS_OVERFLOW(mul, RTRS_FIRST(a, b) - 2, RTRS_SMALL_VALUE(RTRS_SECOND(a, b)), 2, result);
}

RTRS_FAST_HELPER int rtrs_small_int_neg(rtrs_word a, rtrs_word *negation) {
  return rtrs_small_int_sub(RTRS_SMALL(0), a, negation);
}

/* Where nothing is negative, both ways of rounding are the machine's unsigned division. Dividing
   the word without its tag gives the remainder in place. */
#define RTRS_IS_NATURAL_DIVISION(a, b) RTRS_LIKELY((long)((a) | (b) | ((b)-3)) >= 0)

#define RTRS_IS_POWER_OF_TWO(b) \
  (__builtin_constant_p(b) && (long)(b) > 2 && (((b)-2) & ((b)-3)) == 0)

/* For any signs. */
static __attribute__((const, noinline, unused)) rtrs_word rtrs_divide(rtrs_word a, rtrs_word b,
                                                                      int rounds_down,
                                                                      int gives_remainder) {
  const long divisor = RTRS_SMALL_VALUE(b);
  long quotient, remainder;
  if (divisor == 0) return 0;
  quotient = RTRS_SMALL_VALUE(a) / divisor;
  remainder = RTRS_SMALL_VALUE(a) % divisor;
  if (rounds_down && remainder != 0 && (remainder ^ divisor) < 0) {
    quotient--;
    remainder += divisor;
  }
  if (gives_remainder) return RTRS_SMALL(remainder);
  return RTRS_SMALL_VALUE(RTRS_SMALL(quotient)) == quotient ? RTRS_SMALL(quotient) : 0;
}

#define RTRS_DIVISION(name, rounds_down, gives_remainder, natural, by_power_of_two)     \
  RTRS_FAST_HELPER int rtrs_small_##name(rtrs_word a, rtrs_word b, rtrs_word *result) { \
    if ((rounds_down) && RTRS_IS_POWER_OF_TWO(b))                                       \
      *result = by_power_of_two;                                                        \
    else if (RTRS_IS_NATURAL_DIVISION(a, b))                                            \
      *result = natural;                                                                \
    else                                                                                \
      return (*result = rtrs_divide(a, b, rounds_down, gives_remainder)) != 0;          \
    return 1;                                                                           \
  }
RTRS_DIVISION(int_div, 1, 0, RTRS_SMALL(a / (b - 2)), RTRS_SMALL((long)a >> __builtin_ctzl(b - 2)))
RTRS_DIVISION(int_mod, 1, 1, a % (b - 2), a &(b - 3))
RTRS_DIVISION(int_quo, 0, 0, RTRS_SMALL(a / (b - 2)), 0)
RTRS_DIVISION(int_rem, 0, 1, a % (b - 2), 0)

#define rtrs_small_int_and(a, b, result) (*(result) = (a) & (b), 1)
#define rtrs_small_int_or(a, b, result) (*(result) = (a) | (b), 1)
#define rtrs_small_int_xor(a, b, result) (*(result) = (a) ^ (b) ^ 2, 1)

RTRS_FAST_HELPER int rtrs_small_int_lt(rtrs_word a, rtrs_word b) { return (long)a < (long)b; }
RTRS_FAST_HELPER int rtrs_small_int_le(rtrs_word a, rtrs_word b) { return (long)a <= (long)b; }

/* Without a jump. The empty asm keeps the loads of `a` and `b` from moving into branches. */
RTRS_FAST_HELPER rtrs_word rtrs_choose(rtrs_word holds, rtrs_word a, rtrs_word b) {
  __asm__("" : "+r"(a), "+r"(b));
  return b ^ ((a ^ b) & -holds);
}

#define RTRS_HAVE_SAME_HEADER(a, b) \
  (RTRS_IS_NODE(a) && RTRS_IS_NODE(b) && RTRS_NODE(a)[0] == RTRS_NODE(b)[0])

/* Compares two nodes with the same header and no suspensions. It gives -1 for those that are not
   plain, or that fork so often that it would take sharing into account. */
static __attribute__((unused, noinline)) int rtrs_compare_small(rtrs_word a, rtrs_word b) {
  enum { MOST_FORKS = 32 };
  rtrs_word later[2 * MOST_FORKS], *top = later;
  size_t forks = 0;
  for (;;) {
    const rtrs_word header = RTRS_NODE(a)[0];
    size_t i = 2;
    if (RTRS_TAG(header) != RTRS_TAG(RTRS_HEADER(0, 2)) || RTRS_NODE(a)[1] != RTRS_NODE(b)[1]) {
      if (RTRS_UNLIKELY(!RTRS_IS_PLAIN_HEADER(header))) return -1;
      for (i = 1; i < RTRS_ARITY(header); i++) {
        const rtrs_word x = RTRS_NODE(a)[i], y = RTRS_NODE(b)[i];
        if (x == y) continue;
        if (!RTRS_HAVE_SAME_HEADER(x, y)) return 0;
        if (RTRS_UNLIKELY(forks++ == MOST_FORKS)) return -1;
        *top++ = x;
        *top++ = y;
      }
    }
    a = RTRS_NODE(a)[i];
    b = RTRS_NODE(b)[i];
    if (a == b) {
      if (top == later) return 1;
      b = *--top;
      a = *--top;
    } else if (!RTRS_HAVE_SAME_HEADER(a, b)) {
      return 0;
    }
  }
}

/* RTRS_EQUAL, for a program without suspensions. */
RTRS_FAST_HELPER int rtrs_strict_equal(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  int outcome;
  if (a == b) return 1;
  if (!RTRS_IS_NODE(a)) return 0;
  __asm__("" : "+r"(b)); /* keeps the tests apart, since `a` is often the same in each round */
  if (!RTRS_HAVE_SAME_HEADER(a, b)) return 0;
  outcome = rtrs_compare_small(a, b);
  return RTRS_LIKELY(outcome >= 0) ? outcome : rtrs_nodes_equal(m, a, b);
}

/* ---- Strings ---- */

/* The first chunks of packed strings decide, unless they are the same. */
RTRS_FAST_HELPER rtrs_word rtrs_inline_str_lt(rtrs_machine *m, rtrs_word a, rtrs_word b,
                                              rtrs_word yes, rtrs_word no) {
  rtrs_word x = a, y = b;
  if (!RTRS_IS_CHUNK(a)) {
    if (RTRS_UNLIKELY(!RTRS_HAS_CHUNKS(a))) goto in_full;
    x = RTRS_NODE(a)[1];
  }
  if (!RTRS_IS_CHUNK(b)) {
    if (RTRS_UNLIKELY(!RTRS_HAS_CHUNKS(b))) goto in_full;
    y = RTRS_NODE(b)[1];
  }
  if (x < y) return yes;
  if (RTRS_LIKELY(x != y) || b == y) return no;
in_full:
  return rtrs_primitive_str_lt(m, a, b, yes, no);
}

/* The bits that a chunk's bytes take. */
#define RTRS_CHUNK_BITS(chunk) (63 - (__builtin_ctzl((chunk) >> 8 | 1UL << 56) | 7))

RTRS_FAST_HELPER rtrs_word rtrs_inline_str_concat(rtrs_machine *m, rtrs_word a, rtrs_word b) {
  if (RTRS_IS_CHUNK(a) && RTRS_IS_CHUNK(b)) {
    const int taken = RTRS_CHUNK_BITS(a);
    if (b >> 8 << 8 << (56 - taken) == 0) return a | b >> 8 >> taken << 8;
  }
  return rtrs_primitive_str_concat(m, a, b);
}

/* As in "rtrs/shortcuts.h". */
#define rtrs_primitive_str_lt(m, a, b, yes, no) rtrs_inline_str_lt(m, a, b, yes, no)
#define rtrs_primitive_str_concat(m, a, b) rtrs_inline_str_concat(m, a, b)
#define rtrs_primitive_str_length(m, t) \
  (RTRS_IS_CHUNK(t) ? RTRS_SMALL(RTRS_CHUNK_BITS(t) / 8) : rtrs_primitive_str_length(m, t))

/* ---- Lists. These take RTRS_LIST_WORDS from the nursery without asking. ---- */

RTRS_FAST_HELPER rtrs_word rtrs_inline_list(rtrs_machine *m, rtrs_word length, rtrs_word storage,
                                            rtrs_word start) {
  rtrs_word *list = m->hp;
  m->hp = list + RTRS_LIST_WORDS;
  list[0] = RTRS_LIST_HEADER;
  list[1] = length;
  list[2] = storage;
  list[3] = start;
  return (rtrs_word)list;
}

RTRS_FAST_HELPER rtrs_word rtrs_inline_slice(rtrs_machine *m, rtrs_word list, rtrs_word from,
                                             rtrs_word to) {
  if (RTRS_UNLIKELY(!RTRS_IS_FLAT(list) || from == to)) return rtrs_list_slice(m, list, from, to);
  return rtrs_inline_list(m, RTRS_SUBTRACT(to, from), RTRS_NODE(list)[2],
                          RTRS_ADD(RTRS_NODE(list)[3], from));
}

/* A piece of rtrs_list_join with one element before or after it, if the slot there is free or holds
   that element, and needs no remembering. Otherwise 0. */
RTRS_FAST_HELPER rtrs_word rtrs_inline_extend(rtrs_machine *m, rtrs_word list, rtrs_word from,
                                              rtrs_word to, rtrs_word element, int at_front) {
  rtrs_word storage, start, index, *slot;
  if (from == RTRS_SPLICE) {
    if (!RTRS_IS_LIST(list)) return 0;
    from = RTRS_SMALL(0);
    to = RTRS_LIST_LENGTH(list);
  }
  if (!RTRS_IS_FLAT(list) || from == to) return 0;
  storage = RTRS_NODE(list)[2];
  start = RTRS_ADD(RTRS_NODE(list)[3], from) - (at_front ? 4 : 0);
  index = at_front ? start : RTRS_ADD(RTRS_NODE(list)[3], to);
  if (at_front ? (long)index < 0 : index >> 2 >= RTRS_NODE(storage)[1] >> 2) return 0;
  slot = RTRS_BUFFER_SLOT(storage, index);
  if (*slot != element) {
    if (*slot || !RTRS_IS_YOUNG(m, storage)) return 0;
    *slot = element;
  }
  return rtrs_inline_list(m, RTRS_SUBTRACT(to, from) + 4, storage, start);
}

#else
#define RTRS_EXPECT(m, fits) (void)0
#define RTRS_IF_FAST(function) NULL
#endif
#endif
