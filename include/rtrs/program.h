/* The interface between generated code and librtrs. It changes with RTRS_PROGRAM_VERSION;
   programs that embed a rewriter use <rtrs.h> instead. */
#ifndef RTRS_PROGRAM_H
#define RTRS_PROGRAM_H

#include <stddef.h>

#include "rtrs/syntax.h"

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_PROGRAM_VERSION 4

#if defined(__GNUC__) && !defined(__TINYC__)
#define RTRS_LIKELY(c) __builtin_expect(!!(c), 1)
#define RTRS_UNLIKELY(c) __builtin_expect(!!(c), 0)
#define RTRS_COLD __attribute__((cold))
#else
#define RTRS_COLD
#define RTRS_LIKELY(c) (c)
#define RTRS_UNLIKELY(c) (c)
#endif

/* ---- Words ----

   | address                        00 |  a node; the word 0 is "no term"
   | signed value                   10 |  a small integer
   | payload          | kind (7)     1 |  an immediate; its low byte is its tag

   Kind 0 holds the constants that have no layout, with the symbol as payload. Kind 126 holds
   short strings, and kind 127 the return addresses of the control stack. The kinds between are the
   program's layouts.
   Every term has exactly one form, so a word that is no node equals only itself. */
typedef size_t rtrs_word;

#define RTRS_WORD_BITS (sizeof(rtrs_word) * 8)
#define RTRS_PAYLOAD_BITS (RTRS_WORD_BITS - 8)

#define RTRS_IS_NODE(t) (((t)&3) == 0)
#define RTRS_NODE(t) ((rtrs_word *)(t))

#define RTRS_IS_SMALL(t) (((t)&3) == 2)
#define RTRS_BOTH_SMALL(a, b) RTRS_LIKELY(!((((rtrs_word)(a)-2) | ((rtrs_word)(b)-2)) & 3))
#define RTRS_SMALL(n) ((rtrs_word)(n) << 2 | 2)
#define RTRS_SMALL_VALUE(t) ((ptrdiff_t)(t) >> 2)

#define RTRS_TAG(t) ((unsigned char)(t))
#define RTRS_KIND_TAG(kind) ((kind) << 1 | 1)
#define RTRS_PAYLOAD(t) ((t) >> 8)
#define RTRS_HAS_KIND(t, kind) (RTRS_TAG(t) == RTRS_KIND_TAG(kind))
#define RTRS_IMMEDIATE(kind, payload) ((rtrs_word)(payload) << 8 | RTRS_KIND_TAG(kind))

#define RTRS_CONSTANT_KIND 0
#define RTRS_STRING_KIND 126
#define RTRS_RETURN_KIND 127
#define RTRS_RETURN_ADDRESS(n) RTRS_IMMEDIATE(RTRS_RETURN_KIND, n)

/* ---- Nodes ----

   | symbol | min(arity, 127) (7) | 1 |  argument 1 | ... | argument n |

   Symbols below RTRS_FIRST_SYMBOL are the runtime's own. Then come the program's, and then
   those that input terms bring. A header holds the symbol's stored number: see rtrs_program. */
#define RTRS_LONG_NODE 127
#define RTRS_HEADER(symbol, arity) \
  ((rtrs_word)(symbol) << 8 | ((arity) < RTRS_LONG_NODE ? (arity) : RTRS_LONG_NODE) << 1 | 1)
#define RTRS_NODE_SYMBOL(t) (RTRS_NODE(t)[0] >> 8)
#define RTRS_HAS_HEADER(t, header) (RTRS_IS_NODE(t) && RTRS_NODE(t)[0] == (header))

enum {
  RTRS_SYMBOL_LIST,
  RTRS_SYMBOL_LIST_BUFFER,
  RTRS_SYMBOL_BIG_INTEGER,
  RTRS_SYMBOL_STRING,
  RTRS_SYMBOL_SUSPENSION,
  RTRS_SYMBOL_LIST_PAIR,
  /* From here on a node is nothing but its symbol and its arguments. */
  RTRS_SYMBOL_PACKED_STRING = 7,
  RTRS_FIRST_SYMBOL
};

#define RTRS_ARITY(header) ((size_t)((header) >> 1 & RTRS_LONG_NODE))
/* Whether two nodes with this header are equal just if their RTRS_ARITY fields are. */
#define RTRS_IS_PLAIN_HEADER(header) \
  ((header) >= RTRS_HEADER(RTRS_SYMBOL_PACKED_STRING, 0) && RTRS_ARITY(header) < RTRS_LONG_NODE)

