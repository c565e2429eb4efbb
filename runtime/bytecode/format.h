/* The bytecode file, as compiler/backends/bytecode/ writes it and this folder loads it.
   docs/internals/bytecode.md lists its sections.

   | magic (8 bytes) | version | size of the body | CRC-32 of the body | body |

   The three numbers take four bytes each, the lowest first. The body is a stream of *numbers*, of
   seven bits a byte with the top bit set on all but the last, and *texts*, each a length and bytes.
   Nothing in it depends on the size of a word. */
#ifndef RTRS_BYTECODE_FORMAT_H
#define RTRS_BYTECODE_FORMAT_H

#include <stddef.h>

#ifdef __cplusplus
extern "C" {
#endif

#define RTRS_BYTECODE_MAGIC "\211trsb\r\n\032"
#define RTRS_MAGIC_SIZE 8
#define RTRS_BYTECODE_HEAD_SIZE 20
#define RTRS_BYTECODE_VERSION 1

unsigned long rtrs_checksum(const char *bytes, size_t size);

/* One row: the digest of a program that has open functions. A plug-in names its base by it. */
#define RTRS_BASE_TABLE "base"

enum rtrs_bytecode_form {
  RTRS_WHOLE_PROGRAM,
  RTRS_PLUG_IN, /* adds symbols and rules to a base */
  RTRS_PATCH    /* a whole program that borrows code from a compiled one; never in a file */
};

/* A function's flags. A *borrowed* one has no code here: the base has it. */
#define RTRS_FUNCTION_LEAF 1U
#define RTRS_FUNCTION_LOOP 2U /* a second copy of a body, which only the first one calls */
#define RTRS_FUNCTION_BORROWED 4U

/* An operand starts with one of these, or with RTRS_OPERAND_REGISTER plus a register's number. */
enum rtrs_operand_form {
  RTRS_OPERAND_NOTHING,
  RTRS_OPERAND_SPLICE,
  RTRS_OPERAND_INTEGER,   /* its number follows */
  RTRS_OPERAND_NEGATIVE,  /* likewise, without the sign */
  RTRS_OPERAND_SYMBOL,    /* a constant that has no layout */
  RTRS_OPERAND_IMMEDIATE, /* a layout's kind and a payload follow */
  RTRS_OPERAND_CONSTANT,  /* an index into the engine's constants follows */
  RTRS_OPERAND_REGISTER
};

enum rtrs_instruction {
#define RTRS_INSTRUCTION(name, value, inputs, has_result, homes) RTRS_DO_##name,
#include "bytecode/instructions.def"
#undef RTRS_INSTRUCTION
  RTRS_INSTRUCTION_COUNT
};

#ifdef __cplusplus
}
#endif

#endif
