/* The table from which the runtime learns the order of terms, as compiler/lower/lower_term_order.h
   writes it. It is a stream of steps, as "program_tables.h" defines them:

     VALUES VALUES VALUES VALUES (RANK | SOURCE)*

   A program without the table has rank 0 throughout. */
#ifndef RTRS_MULTISETS_TABLE_H
#define RTRS_MULTISETS_TABLE_H

#define RTRS_ORDER_TABLE "term_order"

enum rtrs_order_operation {
  RTRS_ORDER_VALUES = 'v', /* the ranks of negative integers, zero, positive integers and strings */
  RTRS_ORDER_RANK = 'r',   /* of the program's next symbol */
  RTRS_ORDER_SOURCE = 's'  /* the next symbol stands for this earlier one, numbered from 0 */
};

#endif