/* ---- Packed strings ----

   A string of ASCII characters other than null is packed, if it takes at most RTRS_MOST_CHUNKS
   chunks. A chunk is an immediate that holds the next RTRS_CHUNK_BYTES bytes, the first on top and
   zeros after the last, so chunks compare as their texts do. A string of one chunk is that
   immediate. A longer one is a node with the chunks as arguments. */
#define RTRS_CHUNK_BYTES (sizeof(rtrs_word) - 1)
#define RTRS_MOST_CHUNKS 6
#define RTRS_IS_CHUNK(t) RTRS_HAS_KIND(t, RTRS_STRING_KIND)
#define RTRS_HAS_CHUNKS(t) (RTRS_IS_NODE(t) && RTRS_NODE_SYMBOL(t) == RTRS_SYMBOL_PACKED_STRING)

/* ---- Layouts ----

   A layout stores some terms as immediates of one kind. A term is stored so whenever it fits,
   and as an ordinary node otherwise. */
enum rtrs_layout_form {
  /* The payload is an index into `count` constants, listed from layout_data[first]. */
  RTRS_ENUMERATION,
  /* The payload n is `symbol` applied n times to the constant `base`; n < 2^RTRS_COUNT_BITS. */
  RTRS_COUNT,
  /* `symbol` of `count` arguments. Argument i is an immediate of kind layout_data[first + 2i],
     whose payload has at most layout_data[first + 2i + 1] bits. The first lies lowest. Where
     `bits`, their sum, is above RTRS_PAYLOAD_BITS, the layout is not used. */
  RTRS_TUPLE,
  /* A binary `symbol` whose argument `count` (0 or 1) is a digit, an enumeration of kind `first`
     and `bits` wide, and whose other argument is of this kind again. The payload is 1 for the
     constant `base`, and (rest << bits | digit) while that fits RTRS_PAYLOAD_BITS. */
  RTRS_DIGITS,
  /* A unary `symbol` whose argument is a small integer. That is the payload, with its sign. */
  RTRS_WRAPPER
};

#define RTRS_UNWRAP(t, kind) ((rtrs_word)((ptrdiff_t)(t) >> 6) + 2 - (RTRS_KIND_TAG(kind) >> 6))
#define RTRS_WRAP(n, kind) ((((n)-2) << 6) + RTRS_KIND_TAG(kind))
#define RTRS_CAN_WRAP(n) (RTRS_UNWRAP(RTRS_WRAP(((n) & ~(rtrs_word)1) | 2, 0), 0) == (n))

#define RTRS_COUNT_BITS (RTRS_WORD_BITS >= 64 ? 32 : 23)

typedef struct rtrs_layout {
  unsigned form, symbol, base, first, count, bits;
} rtrs_layout;

/* ---- The program's tables ---- */

enum rtrs_sort_form {
  RTRS_SORT_NAMED,
  RTRS_SORT_LIST,          /* of `first` */
  RTRS_SORT_NONEMPTY_LIST, /* of `first` */
  RTRS_SORT_FUNCTION       /* from `first` to `second` */
};

typedef struct rtrs_sort_info {
  const char *name;
  unsigned form, first, second;
} rtrs_sort_info;

#define RTRS_SYMBOL_HIDDEN 1U      /* input terms can't name it */
#define RTRS_SYMBOL_REPLACEABLE 2U /* a plug-in may redirect its calls */
#define RTRS_SYMBOL_SHARED 4U      /* it is hidden, but the same in each plug-in that has it */

typedef struct rtrs_symbol_info {
  const char *name; /* as read and printed, without bars */
  unsigned arity, flags;
  unsigned entry;         /* its entry address, or 0 if it has no rules */
  unsigned kind, payload; /* its layout or 0; a constant's word is RTRS_IMMEDIATE(kind, payload) */
  /* From profiles[first_profile], for each declaration: the result's sort, then the arguments'. */
  unsigned first_profile, profile_count;
  /* For a chain, whose one argument is a list of operands: their associative symbol. Else 0. */
  unsigned chained;
  enum rtrs_role role;
  const rtrs_syntax *syntax; /* or null */
} rtrs_symbol_info;

typedef struct rtrs_variable_info {
  const char *name;
  unsigned sort;
} rtrs_variable_info;

