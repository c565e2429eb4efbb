/* How .arm files and bytecode store a symbol's chain, role or syntax: as one text. Nothing else
   sees that text, and compiler/rules/stored_text.h writes it.

     =N                                         a chain of the program's symbol N, from 0
     @ROLE TEXT                                 the text is optional
     :                                          shown
     :LSPELLING                                 an operator, whose level is the digit L
     :@FUNCTION                                 undecided
     -FLAGS PRECEDENCE FIRST LAST SORT TOKEN... mixfix

   FLAGS are letters, and then the spacing. The SORT of a polymorphic symbol is `-`. */
#ifndef RTRS_BYTECODE_SYNTAX_TEXT_H
#define RTRS_BYTECODE_SYNTAX_TEXT_H

#include "rtrs/program.h"

#ifdef __cplusplus
extern "C" {
#endif

/* For the flags from RTRS_SYNTAX_ITERATED on. */
#define RTRS_SYNTAX_LETTERS "iqsnftcodr"

/* It counts by being there, and stands for RTRS_PROGRAM_MCRL2_TERMS. */
#define RTRS_MCRL2_TERMS_TABLE "mcrl2"

enum rtrs_syntax_flaw {
  RTRS_SYNTAX_IS_RIGHT,
  RTRS_SYNTAX_IS_MALFORMED,
  RTRS_SYNTAX_HAS_NO_SUCH_CHAIN,
  RTRS_SYNTAX_NEEDS_ONE_ARGUMENT,
  RTRS_SYNTAX_HAS_OTHER_ARITY
};

/* Fills in those fields of a symbol that has its arity. Its syntax may become `*syntax`, which then
   points into `text`. That is changed, and needs a spare byte after its null. A role that is
   unknown or doesn't fit the arity is none. */
enum rtrs_syntax_flaw rtrs_decode_syntax(char *text, unsigned symbol_count, rtrs_symbol_info *info,
                                         rtrs_syntax *syntax);

/* In small letters. */
const char *rtrs_role_name(enum rtrs_role role);

#ifdef __cplusplus
}
#endif

#endif
