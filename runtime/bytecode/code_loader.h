/* The state while a file's functions become a module's cells. */
#ifndef RTRS_BYTECODE_CODE_LOADER_H
#define RTRS_BYTECODE_CODE_LOADER_H

#include "bytecode/loader.h"

typedef struct rtrs_primitive_info {
  const char *name;
  rtrs_any_function *code;
  unsigned arity;
} rtrs_primitive_info;

/* Null if there is none of that name. */
const rtrs_primitive_info *rtrs_find_primitive(const char *name);

typedef struct rtrs_code_loader {
  rtrs_loader *l;
  rtrs_module *module;
  rtrs_vector cells, literals, look_ups, resumptions;
  rtrs_vector returns; /* an rtrs_return_info for each resumption */
  const rtrs_primitive_info **primitives;
  unsigned primitive_count;
  rtrs_vector calls; /* the places of cells that hold a function's index until all are loaded */
  size_t most_pushed, leaf_work;

  /* Of the function at hand. */
  rtrs_function *function;
  unsigned block, block_count;
  rtrs_cell *block_places;
  rtrs_vector jumps; /* the places of cells that hold a block's number until all are loaded */
  rtrs_vector cases; /* of the select at hand */
} rtrs_code_loader;

#define CELLS(c) ((rtrs_cell *)(c)->cells.items)
#define HERE(c) ((rtrs_cell)(c)->cells.count)

/* instructions.c */
void rtrs_put_cell(rtrs_code_loader *c, rtrs_cell cell);
void rtrs_put_head(rtrs_code_loader *c, unsigned operation, unsigned result, unsigned value);
/* A new return address, which resumes at the next cell. */
unsigned rtrs_resume_here(rtrs_code_loader *c);
unsigned rtrs_decode_register(rtrs_code_loader *c);
unsigned rtrs_decode_block(rtrs_code_loader *c);
/* A cell for the place of a block. */
void rtrs_put_jump(rtrs_code_loader *c, unsigned block);
/* Gives whether it ends its block. */
int rtrs_load_instruction(rtrs_code_loader *c);

/* select.c */
void rtrs_load_cases(rtrs_code_loader *c);

#endif