/* Term code is a term in postfix order, run against the argument stack. */
enum rtrs_operation {
  RTRS_OP_APPLY,    /* take the symbol's arguments, and rewrite */
  RTRS_OP_BUILD,    /* take them, and make the term as it is */
  RTRS_OP_LIST,     /* take that many elements */
  RTRS_OP_INTEGER,  /* the decimal numeral in texts[operand] */
  RTRS_OP_STRING,   /* the bytes of texts[operand] */
  RTRS_OP_CONSTANT, /* an earlier constant */
  RTRS_OP_REPEAT,   /* the previous operation, that many times more */
  RTRS_OP_END       /* in the code of a constant, the operand is its index */
};
#define RTRS_OP(operation, operand) ((unsigned)(operand) << 3 | (operation))

typedef struct rtrs_text {
  const char *bytes;
  size_t size;
} rtrs_text;

/* Rows that a pass of the compiler leaves for its counterpart in the runtime. */
typedef struct rtrs_table {
  const char *name;
  unsigned first_text, text_count;
} rtrs_table;

enum { RTRS_RETURN_STOP, RTRS_RETURN_BARRIER, RTRS_RETURN_MEMO, RTRS_FIRST_RETURN = 4 };

typedef struct rtrs_return_info {
  unsigned part, symbol; /* the part that resumes it, and the function that it lies in */
} rtrs_return_info;

enum rtrs_notation {
  RTRS_NOTATION_TRS,      /* bars where a name needs them; undeclared capitals are variables */
  RTRS_NOTATION_VERBATIM, /* another format's names, in prefix form and without bars */
  RTRS_NOTATION_MIXFIX    /* read as VERBATIM; printed by the symbols' syntaxes */
};

#define RTRS_PROGRAM_SORTED 1U
#define RTRS_PROGRAM_INTEGERS 2U
#define RTRS_PROGRAM_STRINGS 4U
#define RTRS_PROGRAM_MCRL2_TERMS 8U /* they are read, checked and printed as mCRL2 does */

typedef struct rtrs_machine rtrs_machine;
typedef void rtrs_part(rtrs_machine *);
typedef void rtrs_any_function(void);

/* Each table is indexed from its first own number: symbols[symbol - RTRS_FIRST_SYMBOL],
   return addresses[return address - RTRS_FIRST_RETURN], layouts[kind - 1]. An empty one may be
   null. */
typedef struct rtrs_program {
  unsigned version; /* stays first in every version */
  unsigned flags, notation;
  unsigned integer_sort, string_sort;
  /* If not 0, each input and eval term is built as written and given to this unary symbol. */
  unsigned input_function;
  const rtrs_symbol_info *symbols;
  unsigned symbol_count;
  const rtrs_sort_info *sorts;
  unsigned sort_count;
  const unsigned *profiles;
  const unsigned *subsorts; /* pairs: lower, upper */
  unsigned subsort_count;
  const rtrs_variable_info *variables;
  unsigned variable_count;
  const rtrs_layout *layouts;
  unsigned layout_count;
  const unsigned *layout_data;
  const rtrs_text *texts;
  unsigned text_count;
  const rtrs_table *tables;
  unsigned table_count;
  const unsigned *eval_code; /* eval_count terms, each closed by RTRS_OP_END */
  unsigned eval_count;
  /* built_constant_count constants, likewise; the others start as 0. */
  const unsigned *constant_code;
  unsigned built_constant_count, constant_count;
  const rtrs_return_info *returns;
  unsigned return_count;
  rtrs_part *const *parts;
  rtrs_any_function *const *externs;
  unsigned extern_count;
  unsigned memo_account_count;
  unsigned cache_size;
  /* The most words that code takes from each without asking, between two safe points. */
  unsigned nursery_slack, stack_slack;
  const void *interpreter; /* set in a program that was loaded from bytecode */
  /* If not null: whether fast code expects this term as that argument, from 0, of the symbol. */
  int (*field_fits)(unsigned symbol, size_t index, rtrs_word term);
  /* Null unless some function is replaceable. By stored number: the entry address of the code that
     runs in its place, or 0. */
  const unsigned *redirects;
  /* Calls the leaf function with this entry address. Null if there is none. */
  rtrs_word (*call_leaf)(rtrs_machine *m, unsigned entry, const rtrs_word *arguments);
  /* A term holds a symbol as its *stored number*, and generated code knows no other. That is the
     symbol itself, unless an edited program runs over code that was compiled before the edit. Then
     these two map the program's symbols to their stored numbers, and back. */
  const unsigned *stored_numbers, *stored_symbols;
} rtrs_program;

