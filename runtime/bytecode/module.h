/* Loaded code, as the interpreter runs it. A *module* is the code of one file.

   It is an array of *cells*. An instruction is its operation, its result's register, its value, the
   number of its inputs, and those. A *place* is the index of a cell. The loader has resolved all
   that it can, so values are places, headers and return addresses, not indices into the file. */
#ifndef RTRS_BYTECODE_MODULE_H
#define RTRS_BYTECODE_MODULE_H

#include "bytecode/format.h"
#include "engine.h"

typedef unsigned rtrs_cell;

enum { CELL_OPERATION, CELL_RESULT, CELL_VALUE, CELL_COUNT, CELL_INPUTS };

/* An input is its index above two bits that say in which of these it lies. */
enum { IN_REGISTERS, IN_LITERALS, IN_CONSTANTS, SPACE_COUNT };

/* Where the instructions of a file differ from those of instructions.def:

     BUILD         value: the node's header
     CALL          value: the callee's place. The frame's size, the return address and a RESUME
   follow TAIL_CALL     value: likewise CALL_LEAF     value: likewise. Where its registers start
   among the caller's follows SAFE_POINT    value: a return address. The RESTORE for that follows,
   and is skipped LOOK_UP_MEMO  in place of a result: the account REDIRECT      value: a stored
   number SELECT        see rtrs_select below

   These are the loader's own: */
enum {
  RTRS_DO_PACK = RTRS_INSTRUCTION_COUNT, /* as rtrs_build; value: the symbol */
  RTRS_DO_RESUME,                        /* takes a call's result; value: the frame's size */
  RTRS_DO_RESTORE,                       /* pops its inputs, and goes to the place `value` */
  RTRS_DO_ENTER_LEAF, /* calls the place `value` on as many words of the stack as its result says */
  RTRS_DO_LEAVE_LEAF,
  /* Where compiled code expects types of fields. */
  RTRS_DO_BUILD_TYPED,
  RTRS_DO_FILL_TYPED,
  /* For a borrowed function, whose entry address is the value. */
  RTRS_DO_CALL_BASE,
  RTRS_DO_TAIL_CALL_BASE,
  RTRS_DO_CALL_BASE_LEAF,
  /* A PRIMITIVE that is done at once for small integers. */
  RTRS_DO_INT_ADD,
  RTRS_DO_INT_SUB,
  RTRS_DO_INT_LT,
  RTRS_DO_INT_LE
};

/* After a SELECT's input come the numbers of its cases for nodes, constants and packed terms, and
   then the cases, in that order and each group sorted by key. A case is a key and a place. The key
   is a header, a constant's word or a tag. But for a constant, the place is that of

     | the place to go to | n | index and register of n fields |

   which for a packed term has two cells before it: the word of its layout's base or 0, and whether
   it is a count. */
enum rtrs_select { NODE_CASES, CONSTANT_CASES, PACKED_CASES, CASE_GROUPS };

/* A function's table, or the slots of its cache. */
typedef struct rtrs_look_up {
  const unsigned *ranges; /* for each argument a kind, and a number of bits */
  const rtrs_word *entries;
  unsigned first_slot;
} rtrs_look_up;

typedef struct rtrs_module {
  const rtrs_cell *cells;
  const rtrs_word *literals;
  const rtrs_look_up *look_ups;
  rtrs_any_function *const *primitives;
  const rtrs_cell *resumptions; /* a place for each of its return addresses */
  unsigned first_return, return_count;
  /* A run needs `scratch_size` words for any instruction's inputs, then `register_count` for the
     big loop, and then room for the registers of leaf functions: `work_size` in all. */
  unsigned scratch_size, register_count, work_size;
} rtrs_module;

struct rtrs_block;

/* rtrs_program.interpreter points to this. */
typedef struct rtrs_loaded {
  rtrs_program program;
  const rtrs_program *base;
  const rtrs_module **modules; /* for each part, or null if that is compiled */
  unsigned *last_hooks;        /* for a hook of the base: the end of its chain so far, or 0 */
  rtrs_module module;
  struct rtrs_block *blocks; /* all its memory */
} rtrs_loaded;

#define RTRS_LOADED(program) ((const rtrs_loaded *)(program)->interpreter)

/* The part for every return address of a module. */
void rtrs_interpret(rtrs_machine *m);

#endif
