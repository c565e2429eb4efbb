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

/* Where a .trs symbol has a notation, that starts with a colon and says that it is for users to
   see, even if it is hidden. An operator's level and spelling may follow; or '@' and a name, if it
   stands for an `if` in a rule of that function. */
#define RTRS_IS_SHOWN(info) ((info)->notation && (info)->notation[0] == ':')

#endif