/* ---- The machine ----

   The control stack grows upwards and holds only words. A frame is some saved words with a return
   address on top. To call, push a frame, the arguments from left to right, and the entry address.
   To return, set `result`. Either way the return address on top says where to go on, and the code
   there pops its own frame. A part runs until the return address on top is not its own, stores the
   registers, and returns.

   Nodes move only in rtrs_safe_point. Every other function here leaves them in place, and reads
   and updates `hp`. A fault leaves by longjmp. */
#define RTRS_MOST_RESULT_FIELDS 8
struct rtrs_machine {
  rtrs_word *hp;                  /* the nursery's next free word */
  rtrs_word *volatile heap_limit; /* above it, go to a safe point; null after an interrupt */
  volatile size_t c_stack_limit;  /* below it, fast code bails out; all ones after an interrupt */
  rtrs_word *heap_end;            /* RTRS_ALLOCATE stops here; nursery_slack words lie beyond */
  rtrs_word *sp;                  /* the control stack's next free word */
  rtrs_word *stack_limit;         /* above it, go to a safe point; stack_slack words lie beyond */
  rtrs_word result;
  rtrs_word young_base, young_size; /* the nursery, in bytes */
  rtrs_word *constants;
  long *memo_credit; /* for each account */
  unsigned *cache;   /* immediates that functions keep, or 0 */
  const rtrs_program *program;
  const unsigned *redirects; /* the program's */
  int has_misfits;           /* some node may have a field that fast code does not expect */
  size_t back_off; /* how many more calls the big loop makes before it tries fast code again */
  rtrs_word result_fields[RTRS_MOST_RESULT_FIELDS]; /* of a result that fast code has not built */
};

/* Collects, grows the stack and serves interrupts. The roots are the stack and `result`. */
void rtrs_safe_point(rtrs_machine *m);

/* For loops that don't allocate: serves an interrupt and moves nothing. */
void rtrs_poll(rtrs_machine *m);
#define RTRS_POLL(m) (RTRS_UNLIKELY(!(m)->heap_limit) ? rtrs_poll(m) : (void)0)

/* A node outside the nursery, whose words the next collection will look at. */
rtrs_word *rtrs_allocate_old(rtrs_machine *m, size_t words);
#define RTRS_ALLOCATE(m, words)                                                                \
  (RTRS_LIKELY((m)->heap_end - (m)->hp >= (ptrdiff_t)(words)) ? ((m)->hp += (words)) - (words) \
                                                              : rtrs_allocate_old(m, words))

/* Comes before or after a write into a node that may be old, with no safe point between. */
void rtrs_remember(rtrs_machine *m, rtrs_word *slot);
#define RTRS_IS_YOUNG(m, t) ((rtrs_word)(t) - (m)->young_base < (m)->young_size)

/* The term in its one form: an immediate if a layout takes it, else a node. */
rtrs_word rtrs_build(rtrs_machine *m, unsigned symbol, const rtrs_word *arguments);

void rtrs_set_constant(rtrs_machine *m, unsigned index, rtrs_word value);

int rtrs_nodes_equal(rtrs_machine *m, rtrs_word a, rtrs_word b);
#define RTRS_EQUAL(m, a, b) ((a) == (b) || (RTRS_IS_NODE((a) | (b)) && rtrs_nodes_equal(m, a, b)))

/* The result that this site gave for the same words since the last collection. If there is none
   it returns 0, and may push a frame of at most RTRS_MEMO_FRAME words that will keep the result.
 */
rtrs_word rtrs_auto_memo(rtrs_machine *m, unsigned account, unsigned site, rtrs_word a, rtrs_word b,
                         rtrs_word c, rtrs_word d);
#define RTRS_MEMO_FRAME 4

/* ---- Leaving fast code; "rtrs/fast.h" says what that is. ---- */

/* Stands for the symbol applied to result_fields. */
#define RTRS_UNBOXED(symbol) RTRS_RETURN_ADDRESS(symbol)
/* The term that a fast function's result stands for. */
rtrs_word rtrs_box(rtrs_machine *m, rtrs_word result);

/* Takes the `count` words that a fast function has written at `sp`: its frames, last word first.
   The innermost function may give the `result` that its frame was waiting for. Gives 0. */
RTRS_COLD rtrs_word rtrs_bail_out(rtrs_machine *m, rtrs_word result, size_t count);
/* Puts the frames that all of them left in order, for the big loop to go on at a safe point. */
void rtrs_finish_bailout(rtrs_machine *m);

/* Runs a program's command line, and gives its exit status. */
int rtrs_main(const rtrs_program *program, int argc, char **argv);

#ifdef __cplusplus
}
#endif

#include "rtrs/lists.h"
#include "rtrs/primitives.h"

#endif
