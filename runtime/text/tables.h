/* What the .trs reader and compiler/lower/ leave for the readers, the printers and main/. */
#ifndef RTRS_TEXT_TABLES_H
#define RTRS_TEXT_TABLES_H

/* Only a program that imports Std has it. Its rows list the library's functions that input terms
   can't call, with a space on both sides of each name. */
#define RTRS_LIBRARY_TABLE "library"

/* One row: the function that each input is given to, unless --apply names another. */
#define RTRS_APPLY_TABLE "apply"

/* The eval term `A = B` is a hidden constructor of A and B, with this and its place as name. */
#define RTRS_EXPECTATION_PREFIX "(expect) "

/* Rows `CLASS SORT`: the sorts of the values that are `zero`, `positive`, `negative`, a `string` or
   a `character`. */
#define RTRS_VALUE_SORTS_TABLE "value_sorts"

/* For each of rtrs_program.externs, a row with its name and one with its arity. */
#define RTRS_EXTERNS_TABLE "externs"

#endif
