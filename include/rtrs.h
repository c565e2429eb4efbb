/* librtrs: the C interface to rewriters that trsc generates with --header or --prefix.

   Nothing here exits, aborts or prints. A function that can fail gives a status; then it has left
   its outputs as they were, rtrs_engine_message says why, and the engine is still usable.

   An engine is used by one thread at a time, not always the same one. Only rtrs_engine_cancel may
   overlap another call on the same engine. Different engines run side by side. A call may come from
   a coroutine, and no signal is sent or handled unless the host uses Boehm GC itself. */
#ifndef RTRS_H
#define RTRS_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

/* Later releases may add values. */
typedef enum rtrs_status {
  RTRS_OK = 0,
  RTRS_BAD_TERM = 1,      /* a syntax error, an unknown symbol, or a wrong arity or sort */
  RTRS_WRONG_KIND = 2,    /* such as the string of a term that is no string */
  RTRS_OUT_OF_RANGE = 3,  /* an index past the last argument, or an integer too big for a long */
  RTRS_MISUSE = 4,        /* a null pointer; a null, released or foreign handle */
  RTRS_OUT_OF_MEMORY = 5, /* the cap was reached, or the system has no more */
  RTRS_CANCELLED = 6,
  RTRS_EXTERN_FAILED = 7,
  RTRS_WRONG_VERSION = 8,   /* the rewriter must be generated again for this librtrs */
  RTRS_STUCK = 9,           /* no rule applies to a call of a total function */
  RTRS_TOO_MANY_CASES = 10, /* a quantifier or an enumerator has reached its limit */
  RTRS_UNDECIDED = 11,      /* an enumerator's condition is neither true nor false */
  RTRS_BAD_BYTECODE = 12    /* it can't be read, is damaged, or is for another program */
} rtrs_status;

const char *rtrs_status_text(rtrs_status status);

/* The release of this header, and that of the library that is running. */
#define RTRS_VERSION "0.1.0"
const char *rtrs_version(void);

/* ---- Engines ---- */

struct rtrs_program; /* PREFIX_program() in the generated header gives one */

#ifndef RTRS_ENGINE_DECLARED
#define RTRS_ENGINE_DECLARED
typedef struct rtrs_engine rtrs_engine;
#endif

rtrs_status rtrs_engine_new(const struct rtrs_program *program, rtrs_engine **engine);

/* Releases all its terms and queries too. A null engine is ignored. */
void rtrs_engine_free(rtrs_engine *engine);

/* Why the last call that failed did so. Valid until the next call on this engine. */
const char *rtrs_engine_message(const rtrs_engine *engine);

/* The heap is shared, so the cap is compared with what all engines of the process use together,
   and the host's own Boehm objects with them. 0 gives the default, which is below what the machine
   or its cgroup has. */
void rtrs_engine_set_max_memory(rtrs_engine *engine, size_t bytes);

/* Forgets the results that {memo} functions have kept. That also happens when memory is short. */
void rtrs_engine_clear_memo(rtrs_engine *engine);

/* Reads a size as --max-memory does, such as "500M" or "2G". Any other text is out of range. */
rtrs_status rtrs_parse_size(const char *text, size_t *size);

/* Makes the running call give RTRS_CANCELLED; or, if it comes too late for that, the next call
   that makes or rewrites a term. Safe from any thread and in a signal handler. */
void rtrs_engine_cancel(rtrs_engine *engine);

/* Drops a cancel that no call has reported yet. */
void rtrs_engine_withdraw_cancel(rtrs_engine *engine);

/* A pointer of the host's, for its extern functions. It starts as null. */
void rtrs_engine_set_data(rtrs_engine *engine, void *data);
void *rtrs_engine_data(const rtrs_engine *engine);

/* ---- Bytecode ----

   `trsc --emit=bytecode` writes it. It is checked when it is loaded, and refused if it is damaged.
   That is no sandbox: load only what you would trust as a shared library. The bytes are copied. */

/* Loads a whole specification, for rtrs_engine_new. On failure `message`, which may be null, gets
   the reason, cut to `message_size` bytes with its null. */
rtrs_status rtrs_program_load(const void *bytes, size_t size, const struct rtrs_program **program,
                              char *message, size_t message_size);
rtrs_status rtrs_program_load_file(const char *path, const struct rtrs_program **program,
                                   char *message, size_t message_size);

/* After its last engine. A null program, or one that was not loaded, is ignored. */
void rtrs_program_free(const struct rtrs_program *program);

