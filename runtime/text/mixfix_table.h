/* The tables that the reader of OBJ3 and Maude modules leaves for the runtime.

   RTRS_GRAMMAR_TABLE is the grammar of input terms. Each of its texts has rows, parted by line
   ends. A row is a letter, and then words parted by single spaces. Rows come in this order, and
   each sort, terminal and production is numbered by its place among its like. A SYMBOL is the
   program's, from 0; after `=` it stands for the symbol that input terms find by its name, and `-`
   is none.

     g MODULE CATEGORIES GOAL
     s CATEGORY GOAL SORT NAME           a sort or kind: that of its terms, and of a whole input
                                         term of its kind; the program's SORT, or `-`
     t SPELLING                          a terminal; the first is the end of the term
     l CLASS SORT SYMBOL                 a class of literals, and what is applied to their parts
     p CATEGORY PRECEDENCE SYMBOL OPERAND PART...
                                         a production. A PART is a terminal, or a hole
                                         `_ CATEGORY BOUND SORT`. OPERAND is `-`, or an integer
                                         that SYMBOL takes after the holes' terms

   RTRS_SHARED_LITERALS_TABLE has the literals that are names of constants too, one in a row. */
#ifndef RTRS_TEXT_MIXFIX_TABLE_H
#define RTRS_TEXT_MIXFIX_TABLE_H

#include "text/literal_class.h"

#define RTRS_GRAMMAR_TABLE "mixfix_grammar"
#define RTRS_SHARED_LITERALS_TABLE "shared_literals"

#endif
