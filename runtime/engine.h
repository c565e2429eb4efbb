/* The engine, as the runtime's own files see it. docs/internals/runtime.md gives the design.

   Three rules hold everywhere:
   - Work on an engine happens inside rtrs_protect or, if it can't raise, rtrs_enter/rtrs_leave.
   - Nodes move only in the functions marked MOVES. Across those, keep terms in an rtrs_roots.
   - Between them, terms may lie in C variables. One that lies in malloc'ed memory must also be
     reachable from a variable or a root, since any allocation may start a Boehm collection. */
#ifndef RTRS_ENGINE_H
#define RTRS_ENGINE_H

#include "rtrs/program.h"

#include <assert.h>
#include <signal.h>

#ifdef __cplusplus
extern "C" {
#endif

#if defined(__GNUC__) && !defined(__TINYC__)
#define RTRS_NORETURN __attribute__((noreturn))
#define RTRS_PRINTF(text, first) __attribute__((format(printf, text, first)))
#else
#define RTRS_NORETURN
#define RTRS_PRINTF(text, first)
#endif

#ifndef RTRS_ENGINE_DECLARED /* rtrs.h has the same typedef, which C89 allows only once */
#define RTRS_ENGINE_DECLARED
typedef struct rtrs_engine rtrs_engine;
#endif
#define RTRS_ENGINE(m) ((rtrs_engine *)(m))

typedef enum rtrs_fault {
  RTRS_FAULT_NONE,
  RTRS_FAULT_INPUT,
  RTRS_FAULT_MEMORY,
  RTRS_FAULT_CANCEL,
  RTRS_FAULT_EXTERN,
  RTRS_FAULT_OUTPUT,
  RTRS_FAULT_STEPS,
  RTRS_FAULT_STUCK,
  RTRS_FAULT_CASES,
  RTRS_FAULT_VERSION,
  RTRS_FAULT_BYTECODE
} rtrs_fault;

#define RTRS_MESSAGE_SIZE 1024

/* A growable vector whose first `count` words are roots. Read `words` and lower `count` freely;
   write only through the functions below, which keep old parts from being scanned again. */
typedef struct rtrs_roots {
  rtrs_word *words;
  size_t count, capacity;
  size_t clean;              /* below it, only the dirty cards hold young nodes */
  unsigned char *card_flags; /* for each card, whether it is in dirty_cards */
  size_t *dirty_cards, dirty_count;
  struct rtrs_roots *next;
} rtrs_roots;

enum rtrs_slot {
  RTRS_SLOT_READER,
  RTRS_SLOT_PRINTER,
  RTRS_SLOT_SORTS,
  RTRS_SLOT_SORT_ORDER,
  RTRS_SLOT_MIXFIX,
  RTRS_SLOT_INTEGERS,
  RTRS_SLOT_RANDOM,
  RTRS_SLOT_STRINGS,
  RTRS_SLOT_MEMO,
  RTRS_SLOT_SUSPENSIONS,
  RTRS_SLOT_MCRL2,
  RTRS_SLOT_MCRL2_PRINTER,
  RTRS_SLOT_API,
  RTRS_SLOT_MAIN,
  RTRS_SLOT_INTERPRETER,
  RTRS_SLOT_TRACE,
  RTRS_SLOT_STUCK,
  RTRS_SLOT_PACKED,
  RTRS_SLOT_TRANSITIONS,
  RTRS_SLOT_SORT_AUTOMATON,
  RTRS_SLOT_TERM_ORDER,
  RTRS_SLOT_COUNT
};

typedef void rtrs_action(rtrs_engine *e, void *data);

typedef struct rtrs_statistics {
  double allocated_bytes, promoted_bytes;
  unsigned long minor_collections, major_collections; /* the major ones are the process's */
  unsigned long auto_memo_hits, auto_memo_misses;
  unsigned long bailouts; /* of fast code, but for those that a full nursery causes */
  size_t nursery_bytes, heap_bytes, peak_stack_bytes, peak_bytes;
} rtrs_statistics;

struct rtrs_engine {
  rtrs_machine machine;
  rtrs_roots arguments; /* the argument stack; a fault restores its count */
  void *slots[RTRS_SLOT_COUNT];
  rtrs_action *hook; /* serves rtrs_interrupt_for_hook; may raise, but must move nothing */
  void *hook_data;
  double case_limit; /* of "mcrl2/cases.h"; 0 for the default */
  rtrs_fault fault;  /* the last one raised */
  char message[RTRS_MESSAGE_SIZE];
  /* The core's own state follows in memory: see core/core.h. */
};

/* ---- Life ---- */

/* Call before the first engine, if nothing else in the process uses Boehm GC: tunes it. */
void rtrs_own_process(void);
/* For that owner, once it has an engine. While the action runs, no word of the callers' frames
   keeps a node alive. */
void rtrs_call_outermost(void (*action)(void *), void *data);

/* On a fault *engine is null and `message` (RTRS_MESSAGE_SIZE bytes) says why. */
rtrs_fault rtrs_create_engine(const rtrs_program *program, rtrs_engine **engine, char *message);
void rtrs_destroy_engine(rtrs_engine *e);

/* MOVES. Goes on with a program that has all of this one's symbols and code, and those that the
   engine has added. Kept results are forgotten. After a fault the engine has its old program. */
void rtrs_extend_engine(rtrs_engine *e, const rtrs_program *extended);

/* A subsystem's state: zeroed and `size` bytes long on first use. At destroy, `clean_up` (may be
   null; must not raise) is called with it. Then it is freed, and so are all open rtrs_roots. */
void *rtrs_make_slot(rtrs_engine *e, enum rtrs_slot slot, size_t size, rtrs_action *clean_up);
#define RTRS_SLOT(e, slot, type, clean_up) \
  ((type *)((e)->slots[slot] ? (e)->slots[slot] : rtrs_make_slot(e, slot, sizeof(type), clean_up)))

/* ---- Faults ---- */

/* Runs `action`, and gives the fault that it raised, if any, with its text in e->message. Both
   stacks are then as they were, and the engine is usable. It nests. */
rtrs_fault rtrs_protect(rtrs_engine *e, rtrs_action *action, void *data);
RTRS_NORETURN void rtrs_raise(rtrs_engine *e, rtrs_fault fault, const char *format, ...)
    RTRS_PRINTF(3, 4);
RTRS_NORETURN void rtrs_raise_again(rtrs_engine *e); /* e->fault, with e->message */
RTRS_NORETURN void rtrs_raise_out_of_memory(rtrs_engine *e);

/* Between these the collector knows of the thread, and of the terms in the variables of functions
   that it goes on to call. The first gives 0 if that failed. rtrs_protect does both. They nest. */
int rtrs_enter(rtrs_engine *e);
void rtrs_leave(rtrs_engine *e);

/* In a library, other threads' collections wait for an entered engine to reach a poll. So code that
   may block, as a host's may, is called through this. It must not raise, but may enter again. */
void rtrs_call_outside(rtrs_engine *e, rtrs_action *action, void *data);

/* Adds to a count that threads share, safely across fork, and gives the sum. */
size_t rtrs_add_to_shared_count(size_t *count, size_t amount);

/* How many processors this thread may run on. */
size_t rtrs_processor_count(void);

/* Both are safe in signal handlers and from other threads. The next safe point or poll raises
   RTRS_FAULT_CANCEL, or calls e->hook. A request stays until it is served or withdrawn. */
void rtrs_interrupt_to_cancel(rtrs_engine *e);
void rtrs_interrupt_for_hook(rtrs_engine *e);
void rtrs_withdraw_cancel(rtrs_engine *e);

/* For a hook: what a running program is at, such as " while rewriting 'f'", or "". */
void rtrs_describe_activity(const rtrs_engine *e, char *text, size_t size);
/* For a hook: the symbols of the functions that wait for a result, innermost first, and without
   repeats in a row. Gives their number. */
size_t rtrs_waiting_functions(const rtrs_engine *e, unsigned *symbols, size_t most);

/* ---- Memory ---- */

/* The cap counts the Boehm heap and the nurseries, stacks and counted blocks of all engines of
   the process; each engine compares that sum with its own cap. 0 gives the default. */
void rtrs_set_memory_cap(rtrs_engine *e, size_t bytes);
size_t rtrs_memory_cap(rtrs_engine *e);

/* Counted blocks. They raise instead of giving null, and a failed realloc keeps its block. Those
   still there at destroy are freed, so a fault can't leak them for good. */
void *rtrs_malloc(rtrs_engine *e, size_t size);
void *rtrs_realloc(rtrs_engine *e, void *block, size_t size);
void rtrs_free(rtrs_engine *e, void *block);
/* Gives `block` with room for `needed` items, at least doubling *capacity if it must grow. */
void *rtrs_grow(rtrs_engine *e, void *block, size_t *capacity, size_t needed, size_t item_size);

/* Makes way for a block that is soon to be asked for, or raises. */
void rtrs_expect_block(rtrs_engine *e, size_t size);

/* From values/. Both empty the memo table, and neither raises. The first does nothing and gives 0
   if the table is empty, or is itself asking for the memory that is short. */
int rtrs_memo_give_way(rtrs_engine *e);
void rtrs_clear_memo(rtrs_engine *e);

/* A hint, given only for large ranges and if the runtime owns the process. */
void rtrs_advise_huge_pages(void *first, size_t size);

void rtrs_get_statistics(rtrs_engine *e, rtrs_statistics *statistics);

/* For tests: the n-th allocation from now fails, once; 0 turns that off. Gives what was left of
   the previous count, which is 0 if that allocation was reached. The environment can set it for
   new engines, as RTRS_FAIL_ALLOCATION=n, and can set RTRS_COLLECT_ALWAYS=1. */
unsigned long rtrs_fail_allocation(rtrs_engine *e, unsigned long n);

/* ---- Roots ---- */

/* `roots` must stay where it is until it is closed, so not on a C stack that a fault may unwind. */
void rtrs_roots_open(rtrs_engine *e, rtrs_roots *roots);
void rtrs_roots_close(rtrs_engine *e, rtrs_roots *roots);
void rtrs_roots_push(rtrs_engine *e, rtrs_roots *roots, rtrs_word word);
void rtrs_roots_set(rtrs_engine *e, rtrs_roots *roots, size_t index, rtrs_word word); /* no raise */
void rtrs_roots_resize(rtrs_engine *e, rtrs_roots *roots, size_t count); /* new words are 0 */
void rtrs_roots_trim(rtrs_engine *e, rtrs_roots *roots); /* gives back much spare room; no raise */
void rtrs_roots_swap(rtrs_engine *e, rtrs_roots *a, rtrs_roots *b); /* their contents; no raise */

#define RTRS_PUSH(e, word) rtrs_roots_push(e, &(e)->arguments, word)
#define RTRS_POP(e) ((e)->arguments.words[--(e)->arguments.count])

/* ---- Running ----

   While a part is running (so within a primitive or an extern) its terms lie in C variables.
   Then nothing here moves nodes, and rewriting on this engine raises RTRS_FAULT_INPUT. */

/* MOVES. Collects if the nursery is full, and serves interrupts. */
void rtrs_make_room(rtrs_engine *e);
/* MOVES. Empties the nursery, and with `major` runs a Boehm collection too. */
void rtrs_collect(rtrs_engine *e, int major);

/* MOVES. Replaces the symbol's arguments, which are normal forms on top of the argument stack,
   by the normal form of the symbol applied to them. */
void rtrs_apply(rtrs_engine *e, unsigned symbol);

enum rtrs_code_mode {
  RTRS_CODE_PLAIN,      /* as the operations say */
  RTRS_CODE_AS_WRITTEN, /* RTRS_OP_APPLY only builds */
  RTRS_CODE_INPUT       /* an input or eval term: plain, or through the program's input_function */
};

/* Only input code has it. Three operands follow, each as a RTRS_OP_REPEAT: a depth on the argument
   stack, a constant and a length. If code is rewritten and that constant lies there, it is pushed
   again in place of that much code. */
#define RTRS_OP_SKIP RTRS_OP(RTRS_OP_REPEAT, 0)
#define RTRS_SKIP_SIZE 4

/* MOVES. Runs term code up to its RTRS_OP_END, leaves the term on the argument stack, and gives
   the code after it. If `words` is not null, RTRS_OP_CONSTANT pushes words->words[operand]. */
const unsigned *rtrs_run_code(rtrs_engine *e, const unsigned *code, const rtrs_roots *words,
                              enum rtrs_code_mode mode);

/* Term code needs these two from values/. A numeral may start with '-'. */
rtrs_word rtrs_integer_from_text(rtrs_engine *e, const char *digits, size_t size);
rtrs_word rtrs_string_from_bytes(rtrs_engine *e, const char *bytes, size_t size);

/* ---- Symbols ---- */

#define RTRS_SYMBOL_VARIABLE 0x100U /* in `flags`: a variable of an open term */

/* Between a symbol and its stored number, which is what a header or a constant's word holds. */
#define RTRS_RENUMBERED(program, map, number)                                                      \
  (RTRS_UNLIKELY((program)->map != NULL) && (number) < RTRS_FIRST_SYMBOL + (program)->symbol_count \
       ? (program)->map[number]                                                                    \
       : (unsigned)(number))
#define RTRS_STORED_NUMBER(program, symbol) RTRS_RENUMBERED(program, stored_numbers, symbol)
#define RTRS_STORED_SYMBOL(program, number) RTRS_RENUMBERED(program, stored_symbols, number)
#define RTRS_SYMBOL_OF_NODE(e, t) RTRS_STORED_SYMBOL((e)->machine.program, RTRS_NODE_SYMBOL(t))

/* For any symbol from RTRS_FIRST_SYMBOL up to rtrs_symbol_end. It stays where it is. */
const rtrs_symbol_info *rtrs_symbol_info_of(const rtrs_engine *e, unsigned symbol);
unsigned rtrs_symbol_end(const rtrs_engine *e);
/* If the symbol holds the operands of an associative operator as one list: that operator. Else 0.
 */
unsigned rtrs_chain_operator(const rtrs_engine *e, unsigned symbol);

/* The symbols of that name, in turn: pass 0 as `previous` for the first; 0 ends them. Hidden ones
   are left out, and variables are not. A name holds no null byte, and need not end in one. */
unsigned rtrs_symbol_named(rtrs_engine *e, const char *name, size_t size, unsigned previous);
/* The one with this arity and this RTRS_SYMBOL_VARIABLE flag, or 0. */
unsigned rtrs_symbol_find(rtrs_engine *e, const char *name, size_t size, unsigned arity,
                          unsigned flags);
/* The same, but adds a constructor (or variable) if there is none. */
unsigned rtrs_symbol_intern(rtrs_engine *e, const char *name, size_t size, unsigned arity,
                            unsigned flags);
/* Drops the symbols from `end` on, an earlier rtrs_symbol_end. No term that will be used again
   may hold them: mind memo tables. */
void rtrs_forget_symbols(rtrs_engine *e, unsigned end);
/* The other way to drop them, for an engine whose terms outlive their calls. MOVES. Drops the added
   symbols that no root leads to, but for pinned ones. New symbols take their numbers. */
void rtrs_sweep_symbols(rtrs_engine *e);
int rtrs_symbol_sweep_is_due(const rtrs_engine *e);
void rtrs_pin_symbol(rtrs_engine *e, unsigned symbol);

/* ---- Terms ---- */

/* The view sees through layouts and suspensions. It never raises or moves, and needs no
   rtrs_enter. The symbol is RTRS_SYMBOL_LIST for a list, whose arguments are its elements,
   RTRS_SYMBOL_BIG_INTEGER for any integer, small ones too, and RTRS_SYMBOL_STRING for a string. */
unsigned rtrs_view_symbol(const rtrs_engine *e, rtrs_word term);
size_t rtrs_view_arity(const rtrs_engine *e, rtrs_word term);
rtrs_word rtrs_view_argument(rtrs_engine *e, rtrs_word term, size_t index); /* from 0 */

/* | header | term as written | state, which only suspension.c reads | */
#define RTRS_SUSPENSION_HEADER RTRS_HEADER(RTRS_SYMBOL_SUSPENSION, 2)
rtrs_word rtrs_as_written(rtrs_word term); /* the term under any suspensions on top */

rtrs_word rtrs_list_from_words(rtrs_engine *e, size_t count, const rtrs_word *elements);
/* A new list, whose `count` elements the caller writes at *elements before nodes move. */
rtrs_word rtrs_list_to_fill(rtrs_engine *e, size_t count, rtrs_word **elements);

/* | header | size in bytes, a plain number | bytes, not scanned |
   Two are equal if their symbols, sizes and bytes are. The size may be lowered after filling. */
#define RTRS_RAW_HEADER(symbol) RTRS_HEADER(symbol, RTRS_LONG_NODE)
#define RTRS_RAW_SIZE(t) (RTRS_NODE(t)[1])
#define RTRS_RAW_BYTES(t) ((char *)(RTRS_NODE(t) + 2))
rtrs_word rtrs_allocate_raw(rtrs_engine *e, unsigned symbol, size_t size);
#define RTRS_LARGEST_YOUNG_RAW 4096 /* a larger one is old from the start */

/* A string is packed if it can be, as "rtrs/program.h" says. Any other is a window on a raw node,
   which others may share: | header | size | storage | start | characters |, the numbers as small
   integers. Two windows are equal if their bytes are. A window may be *pending*: its bytes are
   then put together, which may raise, when they are first asked for. See values/strings.c. */
#define RTRS_WINDOW_HEADER RTRS_HEADER(RTRS_SYMBOL_STRING, 4)
#define RTRS_IS_WINDOW(t) RTRS_HAS_HEADER(t, RTRS_WINDOW_HEADER)
#define RTRS_WINDOW_SIZE(t) ((size_t)(RTRS_NODE(t)[1] >> 2))
#define RTRS_WINDOW_BYTES(t) rtrs_window_bytes(t)
const char *rtrs_window_bytes(rtrs_word window);
#define RTRS_WINDOW_CHARACTERS(t) ((size_t)(RTRS_NODE(t)[4] >> 2))

/* Equal terms hash alike, wherever they lie. Linear in the nodes, shared ones counted once. */
size_t rtrs_hash_term(rtrs_engine *e, rtrs_word term);

#ifdef __cplusplus
}
#endif

#endif