/* Adds a plug-in's symbols and rules to this engine. Its terms and symbols stay valid, and a term
   that was a normal form is rewritten anew when that is asked. The engine must hold no query and no
   term with a variable. */
rtrs_status rtrs_engine_load(rtrs_engine *engine, const void *bytes, size_t size);
rtrs_status rtrs_engine_load_file(rtrs_engine *engine, const char *path);

/* ---- Symbols ---- */

/* The generated header has a constant for each symbol of the specification. */
typedef unsigned rtrs_symbol;

/* The name is given without bars. In a specification without sorts, a new name becomes a
   constructor of this engine. */
rtrs_status rtrs_symbol_lookup(rtrs_engine *engine, const char *name, size_t arity,
                               rtrs_symbol *symbol);

/* ---- Terms ----

   A term is a handle: a small value that may be copied and stored anywhere. Each function that
   gives a term gives a new handle, which lasts until it is released or its engine is freed.
   No function takes over a handle that it is given. The fields are private, and all zero in the
   null handle. Terms never change. */
typedef struct rtrs_term {
  size_t slot, stamp;
} rtrs_term;

/* Initialises a term or a query as the null handle. */
#define RTRS_NULL \
  { 0, 0 }

/* A second handle to the same term. */
rtrs_status rtrs_term_copy(rtrs_engine *engine, rtrs_term term, rtrs_term *result);

/* The null handle is ignored. */
rtrs_status rtrs_term_release(rtrs_engine *engine, rtrs_term term);

/* ---- Making terms: as written, with arities and sorts checked and nothing rewritten ---- */

rtrs_status rtrs_term_make(rtrs_engine *engine, rtrs_symbol symbol, size_t count,
                           const rtrs_term *arguments, rtrs_term *result);
rtrs_status rtrs_term_make_list(rtrs_engine *engine, size_t count, const rtrs_term *elements,
                                rtrs_term *result);
rtrs_status rtrs_term_make_long(rtrs_engine *engine, long value, rtrs_term *result);

/* An integer of any size, from decimal digits with an optional minus sign. */
rtrs_status rtrs_term_make_integer(rtrs_engine *engine, const char *numeral, rtrs_term *result);
rtrs_status rtrs_term_make_string(rtrs_engine *engine, const char *bytes, size_t size,
                                  rtrs_term *result);

/* A variable of an open term. It equals only itself. Its name is declared as a variable or, in a
   .trs specification, starts with a capital; in other formats it may be any that is free. */
rtrs_status rtrs_term_make_variable(rtrs_engine *engine, const char *name, rtrs_term *result);

/* Exactly one term, written as a compiled program reads it. */
rtrs_status rtrs_term_parse(rtrs_engine *engine, const char *text, size_t size, rtrs_term *result);

/* ---- Inspecting terms ----

   A text that these give ends in a null byte, and lasts as long as the handle. */

/* Later releases may add values. */
typedef enum rtrs_kind {
  RTRS_APPLICATION = 0, /* a symbol with its arguments, if it has any */
  RTRS_LIST = 1,
  RTRS_INTEGER = 2,
  RTRS_STRING = 3,
  RTRS_VARIABLE = 4
} rtrs_kind;

rtrs_status rtrs_term_kind(rtrs_engine *engine, rtrs_term term, rtrs_kind *kind);

/* Of an application. */
rtrs_status rtrs_term_symbol(rtrs_engine *engine, rtrs_term term, rtrs_symbol *symbol);

/* Of an application's symbol or of a variable, without bars. */
rtrs_status rtrs_term_name(rtrs_engine *engine, rtrs_term term, const char **name);

/* The arguments of an application or the elements of a list, from 0. Other terms have none. */
rtrs_status rtrs_term_arity(rtrs_engine *engine, rtrs_term term, size_t *count);
rtrs_status rtrs_term_argument(rtrs_engine *engine, rtrs_term term, size_t index,
                               rtrs_term *result);

/* For an integer that is out of range, rtrs_term_print gives the digits. */
rtrs_status rtrs_term_long(rtrs_engine *engine, rtrs_term term, long *value);

/* A string may hold null bytes. `size` may be null. */
rtrs_status rtrs_term_string(rtrs_engine *engine, rtrs_term term, const char **bytes, size_t *size);

/* As a compiled program prints it. The two differ only for OBJ3 and Maude modules, where the
   first is mixfix; rtrs_term_parse reads both. */
