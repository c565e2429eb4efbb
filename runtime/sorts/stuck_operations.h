/* What combine_stuck takes, as compiler/lower/theories/stuck_builtins.h writes it.

   combine_stuck(X, Y, D) gives the normal form of a built-in associative and commutative operation
   whose operands are not both values. D is a list that describes the operation, by the fields
   below. Symbols are the program's, from 0; each has a choice in "sorts/operations.h". */
#ifndef RTRS_SORTS_STUCK_OPERATIONS_H
#define RTRS_SORTS_STUCK_OPERATIONS_H

/* The includer defines RTRS_STUCK_OPERATION(name). The boolean ones come first. */
#define RTRS_STUCK_OPERATIONS       \
  RTRS_STUCK_OPERATION(conjunction) \
  RTRS_STUCK_OPERATION(exclusion)   \
  RTRS_STUCK_OPERATION(disjunction) \
  RTRS_STUCK_OPERATION(sum)         \
  RTRS_STUCK_OPERATION(product)     \
  RTRS_STUCK_OPERATION(gcd)         \
  RTRS_STUCK_OPERATION(lcm)         \
  RTRS_STUCK_OPERATION(min)         \
  RTRS_STUCK_OPERATION(max)         \
  RTRS_STUCK_OPERATION(bit_and)     \
  RTRS_STUCK_OPERATION(bit_or)      \
  RTRS_STUCK_OPERATION(bit_xor)

enum rtrs_stuck_operation {
#define RTRS_STUCK_OPERATION(name) RTRS_STUCK_##name,
  RTRS_STUCK_OPERATIONS
#undef RTRS_STUCK_OPERATION
      RTRS_STUCK_OPERATION_COUNT
};

#define RTRS_IS_BOOLEAN_OPERATION(operation) ((operation) <= RTRS_STUCK_disjunction)

enum rtrs_stuck_field {
  RTRS_STUCK_FIELD_OPERATION,
  RTRS_STUCK_FIELD_SYMBOL, /* of its multisets */
  /* The rest are for a boolean operation. */
  RTRS_STUCK_FIELD_CONJUNCTION, /* a symbol */
  RTRS_STUCK_FIELD_EXCLUSION,   /* likewise */
  RTRS_STUCK_FIELD_TEST,        /* the number of the test for the sort Bool */
  RTRS_STUCK_FIELD_TRUE,        /* a term */
  RTRS_STUCK_FIELD_FALSE,
  RTRS_STUCK_FIELD_COUNT
};

#endif
