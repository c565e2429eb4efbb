/* What the loader's files share. A refusal leaves by longjmp, and all memory is freed then. */
#ifndef RTRS_BYTECODE_LOADER_H
#define RTRS_BYTECODE_LOADER_H

#include <setjmp.h>

#include "bytecode/load.h"
#include "bytecode/module.h"

/* So that a header and a constant's word fit a cell. */
#define MOST_SYMBOLS (1UL << 24)
/* In words, for a run's registers on the C stack, and for a frame. */
#define MOST_WORK (1UL << 19)

typedef struct rtrs_block {
  struct rtrs_block *next;
  int is_kept; /* else only the loader needs it */
  double alignment;
} rtrs_block;

typedef struct rtrs_vector {
  void *items;
  size_t count, capacity;
} rtrs_vector;

typedef struct rtrs_function {
  unsigned symbol, arity, flags, register_count;
  unsigned entry_address;
  rtrs_cell place;
  unsigned leaf_work, leaf_depth; /* of a leaf function, with those that it calls */
  unsigned table, cache;          /* indices into the module's look-ups, plus 1; or 0 */
} rtrs_function;

typedef struct rtrs_loader {
  const rtrs_load_request *request;
  const unsigned char *at, *end;
  jmp_buf refusal;
  rtrs_fault fault;
  char *message;
  rtrs_block *blocks;

  unsigned form; /* an rtrs_bytecode_form */
  /* A whole program inherits from one that is empty. A patch inherits only code. */
  const rtrs_program *inherited, *compiled;
  rtrs_loaded *loaded;
  rtrs_program *program;
  rtrs_symbol_info *symbols;
  unsigned *redirects;
  unsigned first_own_symbol;

  /* From the file's numbers to the program's. */
  unsigned *symbol_map, *sort_map;
  unsigned symbol_count, sort_count;
  unsigned first_text, text_count, first_constant, constant_count;
  unsigned first_account, account_count;

  rtrs_function *functions;
  unsigned function_count;
} rtrs_loader;

/* ---- input.c ---- */

RTRS_NORETURN void rtrs_refuse(rtrs_loader *l, const char *format, ...) RTRS_PRINTF(2, 3);
RTRS_NORETURN void rtrs_exceed(rtrs_loader *l, const char *limit);
/* For a file that passed its checksum, and so was not written by trsc. */
RTRS_NORETURN void rtrs_malformed(rtrs_loader *l, const char *flaw);
#define REQUIRE(l, condition, flaw) ((condition) ? (void)0 : rtrs_malformed(l, flaw))

/* Checks the head, and goes to the body. */
void rtrs_decode_head(rtrs_loader *l);
unsigned rtrs_decode_number(rtrs_loader *l);
unsigned rtrs_decode_below(rtrs_loader *l, unsigned long limit, const char *flaw);
/* The length of a list, which can't exceed the bytes that are left. So memory is linear in them. */
unsigned rtrs_decode_count(rtrs_loader *l);
/* A copy that lasts, with a null after it. A name holds no other. */
rtrs_text rtrs_decode_text(rtrs_loader *l);
const char *rtrs_decode_name(rtrs_loader *l);
unsigned rtrs_decode_symbol(rtrs_loader *l);
unsigned rtrs_decode_sort(rtrs_loader *l);

/* Zeroed memory that lasts as long as the program, or only for the loading. */
void *rtrs_keep(rtrs_loader *l, size_t count, size_t size);
void *rtrs_lend(rtrs_loader *l, size_t count, size_t size);
/* Kept memory that starts with a copy of `count` items, and has room for `more`. */
void *rtrs_keep_copy(rtrs_loader *l, const void *items, size_t count, size_t more, size_t size);
/* Adds an item to a vector in lent memory, and gives its address. */
void *rtrs_append(rtrs_loader *l, rtrs_vector *vector, size_t size);
#define APPEND(l, vector, type) (*(type *)rtrs_append(l, vector, sizeof(type)))
/* Frees the lent blocks, or all. Gives the rest. */
rtrs_block *rtrs_free_blocks(rtrs_block *blocks, int frees_kept);

/* ---- The sections, in their order ---- */

void rtrs_load_sorts(rtrs_loader *l);     /* signature.c */
void rtrs_load_symbols(rtrs_loader *l);   /* signature.c */
void rtrs_load_layouts(rtrs_loader *l);   /* layouts.c */
void rtrs_load_terms(rtrs_loader *l);     /* terms.c */
void rtrs_load_functions(rtrs_loader *l); /* functions.c */

#define SYMBOL_INFO(l, symbol) (&(l)->symbols[(symbol)-RTRS_FIRST_SYMBOL])

/* layouts.c */
unsigned rtrs_decode_kind(rtrs_loader *l);
/* The word of a symbol without arguments. */
rtrs_word rtrs_constant_word(const rtrs_loader *l, unsigned symbol);
/* The word of an operand that is no register and no index of a constant. */
rtrs_word rtrs_decode_literal(rtrs_loader *l, unsigned form);

#endif