rtrs_status rtrs_term_print(rtrs_engine *engine, rtrs_term term, const char **text);
rtrs_status rtrs_term_print_prefix(rtrs_engine *engine, rtrs_term term, const char **text);

/* As rtrs_term_print, but that a term of an mCRL2 specification is in mCRL2's own notation. */
rtrs_status rtrs_term_print_infix(rtrs_engine *engine, rtrs_term term, const char **text);

/* Sets *equal to 1 if the terms are the same as they stand, and else to 0. */
rtrs_status rtrs_term_equal(rtrs_engine *engine, rtrs_term a, rtrs_term b, int *equal);

/* Equal terms of one engine have equal hashes. */
rtrs_status rtrs_term_hash(rtrs_engine *engine, rtrs_term term, size_t *hash);

/* ---- Rewriting ---- */

/* The engine remembers which terms are normal forms, and doesn't rewrite those again. */
rtrs_status rtrs_term_normalize(rtrs_engine *engine, rtrs_term term, rtrs_term *result);

/* rtrs_term_make and rtrs_term_normalize in one quick step. */
rtrs_status rtrs_term_call(rtrs_engine *engine, rtrs_symbol symbol, size_t count,
                           const rtrs_term *arguments, rtrs_term *result);

/* An open term, prepared once to be normalised under many substitutions. It is a handle too. */
typedef struct rtrs_query {
  size_t slot, stamp;
} rtrs_query;

/* `variables` are the distinct variables that each run gives values to; others stay free. Under
   innermost rewriting, the subterms that hold none of them are normalised here, once. */
rtrs_status rtrs_query_new(rtrs_engine *engine, rtrs_term term, size_t count,
                           const rtrs_term *variables, rtrs_query *query);

/* The normal form with values[i] in place of variables[i], all at once. A null handle leaves its
   variable free. */
rtrs_status rtrs_query_run(rtrs_engine *engine, rtrs_query query, size_t count,
                           const rtrs_term *values, rtrs_term *result);
rtrs_status rtrs_query_release(rtrs_engine *engine, rtrs_query query);

/* ---- Transitions ---- */

/* The steps that can be taken from the term's normal form, as two lists of one length: the states
   that they lead to, which are normal forms, and their transitions' labels, which are strings. A
   transition without a label has the empty one. A transition gives each of its states once. */
rtrs_status rtrs_term_successors(rtrs_engine *engine, rtrs_term term, rtrs_term *states,
                                 rtrs_term *labels);

/* ---- Enumerating, for an mCRL2 specification ---- */

/* Gives all values of some variables that make a condition true, each once. Its fields are private.
   Copies of it share their progress. */
typedef struct rtrs_enumerator {
  rtrs_query query;
  rtrs_term state;
} rtrs_enumerator;

/* The condition must outlive the enumerator. `values` are as for rtrs_query_run, and the variables
   that get a null handle there are enumerated, over the sorts that the specification gives them. */
rtrs_status rtrs_enumerator_new(rtrs_engine *engine, rtrs_query condition, size_t count,
                                const rtrs_term *values, rtrs_enumerator *enumerator);

/* Sets *found to 0 if there are no more. Otherwise it gives a new handle for each of the query's
   variables, the given ones too. After RTRS_UNDECIDED, which leaves some values out, or after
   RTRS_TOO_MANY_CASES, another call goes on with the search. */
rtrs_status rtrs_enumerator_next(rtrs_engine *engine, rtrs_enumerator enumerator, size_t count,
                                 rtrs_term *values, int *found);
rtrs_status rtrs_enumerator_release(rtrs_engine *engine, rtrs_enumerator enumerator);

/* As --max-cases, for each quantifier and each rtrs_enumerator_next. 0 gives the default. */
void rtrs_engine_set_max_cases(rtrs_engine *engine, size_t count);

/* ---- Extern functions ----

   The host defines one of these for each {extern} of the specification. The arguments are normal
   forms, and are released after the call. So is *result, which must be a normal form of the
   declared sort; left as the null handle, it says that the function doesn't apply. Any status but
   RTRS_OK ends the rewriting. An extern function may make and inspect terms, but must not rewrite
   on this engine, free it, throw or longjmp. */
typedef rtrs_status rtrs_extern(rtrs_engine *engine, const rtrs_term *arguments, rtrs_term *result);

/* Keeps a copy of the message and gives RTRS_EXTERN_FAILED, for an extern function to return. */
rtrs_status rtrs_extern_fail(rtrs_engine *engine, const char *message);

#ifdef __cplusplus
}
#endif

#endif
